using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Calibration;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Everything that must be known before the one pass over all spectra, measured from a sample of them.</summary>
internal sealed class Survey
{
    /// <summary>An ion in this share of the sample can serve as a landmark or a calibrant.</summary>
    private const double CommonShare = 0.1;

    public Survey(IAcquisition file, ImportOptions options, Work work)
    {
        var sample = PixelSample.Choose(file, work);
        Profile = file.SpectrumType == SpectrumType.Profile ? ProfileSurvey.Measure(file, sample, options, work) : null;
        var spectra = Array.FindAll(Profile?.Peaks ?? Centroids(file, sample), peaks => peaks.Length > 0);
        LargestHeight = Profile?.LargestIntensity ?? spectra.Max(peaks => peaks.Max(peak => peak.Height));

        var drift = Drift.Measure(spectra, work);
        var toleranceWithDrift = Profile is null
            ? DefaultTolerance.ForCentroids(spectra, drift.Aligned, work)
            : DefaultTolerance.ForProfile(Profile.Settings, drift.Aligned);
        var still = toleranceWithDrift(0);
        Tolerance = options.Tolerance ?? file.ExportedMatrix?.Tolerance ?? (options.Aligns ? still : toleranceWithDrift(drift.RangePpm));
        DriftPpm = Math.Round(drift.RangePpm, 1);
        work.Record("DriftPpm", DriftPpm);
        if (!options.Aligns && options.BinWidth is null && drift.RangePpm > 1.5 * Math.Min(PpmOf(still, drift.Mz), PpmOf(Tolerance, drift.Mz)))
        {
            work.Warn(
                "MassDrift",
                Invariant($"The mass scale of '{file.Name}' drifts by {drift.RangePpm:F0} ppm between pixels, which can ")
                + (options.Tolerance is null
                    ? $"merge close ions in the tolerance of {Tolerance} that it needs"
                    : $"split ions at the tolerance {Tolerance}")
                + ". Import with -Align.");
        }

        if (options.CorrectsMasses)
        {
            var common = CommonIons(drift.Aligned, still, file.Name, work);
            Aligner = options.Aligns ? new Aligner(common) : null;
            Calibrants = options.Calibrant is { } matrix ? Recalibration.OnMatrix(matrix, common, file.Polarity, file.Name, work)
                : options.ReferenceMz is { } references ? Recalibration.OnReferences(references, common, Tolerance, ScanSpacing, file.Name, work)
                : null;
        }
    }

    /// <summary>Null for centroid data.</summary>
    public ProfileSurvey? Profile { get; }

    public MzCurve? ScanSpacing => Profile?.Settings.ScanSpacing;

    public double LargestHeight { get; }

    public MassTolerance Tolerance { get; }

    /// <summary>Null where the spectra are not aligned.</summary>
    public Aligner? Aligner { get; }

    /// <summary>The error that all spectra share.</summary>
    public MassError Calibration => Calibrants?.Error ?? default;

    /// <summary>Null without a recalibration.</summary>
    public MassCalibration? Calibrants { get; }

    /// <summary>The range of the mass scale between the sampled pixels, to a tenth.</summary>
    public double DriftPpm { get; }

    private static Peak[][] Centroids(IAcquisition file, int[] sample)
    {
        var (reader, peaks) = (file.NewReader(), new PeakList());
        return Array.ConvertAll(sample, pixel =>
        {
            var spectrum = reader.Read(pixel);
            peaks.SetToPoints(spectrum.Mz, spectrum.Intensity);
            peaks.KeepPositiveWithin(0, double.MaxValue);
            return peaks.Span.ToArray();
        });
    }

    private double PpmOf(MassTolerance tolerance, double mz) => 1e6 * tolerance.DaltonsAt(mz, ScanSpacing) / mz;

    /// <summary>Each with its mean height over the sample. They cover every region, which no single reference pixel does.</summary>
    private Peak[] CommonIons(Peak[][] spectra, MassTolerance tolerance, string name, Work work)
    {
        var histogram = new PeakHistogram(new ToleranceAxis(tolerance, ScanSpacing), LargestHeight);
        Array.ForEach(spectra, peaks => histogram.Add(peaks));
        var bins = IonFinder.Find(histogram, (int)Math.Ceiling(CommonShare * spectra.Length), work).Bins;
        var totals = new BinTotals(bins, LargestHeight);
        Array.ForEach(spectra, peaks => totals.Add(peaks, [], 0));
        Peak[] common =
            [.. Enumerable.Range(0, bins.Count).Select(bin => new Peak(totals.MeanMz(bin), (float)(totals.Intensity(bin) / spectra.Length)))];
        return common.Length > 0 ? common : throw new MsiException(
            "NoCommonPeaks",
            ErrorKind.InvalidData,
            $"The spectra of '{name}' have no peak in common to align or recalibrate on. "
            + "Lower -SignalToNoise, or leave out -Align, -Calibrant and -ReferenceMz.");
    }
}
