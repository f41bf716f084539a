using MsiPS.Engine.Tables;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Matches SCiLS Lab's spots to pixels by number, and gives their positions to a matrix without any.</summary>
internal sealed class SpotMatching(PeakMatrix matrix, RegionClaims claims)
{
    /// <summary>The coordinates are float32, so their steps in micrometres are off by a few nanometres.</summary>
    private const int PixelSizeDecimals = 2;

    /// <summary>A smaller step would not survive the rounding to those decimals.</summary>
    private const double SmallestPixelMicrometres = 0.01;

    /// <summary>A pixel is square while its height and width differ by no more than this share.</summary>
    private const double SquareTolerance = 0.01;

    /// <summary>A single row or column has no step to judge by, so its spots may stray this far from it.</summary>
    private const double SingleLineToleranceMicrometres = 0.5;

    private readonly PixelPositions positions = matrix.Data.Positions;
    private readonly Dictionary<int, (double X, double Y)> stageOfPixel = [];

    public void Claim(int[] pixels, SpotRegions file, Work work)
    {
        // A matrix from imzML has no spot numbers, but SCiLS Lab exports its spectra in their order.
        var spotNumbers = positions.AreKnown ? positions.Spots : positions.X;
        var pixelsOfSpot = Enumerable.Range(0, pixels.Length)
            .ToLookup(i => spotNumbers?[pixels[i]] ?? i + 1, i => pixels[i]);
        CheckSpotsExist(file, pixelsOfSpot, work);

        List<Match> matches =
        [
            .. from entry in file.Entries
               from pixel in pixelsOfSpot[entry.Spot]
               select new Match(pixel, entry.X, entry.Y, entry.Region),
        ];
        if (spotNumbers is null && !AgreeWithPositions(matches))
        {
            throw new MsiException(
                "SpotsDoNotFit",
                ErrorKind.InvalidData,
                $"The spots in '{file.Path}' do not lie as the pixels of '{matrix.Name}' with the same numbers do. "
                + "Export the whole data set from SCiLS Lab, and add the regions before selecting pixels.");
        }

        foreach (var match in matches)
        {
            claims.Add(match.Pixel, match.Region);
            stageOfPixel[match.Pixel] = (match.StageX, match.StageY);
        }
    }

    /// <summary>The matrix, with positions if it had none and the spots gave one to every pixel.</summary>
    public PeakMatrix WithPositions(string path, Work work)
    {
        if (positions.AreKnown || stageOfPixel.Count == 0)
        {
            return matrix;
        }

        if (stageOfPixel.Count < matrix.PixelCount)
        {
            work.Warn(
                "PositionsUnknown",
                Invariant($"The spots files place only {stageOfPixel.Count:N0} of the {matrix.PixelCount:N0} pixels ")
                + $"of '{matrix.Name}', so it cannot be drawn. Give the spots file of the whole measurement first, "
                + "or keep the labelled pixels with Select-MsiPixel and add the regions again.");
            return matrix;
        }

        var stage = Enumerable.Range(0, matrix.PixelCount).Select(pixel => stageOfPixel[pixel]).ToArray();
        var stageX = Array.ConvertAll(stage, place => place.X);
        var stageY = Array.ConvertAll(stage, place => place.Y);
        var (placed, width, height) = Raster.FromStage(stageX, stageY, path);
        PixelPlaces.CheckDistinct(placed, matrix.Samples, path, pixel => Invariant($"spot {positions.X[pixel]}"));

        var aspectRatio = height / width ?? 1;
        var isOblong = Math.Abs(aspectRatio - 1) > SquareTolerance;
        return new PeakMatrix(matrix.Data with
        {
            Positions = placed with { Spots = positions.X },
            PixelSize = matrix.PixelSize ?? RoundedMicrometres(width ?? height),
            PixelHeight = matrix.PixelSize is null && isOblong ? RoundedMicrometres(height) : null,
        });
    }

    private static double? RoundedMicrometres(double? step) =>
        step >= SmallestPixelMicrometres ? Math.Round(step.Value, PixelSizeDecimals) : null;

    /// <summary>Whether stage coordinates follow pixel positions along one axis, to within half a pixel.</summary>
    private static bool IsLinear(List<(int Position, double Stage)> pairs)
    {
        var first = pairs.MinBy(pair => pair.Position);
        var last = pairs.MaxBy(pair => pair.Position);
        var span = (double)last.Position - first.Position;
        var step = span > 0 ? (last.Stage - first.Stage) / span : 0;
        var tolerance = span > 0 ? Math.Abs(step) / 2 : SingleLineToleranceMicrometres;
        return pairs.TrueForAll(pair =>
        {
            var expected = first.Stage + (step * ((double)pair.Position - first.Position));
            return Math.Abs(expected - pair.Stage) < tolerance;
        });
    }

    private bool AgreeWithPositions(List<Match> matches) =>
        IsLinear(matches.ConvertAll(match => (positions.X[match.Pixel], match.StageX)))
        && IsLinear(matches.ConvertAll(match => (positions.Y[match.Pixel], match.StageY)));

    private void CheckSpotsExist(SpotRegions file, ILookup<int, int> pixelsOfSpot, Work work)
    {
        var unmatched = file.Entries.FindAll(entry => !pixelsOfSpot.Contains(entry.Spot));
        if (unmatched.Count == 0)
        {
            return;
        }

        var inFile = file.Entries.ConvertAll(entry => entry.Spot);
        var inMatrix = pixelsOfSpot.Select(spot => spot.Key).ToList();
        var explanation = Invariant($"The file has spots {inFile.Min()} to {inFile.Max()} (its index plus 1), ")
            + Invariant($"and the pixels are spots {inMatrix.Min()} to {inMatrix.Max()}. ")
            + "Export both from the same data set.";
        var regions = unmatched.ConvertAll(entry => entry.Region);
        RegionFileChecks.ReportUnmatched(matrix, file, file.Entries.Count, regions, explanation, work);
    }

    private readonly record struct Match(int Pixel, double StageX, double StageY, string? Region);
}
