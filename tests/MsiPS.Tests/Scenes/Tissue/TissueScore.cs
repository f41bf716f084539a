namespace MsiPS.Tests.Scenes.Tissue;

/// <summary>How a tissue search did on a scene. The worst sample counts.</summary>
/// <param name="WorstTissue">The tissue of which the greatest share was dropped.</param>
/// <param name="ShareLost">That share.</param>
/// <param name="SlideKept">The share of the slide's pixels that was kept; 0 where there are none.</param>
/// <param name="WarnsOfDoubt">Whether it warned that the result is uncertain.</param>
internal sealed record TissueScore(Ground WorstTissue, double ShareLost, double SlideKept, bool WarnsOfDoubt)
{
    /// <summary>A sliver that later shapes left of a tissue, or of the slide, is not scored.</summary>
    private const int FewestPixels = 10;

    public bool LosesTissue => ShareLost > 0.25;

    public bool LosesTissueInSilence => LosesTissue && !WarnsOfDoubt;

    public bool KeepsSlide => SlideKept > 0.5;

    public static TissueScore Judge(TissueScene scene, bool[] isKept, bool warnsOfDoubt)
    {
        var parts = Enumerable.Range(0, isKept.Length)
            .GroupBy(pixel => (Sample: scene.Matrix.Samples?[pixel], Ground: scene.Grounds[pixel]))
            .Where(part => part.Count() >= FewestPixels)
            .Select(part => (part.Key.Ground, Kept: part.Average(pixel => isKept[pixel] ? 1.0 : 0)))
            .ToLookup(part => part.Ground == Ground.Slide);
        var worst = parts[false].MinBy(part => part.Kept);
        var slideKept = parts[true].Select(part => part.Kept).DefaultIfEmpty(0).Max();
        return new TissueScore(worst.Ground, 1 - worst.Kept, slideKept, warnsOfDoubt);
    }
}
