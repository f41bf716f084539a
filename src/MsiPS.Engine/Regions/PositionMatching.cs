using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Matches regions to pixels by position, and by sample and plane where both sides have them.</summary>
internal static class PositionMatching
{
    /// <summary>Whether the file has a column that names samples of this matrix.</summary>
    public static bool NamesSamples(PeakMatrix matrix, PlacedRegions file) =>
        matrix.Samples is { } samples && SamplesIn(file).Any(name => SampleCode(samples, name) != Label.None);

    public static void Claim(PeakMatrix matrix, int[] pixels, PlacedRegions file, RegionClaims claims, Work work)
    {
        RegionLabels.RequirePositions(matrix, file);
        var at = matrix.Data.Positions;
        var samples = NamesSamples(matrix, file) ? matrix.Samples : null;
        var codes = SamplesIn(file).ToDictionary(name => name, name => samples is null ? 0 : SampleCode(samples, name));
        int CodeOf(PlacedRegion entry) => samples is null ? 0 : entry.Sample is null ? Label.None : codes[entry.Sample];
        if (samples is not null)
        {
            var named = codes.Values.ToHashSet();
            claims.Open(pixels.Where(pixel => named.Contains(samples.Codes[pixel])));
        }

        var entries = samples is null ? OfThisSection(matrix, file, work) : file.Entries;
        var usesZ = at.Z is not null && entries.Exists(entry => entry.Z is not null);
        if (at.Z is not null && !usesZ)
        {
            work.Warn(
                "RegionsOnEveryPlane",
                $"'{matrix.Name}' has several planes and '{file.Path}' has no z, so its regions were laid over each. Add a column z to choose.");
        }

        var found = pixels.ToLookup(pixel => (at.X[pixel], at.Y[pixel], usesZ ? at.Z![pixel] : (int?)null, samples?.Codes[pixel] ?? 0));
        IEnumerable<int> PixelsAt(PlacedRegion entry) => found[(entry.X, entry.Y, usesZ ? entry.Z : null, CodeOf(entry))];
        foreach (var entry in entries)
        {
            foreach (var pixel in PixelsAt(entry))
            {
                claims.Add(pixel, entry.Region);
            }
        }

        var missed = entries.FindAll(entry => !PixelsAt(entry).Any());
        if (missed.Count > 0)
        {
            var absent = codes.Keys.Where(name => codes[name] == Label.None).ToList();
            var ranges = $"The file has {Ranges(entries.Select(entry => (entry.X, entry.Y, usesZ ? entry.Z : null)))}, "
                + $"and the pixels have {Ranges(pixels.Select(pixel => (at.X[pixel], at.Y[pixel], usesZ ? at.Z?[pixel] : null)))}. "
                + (absent.Count > 0 ? $"There is no sample {Prose.Quoted(absent, 5)}. " : "");
            Report(
                matrix,
                file,
                entries.Count,
                missed.ConvertAll(entry => entry.Region),
                ranges + Remedy(entries, entry => PixelsAt(entry).Any()),
                work);
        }
    }

    /// <summary>An error where nothing in a file matches, and else a warning.</summary>
    public static void Report(PeakMatrix matrix, RegionFile file, int count, List<string?> missed, string explanation, Work work) => work.Warn(
        "RegionsMatchInPart",
        missed.Count < count
            ? Invariant($"{missed.Count:N0} of the {count:N0} positions in '{file.Path}' match no pixel of '{matrix.Name}' ")
                + $"(in {Prose.Quoted(missed.Select(region => region ?? "").Distinct(), 5)}). {explanation}"
            : throw new MsiException(
                "RegionsMatchNoPixel",
                ErrorKind.InvalidData,
                $"No position in '{file.Path}' matches a pixel of '{matrix.Name}'. {explanation}"));

    private static IEnumerable<string> SamplesIn(PlacedRegions file) => file.Entries.Select(entry => entry.Sample).OfType<string>().Distinct();

    private static int SampleCode(Label samples, string name)
    {
        var values = samples.Values.ToList();
        return values.IndexOf(name) is >= 0 and var exact ? exact : values.FindIndex(value => IsSameName(name, value));
    }

    private static bool IsSameName(string inFile, string sample) =>
        inFile.Equals(sample, StringComparison.OrdinalIgnoreCase) || inFile.Equals(sample + ".imzML", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A file for a whole study gives a single section its own rows. Samples that share no position may be tissues on one slide.
    /// </summary>
    private static List<PlacedRegion> OfThisSection(PeakMatrix matrix, PlacedRegions file, Work work)
    {
        var own = file.Entries.FindAll(entry => entry.Sample is not null && IsSameName(entry.Sample, matrix.Name));
        var names = SamplesIn(file).ToList();
        if (own.Count > 0 || names.Count == 0)
        {
            return own.Count > 0 ? own : file.Entries;
        }

        var text = $"'{file.Path}' is for {Prose.Quoted(names, 5)}, and not for {Prose.Quoted(matrix.Samples?.Values ?? [matrix.Name], 5)}.";
        work.Warn("RegionSampleUnknown", file.Entries.Select(entry => (entry.X, entry.Y, entry.Z)).Distinct().Count() == file.Entries.Count
            ? $"{text} Its positions were used all the same: check that it is the right file."
            : throw new MsiException(
                "RegionSampleUnknown", ErrorKind.InvalidData, $"{text} Correct the names in the file, or import the section with -Name."));
        return file.Entries;
    }

    private static string Ranges(IEnumerable<(int X, int Y, int? Z)> positions)
    {
        var all = positions.ToList();
        return Invariant($"x {all.Min(at => at.X)} to {all.Max(at => at.X)}, y {all.Min(at => at.Y)} to {all.Max(at => at.Y)}")
            + (all.Max(at => at.Z) is { } top ? Invariant($", z {all.Min(at => at.Z)} to {top}") : "");
    }

    private static string Remedy(List<PlacedRegion> entries, Func<PlacedRegion, bool> matches) =>
        entries.TrueForAll(entry => matches(entry with { X = entry.X + 1, Y = entry.Y + 1 }))
            ? "All match with 1 added to x and y: the file seems to count from 0."
        : entries.TrueForAll(entry => matches(entry with { X = entry.X - 1, Y = entry.Y - 1 }))
            ? "All match with 1 taken from x and y: the pixels seem to count from 0."
        : entries.TrueForAll(entry => matches(entry with { X = entry.Y, Y = entry.X })) ? "All match with x and y exchanged."
        : "Check that both are of the same section, and that the file gives positions in pixels.";
}
