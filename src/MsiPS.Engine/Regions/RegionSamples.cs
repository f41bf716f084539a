using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>
/// Works out which samples a file of regions is for. The same x and y lie in every sample of a merged matrix, so
/// something must say: the user, a column of the file, or the file's name.
/// </summary>
internal static class RegionSamples
{
    /// <summary>Whether the file has a column that names samples of this matrix.</summary>
    public static bool AreNamedInFile(PeakMatrix matrix, RegionFile file) =>
        file is PlacedRegions placed
        && matrix.Samples is { } samples
        && NamesIn(placed).Any(name => CodeOf(samples, name) != Label.None);

    /// <summary>For each sample in the file, its code in the label, or <see cref="Label.None"/>.</summary>
    public static Dictionary<string, int> CodesByName(Label samples, PlacedRegions file) =>
        NamesIn(file).ToDictionary(name => name, name => CodeOf(samples, name));

    /// <summary>The pixels over which a file may be laid.</summary>
    public static int[] PixelsFor(PeakMatrix matrix, RegionFile file, string? typedSample, Work work)
    {
        if (typedSample is not null)
        {
            return PixelsOfSample(matrix, matrix.LabelNamed(Label.Sample), typedSample, file, work);
        }

        int[] allPixels = [.. Enumerable.Range(0, matrix.PixelCount)];
        var samples = matrix.Samples;
        if (samples is null || samples.Values.Count < 2 || AreNamedInFile(matrix, file))
        {
            return allPixels;
        }

        var stem = TextFile.StemOf(file.Path);
        var sampleInName = samples.Values.Where(value => StartsWithWord(stem, value)).MaxBy(value => value.Length);
        if (sampleInName is not null)
        {
            return PixelsOfSample(matrix, samples, sampleInName, file, work);
        }

        var positions = matrix.Data.Positions;
        var places = allPixels.Select(pixel => (positions.X[pixel], positions.Y[pixel], positions.Z?[pixel]));
        if (HasRepeats(places))
        {
            throw new MsiException(
                "RegionSampleUnknown",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' has the samples {Prose.Quoted(samples.Values)}, "
                + $"and '{file.Path}' does not say which it is for. "
                + "Give -Sample, start the file's name with the sample's, or add a column Sample.");
        }

        return allPixels;
    }

    /// <summary>
    /// A file for a whole study gives a single section its own rows. Samples that share no position may be tissues on
    /// one slide, so all of their rows are used.
    /// </summary>
    public static List<PlacedRegion> EntriesForSection(PeakMatrix matrix, PlacedRegions file, Work work)
    {
        var own = file.Entries.FindAll(entry => entry.Sample is not null && IsSameName(entry.Sample, matrix.Name));
        if (own.Count > 0)
        {
            return own;
        }

        var names = NamesIn(file).ToList();
        if (names.Count == 0)
        {
            return file.Entries;
        }

        var inFile = Prose.Quoted(names, RegionFileChecks.MostNamesListed);
        var inMatrix = Prose.Quoted(matrix.Samples?.Values ?? [matrix.Name], RegionFileChecks.MostNamesListed);
        var mismatch = $"'{file.Path}' is for {inFile}, and not for {inMatrix}.";
        if (HasRepeats(file.Entries.Select(entry => (entry.X, entry.Y, entry.Z))))
        {
            throw new MsiException(
                "RegionSampleUnknown",
                ErrorKind.InvalidData,
                $"{mismatch} Correct the names in the file, or import the section with -Name.");
        }

        work.Warn(
            "RegionSampleUnknown",
            $"{mismatch} Its positions were used all the same: check that it is the right file.");
        return file.Entries;
    }

    private static int[] PixelsOfSample(PeakMatrix matrix, Label samples, string sample, RegionFile file, Work work)
    {
        work.Record($"SampleOf {Path.GetFileName(file.Path)}", sample);
        return samples.PixelsByValue()[samples.CodeOf(sample, matrix.Name)];
    }

    private static IEnumerable<string> NamesIn(PlacedRegions file) =>
        file.Entries.Select(entry => entry.Sample).OfType<string>().Distinct();

    private static int CodeOf(Label samples, string nameInFile)
    {
        var values = samples.Values.ToList();
        var exactMatch = values.IndexOf(nameInFile);
        return exactMatch >= 0 ? exactMatch : values.FindIndex(value => IsSameName(nameInFile, value));
    }

    private static bool IsSameName(string nameInFile, string sample) =>
        nameInFile.Equals(sample, StringComparison.OrdinalIgnoreCase)
        || nameInFile.Equals(sample + ".imzML", StringComparison.OrdinalIgnoreCase);

    private static bool StartsWithWord(string text, string word)
    {
        var endsAfterWord = text.Length <= word.Length || !char.IsLetterOrDigit(text[word.Length]);
        return endsAfterWord && text.StartsWith(word, StringComparison.OrdinalIgnoreCase);
    }

    private static bool HasRepeats<T>(IEnumerable<T> places) => places.Distinct().Count() < places.Count();
}
