namespace MsiPS.Engine.MatrixPeaks;

/// <summary>The spectral score S1 and the spatial score S2 (Baquer 2020, equations 2 and 3).</summary>
internal readonly record struct ClusterScores(double Spectral, double Spatial)
{
    public double Product => Spectral * Spatial;

    /// <summary>Scores the peaks at the given indices alone, with both patterns rescaled among them.</summary>
    public static ClusterScores Compute(IReadOnlyList<ClusterPeak> peaks, double[][] correlations, int[] group, PatternDistance distance)
    {
        var computed = Array.ConvertAll(group, i => peaks[i].Abundance);
        var measured = Array.ConvertAll(group, i => peaks[i].Mean);
        var weighted = 0.0;
        for (var i = 0; i < group.Length; i++)
        {
            for (var j = 0; j < group.Length; j++)
            {
                weighted += computed[i] * computed[j] * correlations[group[i]][group[j]];
            }
        }

        var spectral = measured.Max() > 0 ? Math.Exp(-Distance(Scaled(computed), Scaled(measured), distance)) : 0;
        return new(spectral, weighted / Math.Pow(computed.Sum(), 2));
    }

    private static double[] Scaled(double[] values)
    {
        var largest = values.Max();
        return Array.ConvertAll(values, value => value / largest);
    }

    private static double Distance(double[] x, double[] y, PatternDistance distance)
    {
        var gaps = x.Zip(y, (a, b) => Math.Abs(a - b));
        return distance switch
        {
            PatternDistance.Manhattan => gaps.Sum(),
            PatternDistance.Maximum => gaps.Max(),
            PatternDistance.Cosine => Math.Max(0, 1 - (x.Zip(y, (a, b) => a * b).Sum() / Math.Sqrt(x.Sum(a => a * a) * y.Sum(b => b * b)))),
            _ => Math.Sqrt(gaps.Sum(gap => gap * gap)),
        };
    }
}
