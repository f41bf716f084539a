namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// Whether two sets of values on a line are two modes. Where one cloud is cut in two, be it bell-shaped, skewed or
/// flat, no stretch between the parts is emptier than both of them.
/// </summary>
/// <param name="MostDensityShare">A valley has less than this share of the density of both sets' cores.</param>
/// <param name="LeastEvidence">The log-likelihood ratio by which it must show that.</param>
internal sealed record DensityValley(double MostDensityShare, double LeastEvidence)
{
    /// <summary>A core is what remains without this share at either end: about a standard deviation each way.</summary>
    private const double TailShare = 0.15;

    /// <summary>The way between the medians has so many bins, and every run of them is tried as the valley.</summary>
    private const int BinCount = 16;

    /// <summary>As a share of that way. It gives a core of equal values a finite density.</summary>
    private const double LeastCoreWidth = 1e-3;

    /// <param name="lower">The set with the lower median.</param>
    /// <param name="upper">The other set.</param>
    public bool Parts(double[] lower, double[] upper)
    {
        var start = Quantiles.Median(lower);
        var length = Quantiles.Median(upper) - start;
        if (length <= 0)
        {
            return false;
        }

        double[] values = [.. lower, .. upper];
        var lowerCore = CoreOf(lower, values, LeastCoreWidth * length);
        var upperCore = CoreOf(upper, values, LeastCoreWidth * length);
        var counts = new int[BinCount];
        foreach (var value in values.Where(value => value > start && value < start + length))
        {
            counts[Math.Min(BinCount - 1, (int)((value - start) / length * BinCount))]++;
        }

        double best = 0;
        for (var first = 0; first < BinCount; first++)
        {
            var valley = new Stretch(Count: 0, Width: 0);
            for (var last = first; last < BinCount; last++)
            {
                valley = new Stretch(valley.Count + counts[last], valley.Width + (length / BinCount));
                var evidence = Math.Min(LogLikelihoodRatio(valley, lowerCore), LogLikelihoodRatio(valley, upperCore));
                best = Math.Max(best, evidence);
            }
        }

        return best >= LeastEvidence;
    }

    private static Stretch CoreOf(double[] set, double[] allValues, double leastWidth)
    {
        var low = Quantiles.At(set, TailShare);
        var high = Quantiles.At(set, 1 - TailShare);

        // One value fewer, since the values themselves set the ends.
        var count = allValues.Count(value => value >= low && value <= high) - 1;
        return new Stretch(Math.Max(0, count), Math.Max(high - low, leastWidth));
    }

    /// <summary>Binomial, for how the values of both stretches are divided between them.</summary>
    private double LogLikelihoodRatio(Stretch valley, Stretch core)
    {
        var total = valley.Count + core.Count;
        var valleyWeight = MostDensityShare * valley.Width;
        var expected = total * valleyWeight / (valleyWeight + core.Width);
        if (valley.Count >= expected)
        {
            return 0;
        }

        return Term(valley.Count, expected) + Term(core.Count, total - expected);
    }

    private static double Term(int count, double expected) => count == 0 ? 0 : count * Math.Log(count / expected);

    private readonly record struct Stretch(int Count, double Width);
}
