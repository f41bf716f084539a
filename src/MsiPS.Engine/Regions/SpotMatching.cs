using MsiPS.Engine.Tables;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Matches SCiLS Lab's spots to pixels by number, and gives their positions to a matrix that has none.</summary>
internal sealed class SpotMatching(PeakMatrix matrix, RegionClaims claims)
{
    private readonly PixelPositions positions = matrix.Data.Positions;
    private readonly Dictionary<int, (double X, double Y)> stage = [];

    public void Claim(int[] pixels, SpotRegions file, Work work)
    {
        // A matrix from imzML has no spot numbers, but SCiLS Lab exports its spectra in their order.
        var numbers = positions.AreKnown ? positions.Spots : positions.X;
        var found = pixels.Select((pixel, index) => (Pixel: pixel, Spot: numbers?[pixel] ?? index + 1))
            .ToLookup(each => each.Spot, each => each.Pixel);
        var matched = file.Entries.SelectMany(entry => found[entry.Spot].Select(pixel => (Pixel: pixel, Entry: entry))).ToList();
        if (file.Entries.FindAll(entry => !found.Contains(entry.Spot)) is { Count: > 0 } missed)
        {
            PositionMatching.Report(
                matrix,
                file,
                file.Entries.Count,
                missed.ConvertAll(entry => entry.Region),
                Invariant($"The file has spots {file.Entries.Min(entry => entry.Spot)} to {file.Entries.Max(entry => entry.Spot)} ")
                + Invariant($"(its index plus 1), and the pixels are spots {found.Min(spot => spot.Key)} to {found.Max(spot => spot.Key)}. ")
                + "Export both from the same data set.",
                work);
        }

        bool Agree() => IsLinear(matched.ConvertAll(each => (positions.X[each.Pixel], each.Entry.X)))
            && IsLinear(matched.ConvertAll(each => (positions.Y[each.Pixel], each.Entry.Y)));
        if (numbers is null && !Agree())
        {
            throw new MsiException(
                "SpotsDoNotFit",
                ErrorKind.InvalidData,
                $"The spots in '{file.Path}' do not lie as the pixels of '{matrix.Name}' with the same numbers do. "
                + "Export the whole data set from SCiLS Lab, and add the regions before selecting pixels.");
        }

        foreach (var (pixel, entry) in matched)
        {
            claims.Add(pixel, entry.Region);
            stage[pixel] = (entry.X, entry.Y);
        }
    }

    /// <summary>The matrix, with positions if it had none and the spots gave one to every pixel.</summary>
    public PeakMatrix WithPositions(string path, Work work)
    {
        if (positions.AreKnown || stage.Count == 0)
        {
            return matrix;
        }

        if (stage.Count < matrix.PixelCount)
        {
            work.Warn(
                "PositionsUnknown",
                Invariant($"The spots files place only {stage.Count:N0} of the {matrix.PixelCount:N0} pixels of '{matrix.Name}', ")
                + "so it cannot be drawn. Give the spots file of the whole measurement first, "
                + "or keep the labelled pixels with Select-MsiPixel and add the regions again.");
            return matrix;
        }

        var pixels = Enumerable.Range(0, matrix.PixelCount).ToArray();
        var (placed, width, height) = Raster.FromStage(
            Array.ConvertAll(pixels, pixel => stage[pixel].X), Array.ConvertAll(pixels, pixel => stage[pixel].Y), path);
        PixelPlaces.CheckDistinct(placed, matrix.Samples, path, pixel => Invariant($"spot {positions.X[pixel]}"));

        // The coordinates are float32, so their steps are off by a few nanometres.
        static double? Micrometres(double? step) => step >= 0.01 ? Math.Round(step.Value, 2) : null;
        return new PeakMatrix(matrix.Data with
        {
            Positions = placed with { Spots = positions.X },
            PixelSize = matrix.PixelSize ?? Micrometres(width ?? height),
            PixelHeight = matrix.PixelSize is null && Math.Abs((height / width ?? 1) - 1) > 0.01 ? Micrometres(height) : null,
        });
    }

    /// <summary>Whether stage coordinates follow pixel positions along one axis, to within half a pixel.</summary>
    private static bool IsLinear(List<(int Pixel, double Stage)> pairs)
    {
        var (low, high) = (pairs.MinBy(pair => pair.Pixel), pairs.MaxBy(pair => pair.Pixel));
        var step = high.Pixel > low.Pixel ? (high.Stage - low.Stage) / ((double)high.Pixel - low.Pixel) : 0;
        var slack = high.Pixel > low.Pixel ? Math.Abs(step) / 2 : 0.5;
        return pairs.TrueForAll(pair => Math.Abs(low.Stage + (step * ((double)pair.Pixel - low.Pixel)) - pair.Stage) < slack);
    }
}
