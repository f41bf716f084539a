using MsiPS.Engine.Import.Alignment;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>What a sample of profile spectra shows about the instrument.</summary>
/// <param name="Settings">For picking every spectrum.</param>
/// <param name="Peaks">The sample's, as picked with them.</param>
/// <param name="Noise">The sample's median noise along m/z.</param>
/// <param name="Range">The m/z that the sample covers.</param>
/// <param name="LargestIntensity">The sample's highest point.</param>
internal sealed record ProfileSurvey(
    PickerSettings Settings, Peak[][] Peaks, MzCurve Noise, MzRange Range, float LargestIntensity)
{
    /// <summary>Enough for what varies little between pixels: a shared axis, and the width of peaks.</summary>
    private const int FewSpectra = 12;

    /// <summary>Float32 rounding, as a share of the highest point: the noise of a spectrum that has none.</summary>
    private const float RoundingNoise = 2e-7f;

    public static ProfileSurvey Measure(IAcquisition file, int[] sample, ImportOptions options, Work work)
    {
        int[] few = [.. sample.Take(FewSpectra)];
        var points = MeasurePoints(file, file.SharedMz is null ? sample : few, work);
        var signalToNoise = options.SignalToNoise ?? ImportOptions.DefaultSignalToNoise;
        var settings = new PickerSettings(points.ScanSpacing, signalToNoise)
        {
            CountSize = points.Scale.CountSize,
            NoiseFloor = Math.Max(points.Scale.CountSize, RoundingNoise * points.Scale.Largest),
            SmoothingWindow = options.SmoothingWindow,
        };
        var forArea = options.PicksByHeight ? null : SettingsForArea(file, sample, settings, points, work);
        settings = forArea ?? settings with { PeakWidth = PeakWidthSurvey.Measure(file, few, settings, work) };

        var picked = PickedSpectrum.PickAll(file, sample, settings, work);
        var hasNoiseRemoved = settings.CountSize == 0 && picked.Any(spectrum => spectrum.IsCutOff);
        if (hasNoiseRemoved && settings.PeakWidth is { } width)
        {
            // The noise is a property of the data, so it is measured at the default threshold whatever the user's is.
            var defaults = settings with { SignalToNoise = ImportOptions.DefaultSignalToNoise };
            var usual = options.SignalToNoise is null ? picked : PickedSpectrum.PickAll(file, sample, defaults, work);
            settings = settings with { CutOffNoise = MeasureCutOffNoise(usual, width, points.Scale.Smallest, work) };
            picked = PickedSpectrum.PickAll(file, sample, settings, work);
        }

        var peaks = Array.ConvertAll(picked, spectrum => spectrum.Peaks);
        var noise = MedianNoise(picked, settings.ScanSpacing.Mz);
        return new ProfileSurvey(settings, peaks, noise, points.Range, points.Scale.Largest);
    }

    /// <summary>Null where the peaks are to be picked by height.</summary>
    private static PickerSettings? SettingsForArea(
        IAcquisition file, int[] sample, PickerSettings settings, StoredPoints points, Work work)
    {
        if (file.SummedCentroids is not { } summed)
        {
            return CountSurvey.SettingsForArea(file, sample, settings, points.EventSize, work);
        }

        // Without stray ions, the faintest point stands for one, so that no real peak is taken for less.
        var width = summed.PeakWidth(points.Range);
        var oneIon = StrayIons.Intensity(file, [.. sample.Take(FewSpectra)], width, work) ?? points.Scale.Smallest;
        var ofPulses = settings with { PeakWidth = width, CountSize = oneIon, HasWholeCounts = false };
        return CountSurvey.SettingsForPulses(file, sample, ofPulses, work);
    }

    private static StoredPoints MeasurePoints(IAcquisition file, int[] pixels, Work work)
    {
        var reader = file.NewReader();
        var spacing = new ScanSpacing();
        var scales = new List<IntensityScale>();
        var lowMz = double.MaxValue;
        double highMz = 0;
        foreach (var pixel in pixels)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var spectrum = reader.Read(pixel);
            spacing.Add(spectrum.Mz, spectrum.Intensity);
            scales.Add(IntensityScale.Measure(spectrum.Intensity));
            lowMz = Math.Min(lowMz, spectrum.Mz[0]);
            highMz = Math.Max(highMz, spectrum.Mz[^1]);
        }

        var scaleOfAll = new IntensityScale(
            scales.Max(scale => scale.Largest),
            scales.Min(scale => scale.Smallest),
            (float)Quantiles.Median(scales.Select(scale => (double)scale.CountSize)));
        var range = new MzRange(lowMz, highMz);
        var scanSpacing = file.SummedCentroids?.ScanSpacing(range) ?? spacing.Curve() ?? throw NoProfile(file);
        var eventSize = (float)Quantiles.Median(scales.Select(scale => (double)scale.EventSize));
        return new StoredPoints(scanSpacing, range, scaleOfAll, eventSize);
    }

    private static float MeasureCutOffNoise(PickedSpectrum[] picked, MzCurve peakWidth, float smallestPoint, Work work)
    {
        Peak[][] spectra = [.. picked.Select(spectrum => spectrum.Peaks).Where(peaks => peaks.Length > 0)];
        var aligned = RunScale.Measure(spectra, work).Aligned;
        return CutOffNoise.Estimate(aligned, peakWidth, smallestPoint, ImportOptions.DefaultSignalToNoise);
    }

    private static MzCurve MedianNoise(PickedSpectrum[] picked, double[] knots)
    {
        double MedianAt(double mz) => Quantiles.Median(picked.Select(spectrum => spectrum.Noise.At(mz)));
        return new MzCurve(knots, Array.ConvertAll(knots, MedianAt));
    }

    private static MsiException NoProfile(IAcquisition file) => new(
        "NoPeaksFound",
        ErrorKind.InvalidData,
        $"The spectra of '{file.Path}' have one point each, so they are no profiles. Give -SpectrumType Centroid.");

    /// <summary>What the spectra show before any picking.</summary>
    private sealed record StoredPoints(MzCurve ScanSpacing, MzRange Range, IntensityScale Scale, float EventSize);
}
