using MathNet.Numerics.Statistics;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Correlates ion images over all pixels, each pair once. One serves one thread.</summary>
internal sealed class ImageCorrelations(PeakMatrix matrix, ImageCorrelation measure)
{
    private readonly ColumnReader leftReader = new(matrix);
    private readonly ColumnReader rightReader = new(matrix);
    private readonly Dictionary<(int Ion, int Other), double> known = [];

    /// <summary>0 where a peak has no ion or the measure is undefined, and 1 on the whole diagonal.</summary>
    public double[][] Among(ClusterPeak[] peaks)
    {
        var table = new double[peaks.Length][];
        for (var i = 0; i < table.Length; i++)
        {
            table[i] = new double[table.Length];
            table[i][i] = 1;
            for (var j = 0; j < i; j++)
            {
                var correlation = peaks[i].Ion is { } ion && peaks[j].Ion is { } other ? Between(ion, other) : 0;
                table[i][j] = correlation;
                table[j][i] = correlation;
            }
        }

        return table;
    }

    private static double Cosine(ReadOnlySpan<float> left, ReadOnlySpan<float> right)
    {
        var lengths = Math.Sqrt(Sums.OfProducts(left, left) * Sums.OfProducts(right, right));
        return lengths > 0 ? Sums.OfProducts(left, right) / lengths : 0;
    }

    /// <summary>
    /// Ties share their mean rank. The lowest is ½, so that each rank is the middle of its unit step.
    /// </summary>
    private static float[] MidRanks(ReadOnlySpan<float> image)
    {
        var ranks = ArrayStatistics.RanksInplace(image.ToArray(), RankDefinition.Average);
        foreach (ref var rank in ranks.AsSpan())
        {
            rank -= 0.5f;
        }

        return ranks;
    }

    private double Between(int ion, int other)
    {
        if (!known.TryGetValue((ion, other), out var correlation))
        {
            correlation = Correlate(leftReader.Read(ion), rightReader.Read(other));
            known[(ion, other)] = correlation;
        }

        return correlation;
    }

    private double Correlate(ReadOnlySpan<float> left, ReadOnlySpan<float> right) => measure switch
    {
        ImageCorrelation.Spearman => Sums.Pearson(MidRanks(left), MidRanks(right)),
        ImageCorrelation.Cosine => Cosine(left, right),
        _ => Sums.Pearson(left, right),
    };
}
