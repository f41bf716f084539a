using System.Globalization;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>The binning tolerance that covers a range of drift, in ppm, which stays in the data.</summary>
internal delegate MassTolerance ToleranceForDrift(double driftPpm);

/// <summary>The binning tolerance where the user gives none.</summary>
internal static class DefaultTolerance
{
    /// <summary>The tolerance of Baquer 2020.</summary>
    private const double UsualScans = 6;

    /// <summary>A weak peak's centre wanders by up to this share of its width.</summary>
    private const double LeastPeakWidths = 0.5;

    /// <summary>Two ions are resolved from a little above this distance.</summary>
    private const double MostPeakWidths = 0.8;

    /// <summary>A mass scale is rarely truer than this, and later steps match formulas within the tolerance.</summary>
    private const double UsualLeastPpm = 5;

    /// <summary>Twice that, for spectra that have too little in common to show their scatter.</summary>
    private const double UnknownScatterPpm = 10;

    /// <summary>Closer peaks of one spectrum are more often one peak, split or repeated.</summary>
    private const double LeastGapPpm = 2;

    /// <summary>A tolerance spans a whole step of rounded m/z, with room for the histogram's cells.</summary>
    private const double LatticeSteps = 1.3;

    /// <summary>Scans are the papers' unit, so another must vary less by this factor to be chosen.</summary>
    private const double ScansAdvantage = 1.25;

    /// <summary>A change of unit may narrow the tolerance to this share at an end, which costs few peaks.</summary>
    private const double LeastShareOfSteady = 0.8;

    /// <summary>So many spectra show where peaks lie. More would only cost time.</summary>
    private const int SpectraSampled = 8;

    /// <summary>The low end, the middle and the high end of the peaks' m/z, clear of a few outlying ones.</summary>
    private static readonly double[] RangeQuantiles = [0.02, 0.5, 0.98];

    private static readonly ToleranceUnit[] Units = [ToleranceUnit.Scans, ToleranceUnit.Ppm, ToleranceUnit.Da];

    /// <summary>Six scans, unless peaks are much wider than that, or much narrower and steady.</summary>
    public static ToleranceForDrift ForProfile(PickerSettings picking, Peak[][] alignedSpectra)
    {
        var spacing = picking.ScanSpacing;
        var scatterPpm = PeakScatter.TolerancePpm(alignedSpectra) ?? 0;
        var mz = LowMiddleAndHighMz(alignedSpectra, spacing);
        var daltons = Array.ConvertAll(mz, each => ProfileDaltons(each, picking, scatterPpm));
        var steady = BySteadiness(mz, daltons, spacing).First();

        // A drift in ppm favours that unit, which at the low end can be narrower than the peaks need without any drift.
        bool CoversPeaks(MassTolerance tolerance) => tolerance.Unit == steady.Unit || Array.TrueForAll(
            mz, each => tolerance.DaltonsAt(each, spacing) >= LeastShareOfSteady * steady.DaltonsAt(each, spacing));

        return driftPpm =>
        {
            double[] widened = [.. mz.Select((each, i) => WithDrift(daltons[i], driftPpm * 1e-6 * each))];
            return BySteadiness(mz, widened, spacing).First(CoversPeaks);
        };
    }

    /// <summary>What the peaks' scatter needs, and the steps of m/z that were rounded.</summary>
    public static ToleranceForDrift ForCentroids(Peak[][] storedSpectra, Peak[][] alignedSpectra, Work work)
    {
        var resolvedPpm = Math.Max(LeastGapPpm, PeakGaps.ClosestPpm(alignedSpectra) ?? double.MaxValue) / 2;
        var tolerancePpm = PeakScatter.TolerancePpm(alignedSpectra) is { } scatterPpm
            ? Math.Max(scatterPpm, Math.Min(UsualLeastPpm, resolvedPpm))
            : Math.Min(UnknownScatterPpm, resolvedPpm);

        var stepPpm = MzLattice.StepPpm(storedSpectra);
        if (stepPpm > 0)
        {
            work.Record("MzStepPpm", Math.Round(stepPpm, 1));
            tolerancePpm = Math.Max(tolerancePpm, LatticeSteps * stepPpm);
        }

        return driftPpm => Rounded(WithDrift(tolerancePpm, driftPpm), ToleranceUnit.Ppm);
    }

    private static double[] LowMiddleAndHighMz(Peak[][] spectra, MzCurve spacing)
    {
        var middleOfAxis = spacing.Mz[spacing.Mz.Length / 2];
        var peaks = spectra.Take(SpectraSampled).SelectMany(spectrum => spectrum);
        double[] mz = [.. peaks.Select(peak => peak.Mz).DefaultIfEmpty(middleOfAxis)];
        return Array.ConvertAll(RangeQuantiles, quantile => Quantiles.At(mz, quantile));
    }

    private static double ProfileDaltons(double mz, PickerSettings picking, double scatterPpm)
    {
        var usual = UsualScans * picking.ScanSpacing.At(mz);
        if (picking.PeakWidth is null)
        {
            return usual;
        }

        var width = picking.PeakWidth.At(mz);
        if (picking.PicksByArea)
        {
            // The centre of one or two counts wanders as far as a peak reaches.
            return MostPeakWidths * width;
        }

        var most = Math.Max(MostPeakWidths * width, scatterPpm * 1e-6 * mz);
        return Math.Clamp(usual, LeastPeakWidths * width, most);
    }

    /// <summary>One figure must serve the whole range, so the unit in which it varies least comes first.</summary>
    private static IEnumerable<MassTolerance> BySteadiness(double[] mz, double[] daltons, MzCurve spacing)
    {
        double[] ValuesIn(ToleranceUnit unit) =>
            [.. mz.Select((each, i) => daltons[i] / new MassTolerance(1, unit).DaltonsAt(each, spacing))];

        double VariationIn(ToleranceUnit unit)
        {
            var values = ValuesIn(unit);
            var ratio = values.Max() / values.Min();
            return unit == ToleranceUnit.Scans ? ratio : ratio * ScansAdvantage;
        }

        return Units.OrderBy(VariationIn).Select(unit => Rounded(Quantiles.Median(ValuesIn(unit)), unit));
    }

    /// <summary>
    /// Pixels at the two ends of the drift must stay within one tolerance of each other. Scatter and drift are
    /// independent, so they add in quadrature.
    /// </summary>
    private static double WithDrift(double tolerance, double drift) =>
        Math.Sqrt((tolerance * tolerance) + (drift * drift));

    /// <summary>To two digits, so that the recorded tolerance is the one used and can be typed.</summary>
    private static MassTolerance Rounded(double value, ToleranceUnit unit) =>
        new(double.Parse(Invariant($"{value:G2}"), CultureInfo.InvariantCulture), unit);
}
