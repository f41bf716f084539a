namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Decides which clusters are the bare slide. An outer layer of tissue also surrounds the rest, but it shares many of the rest's ions and has
/// as many of its own. The slide lacks even those that the tissue has everywhere, and its own, those of the matrix, lie on the tissue too.
/// </summary>
/// <remarks>The limits were set on phantoms, and lean towards finding nothing, since dropping tissue is the worse mistake.</remarks>
internal static class SlideSearch
{
    /// <summary>A cluster is slide while it has less than this share of the signal that the slide lacks.</summary>
    private const double SlideSignal = 1.0 / 3;

    private const int Rounds = 4;

    /// <summary>
    /// Null where there is no slide. The ions' shares decide where they can. Otherwise their intensities do, if they leave no doubt: on a
    /// dim slide, a trace of a tissue ion is still a fair share.
    /// </summary>
    /// <param name="areas">The clusters.</param>
    /// <param name="brightness">For each, the root of its typical total ion count.</param>
    public static SlideSplit? Find(Area[] areas, double[] brightness)
    {
        areas = NoiseFloor.Subtract(areas, brightness);
        var byShare = Best(areas);
        return byShare is not null && IsSure(byShare) ? byShare
            : Best([.. areas.Select((area, i) => area.WithLevels(level => level * brightness[i]))]) is { } byIntensity && IsSure(byIntensity)
                ? byIntensity
                : byShare;
    }

    /// <summary>
    /// Faint tissue can pass for slide, since it shows few ions of its own. But it seldom lacks what the rest has everywhere, or holds most
    /// of the edge.
    /// </summary>
    public static bool IsSure(SlideSplit split) => split.Slide.EdgePixels >= split.Tissue.EdgePixels
        ? split.Ubiquity >= 0.15
        : split.Ubiquity >= 0.4 && split.Completeness >= 0.9;

    private static SlideSplit? Best(Area[] areas) => Enumerable.Range(0, areas.Length)
        .Where(seed => areas[seed].EdgePixels > 0)
        .Select(seed => Grow(areas, seed))
        .OfType<SlideSplit>()
        .Where(IsConvincing)
        .MaxBy(split => split.Completeness / (1 + (1 / split.LackedPerOwn)));

    private static bool IsConvincing(SlideSplit split)
    {
        var isOutside = split.Slide.EdgeDensity > split.Tissue.EdgeDensity;
        var cutsIn = split.Slide.EdgePixels >= 0.1 * split.Tissue.EdgePixels && split.LackedPerOwn >= 3;
        var isPoorer = split.LackedPerOwn >= 2;
        var lacksNearlyAll = split.Completeness >= 0.9 && split.Remainder <= 0.15 && split.LackedPerOwn >= 0.7;
        var lacksCommonIons = split.Ubiquity >= 0.1 && split.Remainder <= 0.3;

        // An outer layer of tissue can show one of these three signs.
        return (isOutside || cutsIn) && split.Completeness >= 0.45
            && new[] { isPoorer, lacksNearlyAll, lacksCommonIons }.Count(holds => holds) >= 2;
    }

    /// <summary>Takes in the clusters that lack the same ions as the seed.</summary>
    private static SlideSplit? Grow(Area[] areas, int seed)
    {
        var split = new SlideSplit(areas, [.. areas.Select((_, cluster) => cluster == seed)]);
        for (var round = 0; round < Rounds; round++)
        {
            var limit = ((1 - SlideSignal) * split.LackedSignal(split.Slide)) + (SlideSignal * split.LackedSignal(split.Tissue));
            var isSlide = Array.ConvertAll(areas, area => split.LackedSignal(area) < limit);
            if (isSlide.Distinct().Count() == 1)
            {
                return null;
            }

            split = isSlide.SequenceEqual(split.IsSlide) ? split : new SlideSplit(areas, isSlide);
        }

        return split;
    }
}
