namespace MsiPS.Engine.Regions;

/// <summary>Recognises regions from a file that were made from one of the matrix's own segmentations.</summary>
internal static class SegmentationCopies
{
    /// <summary>
    /// A segmentation into nearly as many regions as there are pixels fits inside any outlines. With this many pixels
    /// to a segment, chance does not make it fit.
    /// </summary>
    private const int FewestPixelsPerSegment = 10;

    /// <summary>
    /// Whether the regions repeat a segmentation value for value. Segments that were renamed or joined cannot be told
    /// from a drawing that a segmentation happens to match, so they get a warning.
    /// </summary>
    /// <param name="matrix">Still without the regions.</param>
    /// <param name="regions">One for each pixel, or null.</param>
    /// <param name="source">Their files, for the message.</param>
    /// <param name="work">Gets the warning.</param>
    public static bool Check(PeakMatrix matrix, string?[] regions, string source, Work work)
    {
        int[] pixels = [.. Enumerable.Range(0, regions.Length).Where(pixel => regions[pixel] is not null)];
        var segmentations = Array.FindAll(matrix.Data.Labels, label => label.IsSegmentation);
        if (Array.Exists(segmentations, segments => pixels.All(pixel => segments[pixel] == regions[pixel])))
        {
            return true;
        }

        if (Array.Find(segmentations, segments => AreWholeSegments(regions, pixels, segments)) is { } model)
        {
            work.Warn(
                "RegionsFollowSegmentation",
                $"The regions of {source} follow the segmentation '{model.Name}' of '{matrix.Name}' pixel for pixel. "
                + "If they were made from it, they were chosen to differ, and Get-KeyIon's SpatialPValue does not "
                + "hold for them.");
        }

        return false;
    }

    private static bool AreWholeSegments(string?[] regions, int[] pixels, Label segments)
    {
        var bySegment = pixels.Where(pixel => segments[pixel] is not null)
            .ToLookup(pixel => segments.Codes[pixel], pixel => regions[pixel]);
        var hasBorders = bySegment.Select(segment => segment.First()).Distinct().Count() > 1;
        return hasBorders
            && bySegment.Sum(segment => segment.Count()) >= FewestPixelsPerSegment * bySegment.Count
            && bySegment.All(segment => segment.Distinct().Count() == 1);
    }
}
