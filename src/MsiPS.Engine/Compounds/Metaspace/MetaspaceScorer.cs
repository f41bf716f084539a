using System.Runtime.CompilerServices;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Compounds.Metaspace;

/// <summary>METASPACE's three scores of one ion.</summary>
/// <param name="Chaos">Null where the pixels make no image.</param>
/// <param name="Spectral">How well the peaks' heights agree with theory.</param>
/// <param name="Spatial">How well their images correlate.</param>
internal readonly record struct MetaspaceScores(double? Chaos, double Spectral, double Spatial);

/// <summary>Scores patterns as METASPACE does (Palmer 2017), for comparison. One serves one thread.</summary>
/// <param name="matrix">Has the images.</param>
/// <param name="axis">Its ions' m/z, perhaps recalibrated.</param>
/// <param name="grid">Null leaves the chaos out.</param>
internal sealed class MetaspaceScorer(PeakMatrix matrix, double[] axis, ChaosGrid? grid)
{
    /// <summary>METASPACE's default.</summary>
    public const double UsualTolerancePpm = 3;

    private readonly ColumnReader reader = new(matrix);
    private readonly SpatialChaos? chaos = grid is null ? null : new(grid);
    private readonly float[] first = new float[matrix.PixelCount];
    private readonly float[] later = new float[matrix.PixelCount];

    /// <summary>The columns in <see cref="first"/>. An ion's rivals share them, and so their chaos.</summary>
    private (int First, int Count)? firstColumns;
    private double? chaosOfFirst;

    /// <param name="pattern">From <see cref="MetaspacePattern"/>.</param>
    /// <param name="tolerancePpm">Each peak's image is the sum of the columns this near.</param>
    public MetaspaceScores Score(IsotopePeak[] pattern, double tolerancePpm)
    {
        var columns = ColumnsAt(pattern[0], tolerancePpm);
        if (columns != firstColumns)
        {
            Sum(columns, first);
            firstColumns = columns;
            chaosOfFirst = chaos?.Measure(first);
        }

        var observed = new double[pattern.Length];
        observed[0] = TotalUnderFirst(first);
        var correlations = 0.0;
        for (var peak = 1; peak < pattern.Length; peak++)
        {
            columns = ColumnsAt(pattern[peak], tolerancePpm);
            if (columns.Count > 0)
            {
                Sum(columns, later);
                observed[peak] = TotalUnderFirst(later);
                correlations += pattern[peak].Abundance * Sums.Pearson(first, later);
            }
        }

        var hasImage = pattern.Length > 1 && first.Where(value => value > 0).Skip(1).Any();
        var spatial = hasImage ? Math.Clamp(correlations / pattern.Skip(1).Sum(peak => peak.Abundance), 0, 1) : 0;
        return new MetaspaceScores(chaosOfFirst, Spectral(observed, pattern), spatial);
    }

    /// <summary>A score of exactly 1 means a pattern of one peak, and counts as 0.</summary>
    private static double Spectral(double[] observed, IsotopePeak[] pattern)
    {
        if (observed[0] == 0)
        {
            return 0;
        }

        var observedLength = Math.Sqrt(observed.Sum(total => total * total));
        var computedLength = Math.Sqrt(pattern.Sum(peak => peak.Abundance * peak.Abundance));
        var gaps = pattern.Select((peak, i) =>
            Math.Abs((observed[i] / observedLength) - (peak.Abundance / computedLength)));
        var score = 1 - (gaps.Sum() / MetaspacePattern.PeakCount);
        return score == 1 ? 0 : score;
    }

    private (int First, int Count) ColumnsAt(IsotopePeak peak, double tolerancePpm) =>
        MzSearch.Within(axis, peak.Mz, 1e-6 * tolerancePpm * peak.Mz);

    [MethodImpl(Jit.Optimized)]
    private void Sum((int First, int Count) columns, float[] image)
    {
        Array.Clear(image);
        for (var ion = columns.First; ion < columns.First + columns.Count; ion++)
        {
            var column = reader.Read(ion);
            for (var pixel = 0; pixel < image.Length; pixel++)
            {
                image[pixel] += column[pixel];
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private double TotalUnderFirst(float[] image)
    {
        var total = 0.0;
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            total += first[pixel] > 0 ? image[pixel] : 0;
        }

        return total;
    }
}
