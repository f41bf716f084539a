namespace MsiPS.Engine.MatrixPeaks;

/// <summary>
/// The spectral score S1 and the spatial score S2 (Baquer 2020, equations 2 and 3), from the computed abundances t,
/// the mean intensities e and the images' correlation matrix C.
/// </summary>
/// <param name="Spectral">exp(−distance(t / max t, e / max e)); 0 where nothing was measured.</param>
/// <param name="Spatial">tᵀCt / (Σt)².</param>
internal readonly record struct ClusterScores(double Spectral, double Spatial)
{
    public double Product => Spectral * Spatial;

    /// <summary>Scores all peaks.</summary>
    public static ClusterScores Compute(ClusterPeak[] peaks, double[][] correlations, PatternDistance distance) =>
        Compute(peaks, correlations, [.. Enumerable.Range(0, peaks.Length)], distance);

    /// <summary>Scores the peaks at the given indices alone, with both patterns rescaled among them.</summary>
    public static ClusterScores Compute(
        ClusterPeak[] peaks, double[][] correlations, int[] group, PatternDistance distance)
    {
        var computed = Array.ConvertAll(group, i => peaks[i].Abundance);
        var measured = Array.ConvertAll(group, i => peaks[i].Mean);
        var spectral = measured.Max() > 0
            ? Math.Exp(-Distance(ScaledToLargest(computed), ScaledToLargest(measured), distance))
            : 0;

        var weightedCorrelation = 0.0;
        for (var i = 0; i < group.Length; i++)
        {
            for (var j = 0; j < group.Length; j++)
            {
                weightedCorrelation += computed[i] * computed[j] * correlations[group[i]][group[j]];
            }
        }

        return new ClusterScores(spectral, weightedCorrelation / Math.Pow(computed.Sum(), 2));
    }

    private static double[] ScaledToLargest(double[] values)
    {
        var largest = values.Max();
        return Array.ConvertAll(values, value => value / largest);
    }

    private static double Distance(double[] computed, double[] measured, PatternDistance distance)
    {
        var gaps = computed.Zip(measured, (expected, observed) => Math.Abs(expected - observed));
        return distance switch
        {
            PatternDistance.Manhattan => gaps.Sum(),
            PatternDistance.Maximum => gaps.Max(),
            PatternDistance.Cosine => CosineDistance(computed, measured),
            _ => Math.Sqrt(gaps.Sum(gap => gap * gap)),
        };
    }

    private static double CosineDistance(double[] computed, double[] measured)
    {
        var cosine = Dot(computed, measured) / Math.Sqrt(Dot(computed, computed) * Dot(measured, measured));

        // Rounding can put the cosine of equal patterns just above 1.
        return Math.Max(0, 1 - cosine);
    }

    private static double Dot(double[] left, double[] right) => left.Select((value, i) => value * right[i]).Sum();
}
