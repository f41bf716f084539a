namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Finds the clusters that are the bare slide: it grows a guess from each cluster on the edge, and takes the best that
/// meets the <see cref="SlideCriteria"/>.
/// </summary>
internal static class SlideSearch
{
    /// <summary>
    /// A cluster is slide while its signal in the lacked ions is less than this far from the slide's towards the
    /// tissue's. Being below a half, it leaves the rim between the two to the tissue.
    /// </summary>
    private const double MostTissueSignal = 1.0 / 3;

    /// <summary>A guess changes which ions are lacked, and they change the guess. This bounds the cycle.</summary>
    private const int GrowthRounds = 4;

    /// <summary>
    /// Null where there is no slide. The ions' shares decide where they can. Otherwise their intensities do, if they
    /// leave no doubt: on a dim slide, a trace of a tissue ion is still a fair share.
    /// </summary>
    /// <param name="areas">The clusters.</param>
    /// <param name="brightness">For each, the root of its typical total ion count.</param>
    public static SlideSplit? Find(Area[] areas, double[] brightness)
    {
        var shares = NoiseFloor.Subtract(areas, brightness);
        var byShare = FindBest(shares);
        if (byShare is not null && SlideCriteria.IsSure(byShare))
        {
            return byShare;
        }

        Area[] intensities = [.. shares.Select((area, i) => area.WithLevels(level => level * brightness[i]))];
        var byIntensity = FindBest(intensities);
        if (byIntensity is not null && SlideCriteria.IsSure(byIntensity))
        {
            return byIntensity;
        }

        return byShare;
    }

    private static SlideSplit? FindBest(Area[] areas) => Enumerable.Range(0, areas.Length)
        .Where(seed => areas[seed].EdgePixels > 0)
        .Select(seed => Grow(areas, seed))
        .OfType<SlideSplit>()
        .Where(SlideCriteria.IsConvincing)
        .MaxBy(SlideCriteria.Score);

    /// <summary>Takes in the clusters that lack the same ions as the seed. Null if that is all or none.</summary>
    private static SlideSplit? Grow(Area[] areas, int seed)
    {
        var split = new SlideSplit(areas, [.. areas.Select((_, cluster) => cluster == seed)]);
        for (var round = 0; round < GrowthRounds; round++)
        {
            var onSlide = split.LackedSignal(split.Slide);
            var onTissue = split.LackedSignal(split.Tissue);
            var limit = ((1 - MostTissueSignal) * onSlide) + (MostTissueSignal * onTissue);
            var isSlide = Array.ConvertAll(areas, area => split.LackedSignal(area) < limit);
            if (isSlide.Distinct().Count() == 1)
            {
                return null;
            }

            if (isSlide.SequenceEqual(split.IsSlide))
            {
                break;
            }

            split = new SlideSplit(areas, isSlide);
        }

        return split;
    }
}
