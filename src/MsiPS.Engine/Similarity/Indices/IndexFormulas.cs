namespace MsiPS.Engine.Similarity.Indices;

/// <summary>The extended similarity indices. Numerators are always weighted, and denominators on request.</summary>
internal static class IndexFormulas
{
    /// <summary>Null where the formula divides by zero.</summary>
    public static double? Value(SimilarityIndex index, Counters counters, bool weightedDenominator)
    {
        var value = Formula(index, counters.Weighted, weightedDenominator ? counters.Weighted : counters.Plain);
        return double.IsFinite(value) ? value : null;
    }

    public static double?[] Curve(SimilarityIndex index, Counters[] atEachThreshold, bool weightedDenominator) =>
        Array.ConvertAll(atEachThreshold, counters => Value(index, counters, weightedDenominator));

    /// <summary>Undefined where any point is: a mean over fewer thresholds could not be compared with another group's.</summary>
    public static double? Mean(double?[] curve) => curve.Contains(null) ? null : curve.Average();

    private static double Formula(SimilarityIndex index, Tally above, Tally below)
    {
        var (A, D, U) = above;
        var (a, d, u) = below;
        var p = below.All;
        return index switch
        {
            SimilarityIndex.RussellRao => A / p,
            SimilarityIndex.AustinColwell => 2 / Math.PI * Math.Asin(Math.Sqrt((A + D) / p)),
            SimilarityIndex.BaroniUrbaniBuser => (Math.Sqrt(A * D) + A) / (Math.Sqrt(a * d) + a + u),
            SimilarityIndex.ConsonniTodeschini1 => LogOnePlus(A + D) / LogOnePlus(p),
            SimilarityIndex.ConsonniTodeschini2 => (LogOnePlus(above.All) - LogOnePlus(U)) / LogOnePlus(p),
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
    private static double LogOnePlus(double x) => x < 1e-8 ? x : Math.Log(1 + x);
}
