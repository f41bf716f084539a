namespace MsiPS.Engine.Preprocessing.Picking;

/// <summary>Fits the full width at half maximum as a power of m/z: 0 for an ion trap, about 1 for time of flight, 1.5 for an Orbitrap.</summary>
internal static class PeakWidths
{
    private const int SegmentCount = 8;
    private const int PeaksPerSegment = 16;

    /// <summary>Uses the strongest peaks of each part of the range, and the median of their pairwise slopes (Theil 1950; Sen 1968).</summary>
    public static MzCurve Fit(List<(Peak Peak, double Width)> peaks, MzCurve scanSpacing)
    {
        // Most peaks may be noise, which has another width.
        var least = 3 * Quantiles.Median(peaks.Select(each => (double)each.Peak.Height));
        var strong = peaks.FindAll(each => each.Peak.Height >= least) is { Count: >= 3 } some ? some : peaks;
        double low = Math.Log(strong.Min(each => each.Peak.Mz)), span = Math.Log(strong.Max(each => each.Peak.Mz)) - low + 1e-9;
        var points = strong.GroupBy(each => (int)(SegmentCount * (Math.Log(each.Peak.Mz) - low) / span))
            .SelectMany(segment => segment.OrderByDescending(each => each.Peak.Height).Take(PeaksPerSegment))
            .Select(each => (X: Math.Log(each.Peak.Mz), Y: Math.Log(each.Width)))
            .ToArray();
        var slopes = points.SelectMany(a => points.Where(b => b.X > a.X + 0.25).Select(b => (b.Y - a.Y) / (b.X - a.X))).ToList();
        var power = slopes.Count > 0 ? Math.Clamp(Quantiles.Median(slopes), 0, 2) : Math.Max(1, ScanSpacing.PowerOf(scanSpacing));
        var level = Quantiles.Median(points.Select(point => point.Y - (power * point.X)));
        return new MzCurve(scanSpacing.Mz, Array.ConvertAll(scanSpacing.Mz, mz => Math.Exp(level) * Math.Pow(mz, power)));
    }
}
