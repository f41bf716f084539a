namespace MsiPS.Engine.Similarity.Indices;

/// <summary>The extended similarity indices. Numerators are always weighted, and denominators on request.</summary>
internal static class IndexFormulas
{
    /// <summary>Below this, x differs from ln(1 + x) by less than the rounding of 1 + x does.</summary>
    private const double LinearLogLimit = 1e-8;

    /// <summary>Null where the formula divides by zero.</summary>
    public static double? Value(SimilarityIndex index, Counters counters, bool weightedDenominator)
    {
        var denominator = weightedDenominator ? counters.Weighted : counters.Plain;
        var value = Formula(index, counters.Weighted, denominator);
        return double.IsFinite(value) ? value : null;
    }

    /// <summary>The index at each coincidence threshold.</summary>
    public static double?[] Curve(SimilarityIndex index, Counters[] atEachThreshold, bool weightedDenominator) =>
        Array.ConvertAll(atEachThreshold, counters => Value(index, counters, weightedDenominator));

    /// <summary>
    /// Undefined where any point is: a mean over fewer thresholds could not be compared with another group's.
    /// </summary>
    public static double? Mean(double?[] curve) => curve.Contains(null) ? null : curve.Average();

    /// <summary>
    /// The symbols are those of docs/extended-similarity.md: a, d and u are the 1-similar, 0-similar and dissimilar
    /// bins, and p is their sum. Capitals stand for the numerator's, which are weighted.
    /// </summary>
    private static double Formula(SimilarityIndex index, Tally numerator, Tally denominator)
    {
        var (A, D, U) = numerator;
        var (a, d, u) = denominator;
        var p = denominator.All;
        return index switch
        {
            SimilarityIndex.RussellRao => A / p,
            SimilarityIndex.AustinColwell => 2 / Math.PI * Math.Asin(Math.Sqrt((A + D) / p)),
            SimilarityIndex.BaroniUrbaniBuser => (Math.Sqrt(A * D) + A) / (Math.Sqrt(a * d) + a + u),
            SimilarityIndex.ConsonniTodeschini1 => LogOnePlus(A + D) / LogOnePlus(p),
            SimilarityIndex.ConsonniTodeschini2 => (LogOnePlus(numerator.All) - LogOnePlus(U)) / LogOnePlus(p),
            SimilarityIndex.ConsonniTodeschini3 => LogOnePlus(A) / LogOnePlus(p),
            SimilarityIndex.ConsonniTodeschini4 => LogOnePlus(A) / LogOnePlus(a + u),
            SimilarityIndex.Faith => (A + (D / 2)) / p,
            SimilarityIndex.Gleason => 2 * A / ((2 * a) + u),
            SimilarityIndex.GoodmanKruskal => ((2 * Math.Min(A, D)) - U) / ((2 * Math.Min(a, d)) + u),
            SimilarityIndex.HawkinsDotson => ((A / (a + u)) + (D / (d + u))) / 2,
            SimilarityIndex.Jaccard => 3 * A / ((3 * a) + u),
            SimilarityIndex.JaccardSymmetric => 3 * (A + D) / ((3 * (a + d)) + u),
            SimilarityIndex.JaccardTanimoto => A / (a + u),
            SimilarityIndex.RogersTanimoto => (A + D) / (p + u),
            SimilarityIndex.RogotGoldberg => (A / ((2 * a) + u)) + (D / ((2 * d) + u)),
            SimilarityIndex.SokalMichener => (A + D) / p,
            SimilarityIndex.SokalSneath1 => A / (a + (2 * u)),
            SimilarityIndex.SokalSneath2 => 2 * (A + D) / (p + a + d),
            _ => throw new ArgumentOutOfRangeException(nameof(index)),
        };
    }

    /// <summary>Power weights can be so small that adding 1 would lose them.</summary>
    private static double LogOnePlus(double x) => x < LinearLogLimit ? x : Math.Log(1 + x);
}
