using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Weighs whether an area is the slide, or tissue that is faint or poor in ions. No one sign tells them apart, so the
/// signs add up as log odds. Their weights are rounded from a logistic regression on scenes of five simulators.
/// </summary>
/// <remarks>A ratio is an ion's level on the area over its level on the tissue.</remarks>
internal sealed class SlideEvidence
{
    /// <summary>An area with this much is kept, but mentioned.</summary>
    public const double Notable = -1;

    /// <summary>Less does not drop a pixel.</summary>
    public const double Enough = 0;

    /// <summary>Less gives a warning. Tissue all but never has this much.</summary>
    public const double Sure = 2.2;

    /// <summary>What an area that holds the whole edge has before its spectra are weighed.</summary>
    private const double Prior = -1;

    /// <summary>Ions that washing has spread over a slide stay below this ratio.</summary>
    private const double TraceRatio = 0.1;

    /// <summary>From this ratio, an ion is the area's as much as the tissue's. Traces seldom reach it.</summary>
    private const double ShownRatio = 0.15;

    /// <summary>Between a trace and this ratio lie the ions of faint tissue, but few matrix peaks.</summary>
    private const double FaintRatio = 0.35;

    /// <summary>Within this factor, an ion has the same level on both sides.</summary>
    private const double UnchangedFactor = 1.4;

    /// <summary>Two tissues seldom differ by more in an ion that they share.</summary>
    private const double SuppressedRatio = 2;

    /// <summary>Above this, the tissue lacks the ion.</summary>
    private const double MostRatioIfShared = 30;

    /// <summary>An ion is the area's own if its ratio is this many times that of the others that it shows.</summary>
    private const double OwnFactor = 12;

    /// <summary>A known matrix peak says little for tissue. It counts a little, as tissue has such peaks too.</summary>
    private const double WeightOfMatrixPeak = 0.15;

    /// <summary>A slide surrounds the tissue. A piece measured by itself was more likely meant as a sample.</summary>
    private const double EdgeShareIfApart = 0.05;

    private readonly double[] onArea;
    private readonly double[] onTissue;
    private readonly bool[] isMatrix;
    private readonly int[] ions;

    /// <summary>The ions that the area usually shows, other than traces of the tissue's.</summary>
    private readonly int[] shownIons;

    private SlideEvidence(Division division, bool[] isMatrix)
    {
        this.isMatrix = isMatrix;
        onArea = division.Slide.Levels;
        onTissue = division.Tissue.Levels;
        ions = [.. Enumerable.Range(0, onArea.Length).Where(ion => onArea[ion] + onTissue[ion] > 0)];
        shownIons = Array.FindAll(division.Slide.UsualIons, ion => Ratio(ion) >= ShownRatio);
    }

    /// <summary>The log odds that the guess is the slide.</summary>
    /// <param name="guess">The area, and where it lies.</param>
    /// <param name="isMatrix">Whether each ion is known to be a matrix peak.</param>
    public static double Weigh(SlideGuess guess, bool[] isMatrix)
    {
        var spectra = new SlideEvidence(guess.Division, isMatrix);
        var contrast = RegionalContrast.Measure(guess.Division, ion => spectra.Ratio(ion) >= ShownRatio);
        var evidence = Prior
            + (1.8 * spectra.Poverty())
            + (0.6 * spectra.CleannessOfLack())
            + (1.8 * Math.Clamp(contrast, -0.5, 2))
            + (2.6 * spectra.StrengthOfShownIons())
            + (1.5 * spectra.ShareSuppressed())
            - (2.6 * spectra.ShareUnchanged())
            - (1.5 * spectra.OwnIons())
            - (2.5 * spectra.MatrixDiscount())
            + (2.3 * Math.Log(guess.IsApart ? EdgeShareIfApart : guess.EdgeShare));
        return spectra.KeepsMostIons() ? Math.Min(Notable, evidence) : evidence;
    }

    /// <summary>
    /// Whether it has an eighth of most ions that are plainly the tissue's. It may then be tissue, whatever else speaks
    /// for a slide.
    /// </summary>
    private bool KeepsMostIons()
    {
        const double keptRatio = 1.0 / 8;
        double Weight(int ion) => WeightAsSignOfTissue(ion) * Area.Weight(onTissue[ion]);
        var isKept = ions.Where(ion => Ratio(ion) < 1 / SuppressedRatio).ToLookup(ion => Ratio(ion) >= keptRatio);
        return isKept[true].Sum(Weight) > isKept[false].Sum(Weight);
    }

