namespace MsiPS.Engine.Evidence.Isotopes;

/// <summary>How a sample shows the isotope peaks that should have about one height.</summary>
/// <param name="LeastHeight">The least computed height that it holds for.</param>
/// <param name="FoundShare">The share of such peaks that are in the list.</param>
/// <param name="ScatterPpm">The scale of their distance from the computed place.</param>
/// <param name="LowLogRatio">The least usual logarithm of the measured over the computed height; at most 0.</param>
/// <param name="HighLogRatio">The greatest; at least 0.</param>
internal sealed record IsotopeLevel(
    double LeastHeight, double FoundShare, double ScatterPpm, double LowLogRatio, double HighLogRatio)
{
    /// <summary>Outside the usual ratios, the density falls by e for each such step of the logarithm.</summary>
    private const double TailAbove = 0.15;

    /// <summary>A threshold can take almost any share of a peak, whereas little can add to it.</summary>
    private const double TailBelow = 0.4;

    /// <summary>Beyond three tails, where 95% of the rest have ended, a peak holds another ion too.</summary>
    public double TallestLogRatio => HighLogRatio + (3 * TailAbove);

    /// <summary>Of the logarithm of the measured over the computed height.</summary>
    public double DensityOf(double logRatio)
    {
        var excess = Math.Max(0, logRatio - HighLogRatio) / TailAbove;
        var shortfall = Math.Max(0, LowLogRatio - logRatio) / TailBelow;
        return Math.Exp(-excess - shortfall) / (HighLogRatio - LowLogRatio + TailAbove + TailBelow);
    }
}
