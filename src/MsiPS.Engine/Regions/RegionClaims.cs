namespace MsiPS.Engine.Regions;

/// <summary>The region that files give each pixel. One that two regions claim gets neither, so the order of the files does not matter.</summary>
internal sealed class RegionClaims(PeakMatrix matrix)
{
    private readonly string?[] regions = new string?[matrix.PixelCount];
    private readonly bool[] isOpen = new bool[matrix.PixelCount];
    private readonly SortedDictionary<int, string> rivals = [];

    /// <summary>Marks pixels that a file is for, which lose the value that they had.</summary>
    public void Open(IEnumerable<int> pixels)
    {
        foreach (var pixel in pixels)
        {
            isOpen[pixel] = true;
        }
    }

    public void Add(int pixel, string? region)
    {
        if (region is not null && (regions[pixel] ??= region) != region)
        {
            rivals[pixel] = region;
        }
    }

    public Label ToLabel(string name, string source, Work work)
    {
        var claimed = regions.Count(region => region is not null);
        if (claimed == 0)
        {
            throw new MsiException(
                "RegionsMatchNoPixel",
                ErrorKind.InvalidData,
                $"No pixel of '{matrix.Name}' gets a region from {source}: every one is empty there. "
                + "Check that it is the right file, and the right -Column.");
        }

        if (rivals.Count > 0)
        {
            ReportOverlap(claimed, source, work);
        }

        WarnOfLookAlikes(source, work);
        work.Record("PixelsLabelled", claimed - rivals.Count);
        var old = matrix.Labels.GetValueOrDefault(name);
        return new Label(
            old?.Name ?? name, [.. regions.Select((region, pixel) => rivals.ContainsKey(pixel) ? null : isOpen[pixel] ? region : old?[pixel])]);
    }

    private void WarnOfLookAlikes(string source, Work work)
    {
        var spellings = regions.OfType<string>().Distinct().GroupBy(region => region, StringComparer.OrdinalIgnoreCase);
        if (spellings.FirstOrDefault(group => group.Count() > 1) is { } alike)
        {
            work.Warn(
                "RegionNamesAlike",
                $"In {source}, {Prose.Quoted(alike)} differ only in letter case, and are kept apart. If they are one region, spell them alike.");
        }
    }

    private void ReportOverlap(int claimed, string source, Work work)
    {
        const string remedy = "Add regions that overlap under a -Label each, and give each section its own files.";
        var (pixel, rival) = rivals.First();
        var at = matrix.Data.Positions;
        var text = $"In {source}, two regions claim {Prose.Count(rivals.Count, "pixel")} of '{matrix.Name}', "
            + $"such as '{regions[pixel]}' and '{rival}' at "
            + (at.AreKnown ? Invariant($"x {at.X[pixel]}, y {at.Y[pixel]}") : Invariant($"spot {at.X[pixel]}"));
        work.Warn("RegionsOverlap", 2 * rivals.Count <= claimed
            ? $"{text}. They were given to neither. {remedy}"
            : throw new MsiException("RegionsOverlap", ErrorKind.InvalidData, $"{text}. {remedy}"));
    }
}
