using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>Matches regions to pixels by position, and by sample and plane where both sides have them.</summary>
internal sealed class PositionMatching
{
    /// <summary>The code of every pixel and entry where samples play no part.</summary>
    private const int AnySample = 0;

    private readonly PixelPositions positions;
    private readonly int[] pixels;

    /// <summary>Null unless the file names samples of the matrix.</summary>
    private readonly Label? samples;

    /// <summary>For each sample in the file, its code in the matrix, or <see cref="Label.None"/>.</summary>
    private readonly Dictionary<string, int> sampleCodes;

    private readonly List<PlacedRegion> entries;
    private readonly bool usesZ;
    private readonly ILookup<Place, int> pixelsAtPlace;

    private PositionMatching(PeakMatrix matrix, int[] pixels, PlacedRegions file, Work work)
    {
        this.pixels = pixels;
        positions = matrix.Data.Positions;
        samples = RegionSamples.AreNamedInFile(matrix, file) ? matrix.Samples : null;
        sampleCodes = samples is null ? [] : RegionSamples.CodesByName(samples, file);
        entries = samples is null ? RegionSamples.EntriesForSection(matrix, file, work) : file.Entries;
        usesZ = positions.Z is not null && entries.Exists(entry => entry.Z is not null);
        pixelsAtPlace = pixels.ToLookup(PlaceOfPixel);
    }

    public static void Claim(PeakMatrix matrix, int[] pixels, PlacedRegions file, RegionClaims claims, Work work)
    {
        RegionFileChecks.RequirePositions(matrix, file);
        var matching = new PositionMatching(matrix, pixels, file, work);
        if (matrix.Data.Positions.Z is not null && !matching.usesZ)
        {
            work.Warn(
                "RegionsOnEveryPlane",
                $"'{matrix.Name}' has several planes and '{file.Path}' has no z, so its regions were laid over each. "
                + "Add a column z to choose.");
        }

        matching.AddClaims(claims);

        var unmatched = matching.entries.FindAll(entry => !matching.HasPixel(entry));
        if (unmatched.Count > 0)
        {
            var regions = unmatched.ConvertAll(entry => entry.Region);
            RegionFileChecks.ReportUnmatched(matrix, file, matching.entries.Count, regions, matching.Explain(), work);
        }
    }

    private static string DescribeRanges(List<Place> places)
    {
        var xRange = Invariant($"x {places.Min(place => place.X)} to {places.Max(place => place.X)}");
        var yRange = Invariant($"y {places.Min(place => place.Y)} to {places.Max(place => place.Y)}");
        if (places.Max(place => place.Z) is not { } highestZ)
        {
            return $"{xRange}, {yRange}";
        }

        return Invariant($"{xRange}, {yRange}, z {places.Min(place => place.Z)} to {highestZ}");
    }

    private void AddClaims(RegionClaims claims)
    {
        if (samples is not null)
        {
            var namedCodes = sampleCodes.Values.ToHashSet();
            claims.Open(pixels.Where(pixel => namedCodes.Contains(samples.Codes[pixel])));
        }

        foreach (var entry in entries)
        {
            foreach (var pixel in pixelsAtPlace[PlaceOfEntry(entry)])
            {
                claims.Add(pixel, entry.Region);
            }
        }
    }

    private bool HasPixel(PlacedRegion entry) => pixelsAtPlace.Contains(PlaceOfEntry(entry));

    private Place PlaceOfPixel(int pixel) => new(
        positions.X[pixel], positions.Y[pixel], usesZ ? positions.Z![pixel] : null, samples?.Codes[pixel] ?? AnySample);

    private Place PlaceOfEntry(PlacedRegion entry) => new(entry.X, entry.Y, usesZ ? entry.Z : null, SampleOf(entry));

    private int SampleOf(PlacedRegion entry)
    {
        if (samples is null)
        {
            return AnySample;
        }

        return entry.Sample is null ? Label.None : sampleCodes[entry.Sample];
    }

    /// <summary>Says how the file and the pixels differ, and what may be the cause.</summary>
    private string Explain()
    {
        var fileRanges = DescribeRanges(entries.ConvertAll(PlaceOfEntry));
        var pixelRanges = DescribeRanges([.. pixels.Select(PlaceOfPixel)]);
        var absent = sampleCodes.Keys.Where(name => sampleCodes[name] == Label.None).ToList();
        var absence = absent.Count > 0
            ? $"There is no sample {Prose.Quoted(absent, RegionFileChecks.MostNamesListed)}. "
            : "";
        return $"The file has {fileRanges}, and the pixels have {pixelRanges}. {absence}{SuggestRemedy()}";
    }

    private string SuggestRemedy()
    {
        if (entries.TrueForAll(entry => HasPixel(entry with { X = entry.X + 1, Y = entry.Y + 1 })))
        {
            return "All match with 1 added to x and y: the file seems to count from 0.";
        }

        if (entries.TrueForAll(entry => HasPixel(entry with { X = entry.X - 1, Y = entry.Y - 1 })))
        {
            return "All match with 1 taken from x and y: the pixels seem to count from 0.";
        }

        if (entries.TrueForAll(entry => HasPixel(entry with { X = entry.Y, Y = entry.X })))
        {
            return "All match with x and y exchanged.";
        }

        return "Check that both are of the same section, and that the file gives positions in pixels.";
    }

    private readonly record struct Place(int X, int Y, int? Z, int Sample);
}
