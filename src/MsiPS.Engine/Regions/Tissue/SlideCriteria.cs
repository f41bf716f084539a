namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Judges whether a guess at the slide is right. An outer layer of tissue also surrounds the rest, but it shares many
/// of the rest's ions and has as many of its own. The slide lacks even those that the tissue has everywhere, and its
/// own, those of the matrix, lie on the tissue too.
/// </summary>
/// <remarks>
/// The limits apply to the measures of <see cref="SlideSplit"/>. They were set on phantoms, not derived, and lean
/// towards finding nothing, since dropping tissue is the worse mistake. A looser limit lets a layer of tissue pass for
/// slide; a stricter one misses a slide onto which compounds have bled.
/// </remarks>
internal static class SlideCriteria
{
    /// <summary>Below this, the area has the tissue's ions and only less of them, as a region would.</summary>
    private const double LeastCompleteness = 0.45;

    /// <summary>
    /// A slide that is no more on the edge than the tissue, as in a gap or a hole, needs this many edge pixels for
    /// each of the tissue's. With fewer it may be an inner region that happens to touch the edge.
    /// </summary>
    private const double LeastEdgeRatioOfInlet = 0.1;

    /// <summary>Such a slide must be poorer in ions than an outer one, as its place is no evidence.</summary>
    private const double LeastLackedPerOwnOfInlet = 3;

    /// <summary>An outer layer of tissue can show one of the three signs below.</summary>
    private const int FewestSigns = 2;

    /// <summary>The first sign is being poor in ions. Two regions of tissue give about 1.</summary>
    private const double LeastLackedPerOwnIfPoor = 2;

    /// <summary>The second sign is a clean absence: nearly every ion that is lower at all is lacking.</summary>
    private const double LeastCompletenessIfClean = 0.9;

    /// <summary>A clean absence leaves only traces. Levels are roots, so this is about 2% of the intensity.</summary>
    private const double MostRemainderIfClean = 0.15;

    /// <summary>A clean slide may have more ions of its own than it lacks, but many more mark a tissue.</summary>
    private const double LeastLackedPerOwnIfClean = 0.7;

    /// <summary>The third sign is lacking ions that all of the tissue has, which a layer of it would share.</summary>
    private const double LeastUbiquityIfLackingCommonIons = 0.1;

    /// <summary>They must lie well below the 0.4 at which an ion first counts as lacking.</summary>
    private const double MostRemainderIfLackingCommonIons = 0.3;

    /// <summary>A slide that holds most of the edge is sure once it shows the third sign with a margin.</summary>
    private const double SureUbiquityOnEdge = 0.15;

    /// <summary>One that holds less of the edge has only its ions to speak for it, and needs far more.</summary>
    private const double SureUbiquityOffEdge = 0.4;

    /// <summary>It must also lack those ions cleanly, or it may be tissue that is only faint.</summary>
    private const double SureCompletenessOffEdge = 0.9;

    public static bool IsConvincing(SlideSplit split)
    {
        var isOutside = split.Slide.EdgeDensity > split.Tissue.EdgeDensity;
        var isInPlace = isOutside || IsInlet(split);
        return isInPlace && split.Completeness >= LeastCompleteness && CountSigns(split) >= FewestSigns;
    }

    /// <summary>
    /// Faint tissue can pass for slide, since it shows few ions of its own. But it seldom lacks what the rest has
    /// everywhere, or holds most of the edge.
    /// </summary>
    public static bool IsSure(SlideSplit split)
    {
        var holdsMostOfEdge = split.Slide.EdgePixels >= split.Tissue.EdgePixels;
        if (holdsMostOfEdge)
        {
            return split.Ubiquity >= SureUbiquityOnEdge;
        }

        return split.Ubiquity >= SureUbiquityOffEdge && split.Completeness >= SureCompletenessOffEdge;
    }

    /// <summary>
    /// Ranks convincing guesses: the completeness, times the slide's share of the ions that either side lacks.
    /// </summary>
    public static double Score(SlideSplit split) => split.Completeness / (1 + (1 / split.LackedPerOwn));

    private static bool IsInlet(SlideSplit split) =>
        split.Slide.EdgePixels >= LeastEdgeRatioOfInlet * split.Tissue.EdgePixels
        && split.LackedPerOwn >= LeastLackedPerOwnOfInlet;

    private static int CountSigns(SlideSplit split)
    {
        var isPoor = split.LackedPerOwn >= LeastLackedPerOwnIfPoor;
        var isClean = split.Completeness >= LeastCompletenessIfClean
            && split.Remainder <= MostRemainderIfClean
            && split.LackedPerOwn >= LeastLackedPerOwnIfClean;
        var lacksCommonIons = split.Ubiquity >= LeastUbiquityIfLackingCommonIons
            && split.Remainder <= MostRemainderIfLackingCommonIons;

        bool[] signs = [isPoor, isClean, lacksCommonIons];
        return signs.Count(isShown => isShown);
    }
}
