using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Fits the full width at half maximum as a power of m/z: 0 for an ion trap, about 1 for time of flight, 1.5 for an Orbitrap.</summary>
internal static class PeakWidths
{
    private const int SegmentCount = 8;
    private const int PeaksPerSegment = 12;

    /// <summary>
    /// Takes the median of the slopes between the strongest peaks of each part of the range (the Theil-Sen line). Strong peaks weigh most,
    /// since a part may hold only noise, which has another width.
    /// </summary>
    public static MzCurve Fit(List<(Peak Peak, double Width)> peaks, MzCurve scanSpacing)
    {
        double low = Math.Log(peaks.Min(each => each.Peak.Mz)), span = Math.Log(peaks.Max(each => each.Peak.Mz)) - low + 1e-9;
        var strongest = peaks.GroupBy(each => (int)(SegmentCount * (Math.Log(each.Peak.Mz) - low) / span))
            .SelectMany(segment => segment.OrderByDescending(each => each.Peak.Height).Take(PeaksPerSegment))
            .ToList();

        // The very strongest may be saturated, so they count no more than the next.
        var enough = Quantiles.At(strongest.Select(each => (double)each.Peak.Height), 0.9);
        var points = strongest.ConvertAll(
            each => (X: Math.Log(each.Peak.Mz), Y: Math.Log(each.Width), Weight: Math.Pow(Math.Min(1, each.Peak.Height / enough), 2)));
        var slopes = points.SelectMany(
            a => points.Where(b => b.X > a.X + 0.25).Select(b => (Value: (b.Y - a.Y) / (b.X - a.X), Weight: a.Weight * b.Weight)))
            .ToArray();
        var power = slopes.Sum(slope => slope.Weight) >= 0.1
            ? Math.Clamp(WeightedMedian(slopes), 0, 2)
            : Math.Max(1, ScanSpacing.PowerOf(scanSpacing));
        var level = WeightedMedian([.. points.Select(point => (point.Y - (power * point.X), point.Weight))]);
        return new MzCurve(scanSpacing.Mz, Array.ConvertAll(scanSpacing.Mz, mz => Math.Exp(level) * Math.Pow(mz, power)));
    }

    private static double WeightedMedian((double Value, double Weight)[] items)
    {
        double[] values = Array.ConvertAll(items, item => item.Value), weights = Array.ConvertAll(items, item => item.Weight);
        Array.Sort(values, weights);
        var rest = weights.Sum() / 2;
        return values[Array.FindIndex(weights, weight => (rest -= weight) <= 0)];
    }
}
