namespace MsiPS.Engine.KeyIons;

/// <summary>
/// Judges an effect by measures that do not grow with the number of pixels, and do not depend on the other ions.
/// </summary>
internal static class LargeEffect
{
    /// <summary>The two sides hardly overlap.</summary>
    private const double SeparatingAuc = 0.95;

    private const double SeparatedRatio = 2;

    /// <summary>
    /// A marker that is noisy, or that is detected in only part of its region, overlaps the other side. It must still
    /// be more than a few bright pixels: this is the AUC of an ion in a fifth of the region, and nowhere else.
    /// </summary>
    private const double OverlappingAuc = 0.6;

    /// <summary>Low enough that a dozen noisy pixels of a tenfold marker reach it.</summary>
    private const double OverlappingRatio = 4;

    /// <summary>
    /// Over all pixels, or over those with the ion. The first sees an ion that the other side lacks, and the second
    /// one that drops out of pixels on both sides.
    /// </summary>
    public static bool IsUp(in Comparison comparison, KeyIonOptions options)
    {
        if (Comparison.Ratio(comparison.Region.Mean, comparison.Versus.Mean) is not (> 1 and var contrast))
        {
            return false;
        }

        var foldChange = comparison.FoldChange ?? 0;
        var isStronger = foldChange >= options.MinimumFoldChange;
        var isDetectedMoreOften = comparison.DetectionDifference >= options.MinimumDetectionDifference;
        if (isStronger && IsLarge(comparison.Ranks.Auc, foldChange))
        {
            return true;
        }

        return (isStronger || isDetectedMoreOften) && IsLarge(comparison.AucWithNulls, contrast);
    }

    private static bool IsLarge(double auc, double ratio) =>
        (auc >= SeparatingAuc && ratio >= SeparatedRatio) || (auc >= OverlappingAuc && ratio >= OverlappingRatio);
}
