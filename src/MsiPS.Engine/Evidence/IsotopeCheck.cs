using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence;

/// <summary>
/// Looks for an ion's isotope peak: which ions lie there, how high they are, how well their images correlate with the
/// parent's, and whether a peak that is missing should have been detected. What that is worth is the caller's to score.
/// </summary>
/// <remarks>It allocates nothing, and threads may share it if they may share its comparison and its limit.</remarks>
/// <param name="axis">The ions' m/z, ascending.</param>
/// <param name="comparison">Measures heights and correlations.</param>
internal sealed class IsotopeCheck(double[] axis, IIonComparison comparison)
{
    /// <summary>Without one, a peak of any height counts as detectable.</summary>
    public IDetectionLimit? DetectionLimit { get; init; }

    /// <summary>The m/z that the instrument covered. Without it, every m/z counts as covered.</summary>
    public MzRange? MeasuredRange { get; init; }

    /// <summary>The m/z at which the peak should lie. It shares the parent's own mass error.</summary>
    public double MzOf(ExpectedPeak peak) => axis[peak.Parent] + peak.Distance;

    public double HeightOf(int parent) => comparison.Height(parent, parent);

    /// <summary>Every ion in a window. A window wider than the peak's distance holds the parent too.</summary>
    /// <param name="peak">The peak to look for.</param>
    /// <param name="reachDa">The window's half-width.</param>
    /// <param name="centreMz">The window's centre, for a caller who knows a better one than <see cref="MzOf"/>.</param>
    public IonsInReach InReach(ExpectedPeak peak, double reachDa, double? centreMz = null)
    {
        var (first, count) = MzSearch.Within(axis, centreMz ?? MzOf(peak), reachDa);
        return new IonsInReach(this, peak, first, count);
    }

    /// <summary>The ion nearest to the peak, or null if even that is out of reach.</summary>
    public ObservedPeak? Nearest(ExpectedPeak peak, double reachDa)
    {
        var nearest = Observe(peak, MzSearch.Nearest(axis, MzOf(peak)));
        return Math.Abs(nearest.ErrorDa) <= reachDa ? nearest : null;
    }

    /// <summary>What the detection limit should leave of the peak.</summary>
    public Detection Predict(ExpectedPeak peak)
    {
        if (DetectionLimit is not null)
        {
            return DetectionLimit.Predict(peak.Parent, peak.Ratio);
        }

        var height = peak.Ratio * HeightOf(peak.Parent);
        return new Detection(height, IsDetectable: height > 0);
    }

    /// <summary>Whether its absence is evidence: it lies in the measured range, above the detection limit.</summary>
    public bool ShouldBeDetected(ExpectedPeak peak) =>
        MeasuredRange?.Contains(MzOf(peak)) != false && Predict(peak).IsDetectable;

    private ObservedPeak Observe(ExpectedPeak peak, int ion) =>
        new(comparison, peak.Parent, ion, errorDa: axis[ion] - MzOf(peak));

    /// <summary>A run of ions, by rising m/z.</summary>
    internal readonly struct IonsInReach(IsotopeCheck check, ExpectedPeak peak, int first, int count)
    {
        public int Count => count;

        public ObservedPeak this[int index] => check.Observe(peak, first + index);
    }
}
