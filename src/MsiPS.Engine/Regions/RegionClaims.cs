namespace MsiPS.Engine.Regions;

/// <summary>
/// The region that files give each pixel. One that two regions claim gets neither, so the order of the files does not
/// matter.
/// </summary>
internal sealed class RegionClaims(PeakMatrix matrix)
{
    /// <summary>Up to this share of the claimed pixels, an overlap is taken for outlines that touch.</summary>
    private const double MostOverlap = 0.5;

    private readonly string?[] regions = new string?[matrix.PixelCount];
    private readonly bool[] isOpen = new bool[matrix.PixelCount];

    /// <summary>For each contested pixel, a second region that claims it.</summary>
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
        if (region is null)
        {
            return;
        }

        regions[pixel] ??= region;
        if (regions[pixel] != region)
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

        WarnOfCaseVariants(source, work);
        work.Record("PixelsLabelled", claimed - rivals.Count);

        var oldLabel = matrix.Labels.GetValueOrDefault(name);
        var values = Enumerable.Range(0, matrix.PixelCount).Select(pixel => FinalValue(pixel, oldLabel));
        var keepsSegments = oldLabel is { IsSegmentation: true }
            && Enumerable.Range(0, matrix.PixelCount).Any(pixel => !isOpen[pixel] && oldLabel[pixel] is not null);
        var isCopy = SegmentationCopies.Check(matrix, regions, source, work);
        return new Label(oldLabel?.Name ?? name, [.. values]) { IsSegmentation = keepsSegments || isCopy };
    }

    private string? FinalValue(int pixel, Label? oldLabel)
    {
        if (rivals.ContainsKey(pixel))
        {
            return null;
        }

        return isOpen[pixel] ? regions[pixel] : oldLabel?[pixel];
    }

    private void WarnOfCaseVariants(string source, Work work)
    {
        var variants = regions.OfType<string>()
            .Distinct()
            .GroupBy(region => region, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(spellings => spellings.Count() > 1);
        if (variants is not null)
        {
            work.Warn(
                "RegionNamesAlike",
                $"In {source}, {Prose.Quoted(variants)} differ only in letter case, and are kept apart. "
                + "If they are one region, spell them alike.");
        }
    }

    private void ReportOverlap(int claimed, string source, Work work)
    {
        const string remedy = "Add regions that overlap under a -Label each, and give each section its own files.";
        var (pixel, rival) = rivals.First();
        var positions = matrix.Data.Positions;
        var place = positions.AreKnown
            ? Invariant($"x {positions.X[pixel]}, y {positions.Y[pixel]}")
            : Invariant($"spot {positions.X[pixel]}");
        var overlap = $"In {source}, two regions claim {Prose.Count(rivals.Count, "pixel")} of '{matrix.Name}', "
            + $"such as '{regions[pixel]}' and '{rival}' at {place}.";
        if (rivals.Count > MostOverlap * claimed)
        {
            throw new MsiException("RegionsOverlap", ErrorKind.InvalidData, $"{overlap} {remedy}");
        }

        work.Warn("RegionsOverlap", $"{overlap} They were given to neither. {remedy}");
    }
}
