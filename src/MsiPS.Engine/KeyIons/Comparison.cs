namespace MsiPS.Engine.KeyIons;

/// <summary>One ion in one set of pixels.</summary>
/// <param name="Pixels">The size of the set.</param>
/// <param name="Detected">How many of its values are not null.</param>
/// <param name="Sum">Of all values, nulls included.</param>
/// <param name="Median">Of the detected values.</param>
internal readonly record struct Side(int Pixels, int Detected, double Sum, double Median = double.NaN)
{
    public double Mean => Sum / Pixels;

    public double NullFraction => (double)(Pixels - Detected) / Pixels;

    /// <summary>Never zero, so that two can be divided.</summary>
    public double SmoothedNullFraction => (Pixels - Detected + 0.5) / (Pixels + 1.0);

    public static Side operator +(Side a, Side b) => new(a.Pixels + b.Pixels, a.Detected + b.Detected, a.Sum + b.Sum);
}

/// <summary>The Mann-Whitney test with mid-ranks and no continuity correction.</summary>
internal readonly record struct RankTest(double Auc, double Z)
{
    public RankTest Reversed => new(1 - Auc, -Z);

    /// <param name="u">The pairs in which the first side is larger, with ties as halves.</param>
    /// <param name="n">The first side's size.</param>
    /// <param name="versusN">The other side's.</param>
    /// <param name="ties">The sum of t³ − t over the sizes of the ties.</param>
    public static RankTest FromU(double u, double n, double versusN, double ties)
    {
        double pairs = n * versusN, m = n + versusN;
        var variance = pairs / 12 * (m + 1 - (ties / (m * (m - 1))));
        return new(u / pairs, variance > 0 ? (u - (pairs / 2)) / Math.Sqrt(variance) : 0);
    }
}

/// <summary>The three parameters of del Castillo et al. 2019, Appendix A, for one ion and two sides; null where not valid.</summary>
internal readonly record struct Comparison(Side Region, Side Versus, RankTest Ranks)
{
    private const double FewNulls = 0.1;
    private const double MostNulls = 0.9;

    public double? NullRatio =>
        Region.NullFraction < FewNulls && Versus.NullFraction < FewNulls ? null : Region.SmoothedNullFraction / Versus.SmoothedNullFraction;

    public RankTest? ValidRanks => HasEnoughDetected ? Ranks : null;

    public double? FoldChange => HasEnoughDetected ? Ratio(Region.Median, Versus.Median) : null;

    public Comparison Reversed => new(Versus, Region, Ranks.Reversed);

    private bool HasEnoughDetected => Region.NullFraction <= MostNulls && Versus.NullFraction <= MostNulls;

    /// <summary>Infinite for something over nothing; null for nothing over nothing, and for negative intensities.</summary>
    public static double? Ratio(double value, double versus) =>
        value >= 0 && versus >= 0 && value + versus > 0 ? Math.Abs(value / versus) : null;
}
