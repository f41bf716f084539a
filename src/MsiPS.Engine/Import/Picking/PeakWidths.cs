using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>A picked peak with its full width at half maximum, in daltons.</summary>
internal readonly record struct PeakWithWidth(double Mz, float Height, double Width);

/// <summary>
/// Fits the full width at half maximum as a power of m/z: 0 for an ion trap, about 1 for time of flight, and 1.5 for
/// an Orbitrap.
/// </summary>
internal static class PeakWidths
{
    /// <summary>Each of so many parts of the range gives its strongest peaks, so that no crowded one rules.</summary>
    private const int PartCount = 8;
    private const int PeaksPerPart = 12;

    /// <summary>The very strongest peaks may be saturated, so those above this quantile weigh no more.</summary>
    private const double FullWeightQuantile = 0.9;

    /// <summary>In ln m/z. The slope between closer peaks is mostly the error of their widths.</summary>
    private const double LeastPairDistance = 0.25;

    /// <summary>A pair of strong peaks weighs 1. With less than this in all, the slopes come from noise.</summary>
    private const double LeastSlopeWeight = 0.1;

    /// <summary>
    /// Takes the weighted median of the slopes between pairs of peaks on log scales (the Theil-Sen line). Strong peaks
    /// weigh most, since a part of the range may hold only noise, which has another width.
    /// </summary>
    public static MzCurve Fit(List<PeakWithWidth> peaks, MzCurve scanSpacing)
    {
        var strongest = StrongestOfEachPart(peaks);
        var fullWeightHeight = Quantiles.At(strongest.Select(peak => (double)peak.Height), FullWeightQuantile);
        var points = Array.ConvertAll(strongest, peak => new LogPoint(
            Math.Log(peak.Mz),
            Math.Log(peak.Width),
            Weight: Math.Pow(Math.Min(1, peak.Height / fullWeightHeight), 2)));

        // Where the peaks do not show the power, it is that of the axis's step, and at least a constant resolution's.
        var power = MedianSlope(points) ?? Math.Max(1, ScanSpacing.PowerOf(scanSpacing));
        var intercept = WeightedQuantile.Median(
            Array.ConvertAll(points, point => point.LogWidth - (power * point.LogMz)),
            Array.ConvertAll(points, point => point.Weight));

        var widths = Array.ConvertAll(scanSpacing.Mz, mz => Math.Exp(intercept) * Math.Pow(mz, power));
        return new MzCurve(scanSpacing.Mz, widths);
    }

    private static PeakWithWidth[] StrongestOfEachPart(List<PeakWithWidth> peaks)
    {
        // Keeps the highest m/z inside the last part, and the span above zero.
        const double margin = 1e-9;

        var low = Math.Log(peaks.Min(peak => peak.Mz));
        var span = Math.Log(peaks.Max(peak => peak.Mz)) - low + margin;
        var parts = peaks.GroupBy(peak => (int)(PartCount * (Math.Log(peak.Mz) - low) / span));
        return [.. parts.SelectMany(part => part.OrderByDescending(peak => peak.Height).Take(PeaksPerPart))];
    }

    /// <summary>Null where too few strong peaks lie far enough apart.</summary>
    private static double? MedianSlope(LogPoint[] points)
    {
        var slopes = new List<double>();
        var weights = new List<double>();
        foreach (var low in points)
        {
            foreach (var high in points.Where(point => point.LogMz > low.LogMz + LeastPairDistance))
            {
                slopes.Add((high.LogWidth - low.LogWidth) / (high.LogMz - low.LogMz));
                weights.Add(low.Weight * high.Weight);
            }
        }

        if (weights.Sum() >= LeastSlopeWeight)
        {
            return Math.Clamp(WeightedQuantile.Median([.. slopes], [.. weights]), 0, ScanSpacing.SteepestPower);
        }

        return null;
    }

    private readonly record struct LogPoint(double LogMz, double LogWidth, double Weight);
}