    /// <summary>
    /// The tissue's ions that the area lacks, for each that it shows. The bound keeps tissue that is too faint to show
    /// any from outdoing the true slide.
    /// </summary>
    private double Poverty()
    {
        var lackedCount = ions.Count(ion => onTissue[ion] >= 1 && Ratio(ion) < ShownRatio);
        return Math.Min(3, Math.Log((lackedCount + 1) / (shownIons.Sum(WeightAsSignOfTissue) + 1)));
    }

    /// <summary>
    /// Faint tissue loses its weak ions, but keeps a fair share of the strong ones. The slide has traces at most.
    /// </summary>
    private double CleannessOfLack()
    {
        var faint = ions.Where(ion => Ratio(ion) is >= TraceRatio and < FaintRatio);
        var faintWeight = faint.Sum(ion => WeightAsSignOfTissue(ion) * Area.Weight(onTissue[ion]));
        var lackedWeight = ions.Where(ion => Ratio(ion) < TraceRatio).Sum(ion => Area.Weight(onTissue[ion]));
        return Math.Clamp(Math.Log(Smoothed(lackedWeight) / Smoothed(faintWeight)), -2, 4);
    }

    /// <summary>
    /// What a slide shows are matrix peaks, of which even the weaker stand clear of the detection limit. The ions of
    /// poor tissue trail down to it. The bounds keep an empty slide, or a dazzling one, from deciding the matter alone.
    /// </summary>
    private double StrengthOfShownIons()
    {
        const double weakerIons = 0.25;
        var ofArea = Quantiles.At(onArea.At(shownIons).DefaultIfEmpty(1), weakerIons);
        var ofTissue = Quantiles.At(onTissue.Where(level => level >= 1).DefaultIfEmpty(1), weakerIons);
        return Math.Clamp(Math.Log(ofArea / ofTissue), -0.5, 1.5);
    }

    /// <summary>Tissue suppresses most of the slide's ions.</summary>
    private double ShareSuppressed() => ShareOfShared(ion => Ratio(ion) > SuppressedRatio ? 1 : 0);

    /// <summary>A lesion that adds ions leaves its host's as they are.</summary>
    private double ShareUnchanged() =>
        ShareOfShared(ion => Ratio(ion) is > 1 / UnchangedFactor and < UnchangedFactor ? WeightAsSignOfTissue(ion) : 0);

    /// <summary>The slide's ions lie on the tissue too. Strong ones that do not, as in fat, mark a tissue.</summary>
    private double OwnIons()
    {
        // More say no more, as a slide can have many peaks that tissue wholly suppresses.
        const double tellingCount = 3;
        var ratios = shownIons.Select(ion => Math.Min(float.MaxValue, Ratio(ion)));
        var leastRatio = OwnFactor * Math.Max(1, Quantiles.Median(ratios.DefaultIfEmpty(1)));
        var own = ions.Where(ion => Ratio(ion) >= leastRatio);
        return Math.Min(1, own.Sum(ion => WeightAsSignOfTissue(ion) * Area.Weight(onArea[ion])) / tellingCount);
    }

    /// <summary>
    /// Discounting matrix peaks makes tissue look barer too, so more is asked: in full once they are half of the ions.
    /// </summary>
    private double MatrixDiscount() =>
        Math.Min(1, 2.0 * shownIons.Count(ion => isMatrix[ion]) / (shownIons.Length + 1));

    /// <summary>Among the ions that both sides show, and one more, so that a single ion is no majority.</summary>
    private double ShareOfShared(Func<int, double> count)
    {
        var shared = Array.FindAll(shownIons, ion => Ratio(ion) < MostRatioIfShared);
        return shared.Sum(count) / (shared.Length + 1);
    }

    /// <summary>One middling ion is added, so that a ratio of weights stays finite.</summary>
    private static double Smoothed(double weight) => weight + 0.25;

    private double WeightAsSignOfTissue(int ion) => isMatrix[ion] ? WeightOfMatrixPeak : 1;

    private double Ratio(int ion) => onArea[ion] / onTissue[ion];
}
