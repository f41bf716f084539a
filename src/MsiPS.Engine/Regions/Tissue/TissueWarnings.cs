namespace MsiPS.Engine.Regions.Tissue;

/// <summary>Collects what must be said of each sample, and gives each warning once.</summary>
/// <param name="hasMatrix">Whether -Matrix was given, and so is no remedy.</param>
internal sealed class TissueWarnings(bool hasMatrix)
{
    /// <summary>Keeps a warning to a few lines.</summary>
    private const int MostSamplesListed = 6;

    private readonly List<string> withoutSlide = [];
    private readonly List<string> keptInDoubt = [];
    private readonly List<string> droppedInDoubt = [];

    public static void WarnOfNoPositions(PeakMatrix matrix, Work work) => work.Warn(
        "TissueNeedsPositions",
        $"'{matrix.Name}' has no pixel positions, so its tissue cannot be found "
        + "and every pixel counts as tissue. Import it with positions, or use -Region.");

    public void Add(string sample, SlideFinding finding)
    {
        var hasSlide = finding.Slide.Length > 0;
        if (!hasSlide)
        {
            withoutSlide.Add(sample);
        }

        if (finding.Doubt is { } area)
        {
            var doubts = hasSlide ? droppedInDoubt : keptInDoubt;
            doubts.Add($"'{sample}' ({area})");
        }
    }

    public void Give(Work work)
    {
        if (withoutSlide.Count > 0)
        {
            var nearMisses = keptInDoubt.Count == 0
                ? ""
                : $"An area in {Prose.List(keptInDoubt, MostSamplesListed)} is poor in ions, but may be tissue. ";
            var matrixRemedy = hasMatrix ? "" : "name the matrix with -Matrix; or ";
            work.Warn(
                "NoOffTissueArea",
                $"No off-tissue area was found in {Prose.Quoted(withoutSlide, MostSamplesListed)}, "
                + $"so every pixel there counts as tissue. {nearMisses}"
                + $"If there is slide, {matrixRemedy}"
                + "mark it with Add-MsiSegmentation or Add-MsiRegion, and drop it with -Region and -Exclude.");
        }

        if (droppedInDoubt.Count > 0)
        {
            work.Warn(
                "OffTissueUncertain",
                $"What was taken for the slide in {Prose.List(droppedInDoubt, MostSamplesListed)} "
                + "may be tissue that shows few ions. Check its map in Export-MsiReport. "
                + "If only tissue was measured, leave out -OnTissue; or mark the slide with Add-MsiRegion.");
        }
    }
}
