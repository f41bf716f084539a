namespace MsiPS.Engine.Spectra;

/// <summary>
/// Says that each profile is a sum of centroids: every scan of an ion mobility ramp put a peak's whole area on one
/// sample of a time-of-flight digitizer. A strong ion then fills one or two samples and a weak one several, so only the
/// sum of a peak's points measures the ion, and their width says nothing of what the instrument resolves.
/// </summary>
/// <param name="StepAtUnitMz">From one sample to the next at m/z 1, in Da. It grows with the root of the m/z.</param>
internal sealed record SummedCentroids(double StepAtUnitMz)
{
    /// <summary>
    /// What timsTOF files state of their peaks, as PeakWidthEstimateValue: a resolving power of 40,000.
    /// </summary>
    private const double WidthPpm = 25;

    /// <summary>At low m/z the samples are so far apart that a narrower peak would fall to pieces.</summary>
    private const double LeastWidthSamples = 3;

    /// <summary>Enough that straight lines follow a root within 1%, over a hundredfold range.</summary>
    private const int KnotCount = 32;

    public MzCurve ScanSpacing(MzRange range) => Curve(range, StepAt);

    /// <summary>Full width at half maximum, before the instrument made centroids of them.</summary>
    public MzCurve PeakWidth(MzRange range) =>
        Curve(range, mz => Math.Max(1e-6 * WidthPpm * mz, LeastWidthSamples * StepAt(mz)));

    private static MzCurve Curve(MzRange range, Func<double, double> daltonsAt)
    {
        double KnotAt(int knot) => range.Low * Math.Pow(range.High / range.Low, knot / (KnotCount - 1.0));
        double[] knots = [.. Enumerable.Range(0, KnotCount).Select(KnotAt).Distinct()];
        return new MzCurve(knots, [.. knots.Select(daltonsAt)]);
    }

    private double StepAt(double mz) => StepAtUnitMz * Math.Sqrt(mz);
}
