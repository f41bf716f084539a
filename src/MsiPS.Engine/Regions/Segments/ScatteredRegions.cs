namespace MsiPS.Engine.Regions.Segments;

/// <summary>A region that is mostly speckle, as of failed shots, is no area. Its pixels join those around.</summary>
internal static class ScatteredRegions
{
    private const double MostSpeckle = 0.5;

    /// <summary>Each pixel's region afterwards. A pixel among none but its like joins the largest region.</summary>
    public static int[] Dissolve(int[] regionOfPixel, SurveyedPixels survey, PeakMatrix matrix)
    {
        var sizes = regionOfPixel.At(survey.Pixels).ToLookup(region => region);
        var scattered = survey.Speckles(regionOfPixel)
            .GroupBy(pixel => regionOfPixel[pixel])
            .Where(speckles => speckles.Count() > MostSpeckle * sizes[speckles.Key].Count())
            .Select(speckles => speckles.Key)
            .ToHashSet();
        if (scattered.Count == 0 || scattered.Count == sizes.Count)
        {
            return regionOfPixel;
        }

        var largest = sizes.Where(region => !scattered.Contains(region.Key)).MaxBy(region => region.Count())!.Key;
        var neighbourhoods = new Neighbourhoods(matrix, radius: 1);
        var neighbours = new List<(int Pixel, int SquaredDistance)>();
        int CommonestAround(int pixel)
        {
            neighbourhoods.Find(pixel, neighbours);
            var around = neighbours.Select(each => regionOfPixel[each.Pixel]).Where(each => !scattered.Contains(each));
            return around.GroupBy(region => region).MaxBy(votes => votes.Count())?.Key ?? largest;
        }

        int NewRegion(int region, int pixel) => scattered.Contains(region) ? CommonestAround(pixel) : region;
        return [.. regionOfPixel.Select(NewRegion)];
    }
}
