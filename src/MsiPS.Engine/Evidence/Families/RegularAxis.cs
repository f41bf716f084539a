using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Tells fixed bins from a list of peaks. One gap that recurs is no grid, since chemistry repeats its gaps too: 8.9 mDa
/// lie between a lipid's second isotope peak and its neighbour. On a grid, gaps of every length are whole bins.
/// </summary>
internal static class RegularAxis
{
    /// <summary>A bin is as wide as this quantile of the gaps, since empty bins may be left out.</summary>
    private const double WidthQuantile = 0.05;

    /// <summary>Rounding puts a gap this far off a whole number of bins. By chance, a fifth come as near.</summary>
    private const double GridTolerance = 0.1;

    /// <summary>On a grid, at least this share of the gaps, and of their different lengths, is whole.</summary>
    private const double ShareOnGrid = 0.9;

    /// <summary>Fewer gaps do not show a grid.</summary>
    private const int FewestGaps = 20;

    /// <summary>So many different lengths, or bins between two others, are no accident of chemistry.</summary>
    private const int FewestWitnesses = 10;

    /// <summary>Bins are even in daltons, in ppm, or in the time of flight.</summary>
    private static readonly Func<double, double>[] Scales = [mz => mz, Math.Log, Math.Sqrt];

    /// <summary>For each column but the last, whether the next is the adjacent bin; null if there is no grid.</summary>
    public static bool[]? Adjacency(double[] mz) => Scales
        .Select(scale => mz.Zip(mz.Skip(1), (lower, upper) => scale(upper) - scale(lower)).ToArray())
        .Where(gaps => gaps.Length >= FewestGaps)
        .Select(InBins)
        .Where(IsGrid)
        .Select(gaps => Array.ConvertAll(gaps, IsOneBin))
        .FirstOrDefault();

    /// <summary>The width's error adds up over a long gap, so it is refined on ever longer ones.</summary>
    private static double[] InBins(double[] gaps)
    {
        var narrow = Quantiles.At(gaps, WidthQuantile);
        var width = Quantiles.Median(gaps.Where(gap => gap <= narrow * (1 + (2 * GridTolerance))));
        var longest = gaps.Max();
        for (var reach = 1.5 * width; reach > 0 && reach < 2 * longest; reach *= 2)
        {
            var whole = Array.FindAll(gaps, gap => gap <= reach && IsWhole(gap / width));
            if (whole.Length > 0)
            {
                width = whole.Sum() / whole.Sum(gap => Math.Round(gap / width));
            }
        }

        return Array.ConvertAll(gaps, gap => gap / width);
    }

    private static bool IsGrid(double[] gaps)
    {
        var lengths = gaps.GroupBy(gap => Math.Round(gap)).Select(Quantiles.Median).ToArray();
        var flanked = gaps.Zip(gaps.Skip(1)).Count(pair => IsOneBin(pair.First) && IsOneBin(pair.Second));
        return AreWhole(gaps) && AreWhole(lengths) && Math.Max(lengths.Length, flanked) >= FewestWitnesses;
    }

    private static bool AreWhole(double[] gaps) => gaps.Count(IsWhole) >= ShareOnGrid * gaps.Length;

    private static bool IsWhole(double bins) => Math.Abs(bins - Math.Max(1, Math.Round(bins))) <= GridTolerance;

    private static bool IsOneBin(double bins) => bins <= 1 + GridTolerance;
}
