using System.Globalization;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>The binning tolerance where the user gives none, as a function of the range of drift, in ppm, that stays in the data.</summary>
internal static class DefaultTolerance
{
    private const double UsualScans = 6;

    /// <summary>
    /// In peak widths: a weak peak's centre wanders by up to the first, and two ions are resolved from a little above the second.
    /// </summary>
    private const double LeastWidths = 0.5;
    private const double MostWidths = 0.8;

    /// <summary>A mass scale is rarely truer than this, and later steps match formulas within the tolerance.</summary>
    private const double UsualLeastPpm = 5;
    private const double UnknownPpm = 10;

    /// <summary>A tolerance spans a whole step of rounded m/z, with room for the histogram's cells.</summary>
    private const double LatticeSteps = 1.3;

    /// <summary>Six scans (Baquer 2020), unless peaks are much wider than that, or much narrower and steady.</summary>
    public static Func<double, MassTolerance> ForProfile(PickerSettings picking, Peak[][] alignedSpectra)
    {
        var (spacing, width, scatterPpm) = (picking.ScanSpacing, picking.PeakWidth, PeakScatter.TolerancePpm(alignedSpectra) ?? 0);
        double[] all =
            [.. alignedSpectra.Take(8).SelectMany(peaks => peaks).Select(peak => peak.Mz).DefaultIfEmpty(spacing.Mz[spacing.Mz.Length / 2])];
        double[] mz = [Quantiles.InPlace(all, 0.02), Quantiles.InPlace(all, 0.5), Quantiles.InPlace(all, 0.98)];
        double Wanted(double at) => width is null
            ? UsualScans * spacing.At(at)
            : Math.Clamp(UsualScans * spacing.At(at), LeastWidths * width.At(at), Math.Max(MostWidths * width.At(at), scatterPpm * 1e-6 * at));

        double InUnit(ToleranceUnit unit, double at, double driftPpm) =>
            WithDrift(Wanted(at), driftPpm * 1e-6 * at) / new MassTolerance(1, unit).DaltonsAt(at, spacing);

        // One figure must serve the whole range, so it takes the unit in which it varies least. Scans win a near tie.
        return driftPpm =>
        {
            var (unit, values) = new[] { ToleranceUnit.Scans, ToleranceUnit.Ppm, ToleranceUnit.Da }
                .Select(unit => (Unit: unit, Values: Array.ConvertAll(mz, at => InUnit(unit, at, driftPpm))))
                .MinBy(choice => choice.Values.Max() / choice.Values.Min() * (choice.Unit == ToleranceUnit.Scans ? 1 : 1.25));
            return Rounded(Quantiles.Median(values), unit);
        };
    }

    public static Func<double, MassTolerance> ForCentroids(Peak[][] storedSpectra, Peak[][] alignedSpectra, Work work)
    {
        var resolvedPpm = ClosestNeighboursPpm(alignedSpectra) / 2;
        var scatterPpm = PeakScatter.TolerancePpm(alignedSpectra) is { } measured
            ? Math.Max(measured, Math.Min(UsualLeastPpm, resolvedPpm))
            : Math.Min(UnknownPpm, resolvedPpm);
        if (MzLattice.StepPpm(storedSpectra) is > 0 and var stepPpm)
        {
            work.Record("MzStepPpm", Math.Round(stepPpm, 1));
            scatterPpm = Math.Max(scatterPpm, LatticeSteps * stepPpm);
        }

        return driftPpm => Rounded(WithDrift(scatterPpm, driftPpm), ToleranceUnit.Ppm);
    }

    /// <summary>The distance at which the instrument still parts two peaks, as far as the spectra show it; at least 2 ppm.</summary>
    private static double ClosestNeighboursPpm(Peak[][] spectra)
    {
        var gaps = spectra.Take(8).SelectMany(peaks => peaks.Skip(1).Select((peak, i) => 1e6 * (1 - (peaks[i].Mz / peak.Mz)))).ToList();
        return gaps.Count == 0 ? double.MaxValue : Math.Max(2, Quantiles.At(gaps, 0.01));
    }

    /// <summary>Pixels at the two ends of the drift must stay within one tolerance of each other.</summary>
    private static double WithDrift(double tolerance, double drift) => Math.Sqrt((tolerance * tolerance) + (drift * drift));

    /// <summary>To two digits, so that the recorded tolerance is the one used and can be typed.</summary>
    private static MassTolerance Rounded(double value, ToleranceUnit unit) =>
        new(double.Parse(Invariant($"{value:G2}"), CultureInfo.InvariantCulture), unit);
}
