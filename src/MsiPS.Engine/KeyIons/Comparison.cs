namespace MsiPS.Engine.KeyIons;

/// <summary>One ion in one set of pixels.</summary>
/// <param name="Pixels">The size of the set.</param>
/// <param name="Detected">How many of its values are not null.</param>
/// <param name="Sum">Of all values, nulls included.</param>
/// <param name="Median">Of the detected values.</param>
internal readonly record struct Side(int Pixels, int Detected, double Sum, double Median = double.NaN)
{
    public double Mean => Sum / Pixels;

    public int Nulls => Pixels - Detected;

    public double NullFraction => (double)Nulls / Pixels;

    /// <summary>With half a pixel added to each kind. It is never zero, so that two can be divided.</summary>
    public double SmoothedNullFraction => (Nulls + 0.5) / (Pixels + 1.0);

    /// <summary>The sum has no median.</summary>
    public static Side operator +(Side first, Side second) =>
        new(first.Pixels + second.Pixels, first.Detected + second.Detected, first.Sum + second.Sum);

    public static Side Pool(IEnumerable<Side> sides) => sides.Aggregate((total, side) => total + side);

    /// <summary>What the other side's nulls add to the Mann-Whitney U, if nulls tie below all other values.</summary>
    public double UFromNulls(Side versus) => versus.Nulls * (Detected + (Nulls / 2.0));
}

/// <summary>The Mann-Whitney test with mid-ranks and no continuity correction.</summary>
internal readonly record struct RankTest(double Auc, double Z)
{
    public RankTest Reversed => new(1 - Auc, -Z);

    /// <param name="u">The pairs in which the first side is larger, with ties as halves.</param>
    /// <param name="size">Of the first side.</param>
    /// <param name="versusSize">Of the other side.</param>
    /// <param name="tieTerm">The sum of t³ − t over the sizes of the ties.</param>
    public static RankTest FromU(double u, double size, double versusSize, double tieTerm)
    {
        // The normal approximation: U's mean and its variance, corrected for ties, if the sides do not differ.
        var pairs = size * versusSize;
        var n = size + versusSize;
        var mean = pairs / 2;
        var variance = pairs / 12 * (n + 1 - (tieTerm / (n * (n - 1))));

        var z = variance > 0 ? (u - mean) / Math.Sqrt(variance) : 0;
        return new RankTest(Auc: u / pairs, z);
    }
}

/// <summary>
/// The three parameters of del Castillo et al. 2019, Appendix A, for one ion and two sides; null where not valid.
/// </summary>
internal readonly record struct Comparison(Side Region, Side Versus, RankTest Ranks)
{
    /// <summary>Where both sides have a lower null fraction, their ratio rests on a few pixels.</summary>
    private const double LeastNullFraction = 0.1;

    /// <summary>Where a side has a higher null fraction, its ranks and median rest on a few pixels.</summary>
    private const double MostNullFraction = 0.9;

    public double? NullRatio => HasEnoughNulls ? Region.SmoothedNullFraction / Versus.SmoothedNullFraction : null;

    public RankTest? ValidRanks => HasEnoughDetected ? Ranks : null;

    public double? FoldChange => HasEnoughDetected ? Ratio(Region.Median, Versus.Median) : null;

    /// <summary>The share of the region's pixels that have the ion, less that of the other side's.</summary>
    public double DetectionDifference => Versus.NullFraction - Region.NullFraction;

    /// <summary>Over all pixels, for a pair, whose ranks are those of the detected values.</summary>
    public double AucWithNulls
    {
        get
        {
            var detectedPairs = (double)Region.Detected * Versus.Detected;
            var u = detectedPairs > 0 ? Ranks.Auc * detectedPairs : 0;
            return (u + Region.UFromNulls(Versus)) / Region.Pixels / Versus.Pixels;
        }
    }

    public Comparison Reversed => new(Versus, Region, Ranks.Reversed);

    private bool HasEnoughNulls => Region.NullFraction >= LeastNullFraction || Versus.NullFraction >= LeastNullFraction;

    private bool HasEnoughDetected =>
        Region.NullFraction <= MostNullFraction && Versus.NullFraction <= MostNullFraction;

    /// <summary>Infinite for something over nothing; null for nothing over nothing, and for negative values.</summary>
    public static double? Ratio(double value, double versus)
    {
        var isDefined = value >= 0 && versus >= 0 && value + versus > 0;

        // A negative zero must not give the ratio its sign.
        return isDefined ? Math.Abs(value / versus) : null;
    }
}
