using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Regions.Segments;

/// <summary>
/// The surveyed pixels that are empty, while most of their neighbours are not. They differ from every tissue, but say
/// nothing about whether the section has regions. An empty area does.
/// </summary>
internal sealed class FailedShots
{
    private readonly int[] surveyed;
    private readonly HashSet<int> failed;

    public FailedShots(PeakMatrix matrix, SurveyedPixels survey, Work work)
    {
        var totals = Normalization.Divisors(matrix, NormalizationMethod.Tic, work);
        var scattered = survey.Pairs.Where(pair => totals[pair.Pixel] == 0)
            .GroupBy(pair => pair.Pixel)
            .Where(pairs => 2 * pairs.Count(pair => totals[pair.Neighbour] != 0) > pairs.Count());
        surveyed = survey.Pixels;
        failed = [.. scattered.Select(pairs => pairs.Key)];
    }

    /// <summary>The surveyed pixels, less the failed shots and any region that mostly consists of them.</summary>
    public int[] OtherPixels(int[] regionOfPixel)
    {
        var soundRegions = surveyed.GroupBy(pixel => regionOfPixel[pixel])
            .Where(pixels => 2 * pixels.Count(failed.Contains) <= pixels.Count());
        int[] others = [.. soundRegions.SelectMany(pixels => pixels).Except(failed).Order()];
        return others.Length > 0 ? others : surveyed;
    }
}
