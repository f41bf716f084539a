using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Lays files of regions over a matrix, as a label.</summary>
internal static class RegionLabels
{
    /// <param name="matrix">One section, or several merged.</param>
    /// <param name="files">At least one.</param>
    /// <param name="label">Replaced where it exists, except in samples that no file is for.</param>
    /// <param name="sample">The sample that the files are for, where the user says so.</param>
    /// <param name="work">Gets the warnings.</param>
    public static PeakMatrix Attach(PeakMatrix matrix, IReadOnlyList<RegionFile> files, string label, string? sample, Work work)
    {
        var claims = new RegionClaims(matrix);
        var spots = new SpotMatching(matrix, claims);
        foreach (var file in files)
        {
            var pixels = PixelsFor(matrix, file, sample, work);
            claims.Open(file is PlacedRegions placed && PositionMatching.NamesSamples(matrix, placed) ? [] : pixels);
            switch (file)
            {
                case PlacedRegions positions: PositionMatching.Claim(matrix, pixels, positions, claims, work); break;
                case SpotRegions numbered: spots.Claim(pixels, numbered, work); break;
                case MaskRegions mask: MaskMatching.Claim(matrix, pixels, mask, claims, work); break;
                case OrderedRegions ordered: ClaimInOrder(matrix, pixels, ordered, claims); break;
            }
        }

        var source = Prose.Quoted(files.Select(file => file.Path), 3);
        return spots.WithPositions(files[0].Path, work).WithLabel(claims.ToLabel(label, source, work));
    }

    public static void RequirePositions(PeakMatrix matrix, RegionFile file)
    {
        if (!matrix.Data.Positions.AreKnown)
        {
            throw new MsiException(
                "PositionsUnknown",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' has no positions, so '{file.Path}' cannot be laid over it. Import it with its spots files as -SpotPath.");
        }
    }

    /// <summary>The same x and y lie in every sample of a merged matrix, so something must say which one a file is for.</summary>
    private static int[] PixelsFor(PeakMatrix matrix, RegionFile file, string? sample, Work work)
    {
        int[] all = [.. Enumerable.Range(0, matrix.PixelCount)];
        var samples = sample is null ? matrix.Samples : matrix.LabelNamed(Label.Sample);
        if (samples is null
            || (sample is null && (samples.Values.Count < 2 || (file is PlacedRegions placed && PositionMatching.NamesSamples(matrix, placed)))))
        {
            return all;
        }

        var stem = TextFile.StemOf(file.Path);
        if ((sample ?? samples.Values.Where(value => StartsWithWord(stem, value)).MaxBy(value => value.Length)) is { } named)
        {
            work.Record($"SampleOf {Path.GetFileName(file.Path)}", named);
            return samples.PixelsByValue()[samples.CodeOf(named, matrix.Name)];
        }

        var at = matrix.Data.Positions;
        return all.Select(pixel => (at.X[pixel], at.Y[pixel], at.Z?[pixel])).Distinct().Count() == all.Length ? all : throw new MsiException(
            "RegionSampleUnknown",
            ErrorKind.InvalidArgument,
            $"'{matrix.Name}' has the samples {Prose.Quoted(samples.Values)}, and '{file.Path}' does not say which it is for. "
            + "Give -Sample, start the file's name with the sample's, or add a column Sample.");
    }

    private static bool StartsWithWord(string text, string word) =>
        text.StartsWith(word, StringComparison.OrdinalIgnoreCase) && (text.Length == word.Length || !char.IsLetterOrDigit(text[word.Length]));

    private static void ClaimInOrder(PeakMatrix matrix, int[] pixels, OrderedRegions file, RegionClaims claims)
    {
        if (file.Regions.Count != pixels.Length)
        {
            throw new MsiException(
                "RegionCountWrong",
                ErrorKind.InvalidData,
                $"'{file.Path}' has no positions, and its {Prose.Count(file.Regions.Count, "row")} are not one for each of the "
                + $"{Prose.Count(pixels.Length, "pixel")} of '{matrix.Name}'. Add the regions before selecting pixels, "
                + "or give the file columns x and y.");
        }

        for (var i = 0; i < pixels.Length; i++)
        {
            claims.Add(pixels[i], file.Regions[i]);
        }
    }
}
