using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Correlates ion images over all pixels, each pair once. One serves one thread.</summary>
internal sealed class ImageCorrelations(PeakMatrix matrix, ImageCorrelation measure)
{
    private readonly ColumnReader left = new(matrix), right = new(matrix);
    private readonly Dictionary<(int, int), double> known = [];

    /// <summary>0 where a peak has no ion or the measure is undefined, and 1 on the whole diagonal.</summary>
    public double[][] Among(IReadOnlyList<int?> ions)
    {
        var table = new double[ions.Count][];
        for (var i = 0; i < table.Length; i++)
        {
            table[i] = new double[table.Length];
            table[i][i] = 1;
            for (var j = 0; j < i; j++)
            {
                table[i][j] = table[j][i] = ions[i] is { } a && ions[j] is { } b ? Between(a, b) : 0;
            }
        }

        return table;
    }

    private double Between(int a, int b)
    {
        if (!known.TryGetValue((a, b), out var value))
        {
            known[(a, b)] = value = measure switch
            {
                ImageCorrelation.Spearman => Sums.Pearson(MidRanks(left.Read(a)), MidRanks(right.Read(b))),
                ImageCorrelation.Cosine => Cosine(left.Read(a), right.Read(b)),
                _ => Sums.Pearson(left.Read(a), right.Read(b)),
            };
        }

        return value;
    }

    private static double Cosine(ReadOnlySpan<float> x, ReadOnlySpan<float> y) =>
        Math.Sqrt(Sums.OfProducts(x, x) * Sums.OfProducts(y, y)) is > 0 and var lengths ? Sums.OfProducts(x, y) / lengths : 0;

    private static float[] MidRanks(ReadOnlySpan<float> image)
    {
        var (sorted, pixels, ranks) = (image.ToArray(), Enumerable.Range(0, image.Length).ToArray(), new float[image.Length]);
        Array.Sort(sorted, pixels);
        for (int first = 0, end = 0; first < sorted.Length; first = end)
        {
            while (end < sorted.Length && sorted[end] == sorted[first])
            {
                end++;
            }

            for (var i = first; i < end; i++)
            {
                ranks[pixels[i]] = (first + end) / 2f;
            }
        }

        return ranks;
    }
}
