using MsiPS.Engine.Import.Calibration;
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
internal sealed record ProfileSurvey(PickerSettings Settings, Peak[][] Peaks, MzCurve Noise, MzRange Range, float LargestIntensity)
{
    private const int SpectraForWidth = 12;

    /// <summary>Float32 rounding, as a share of the highest point: the noise of a spectrum that has none.</summary>
    private const float RoundingNoise = 2e-7f;

    public static ProfileSurvey Measure(IAcquisition file, int[] sample, ImportOptions options, Work work)
    {
        var (spacing, scales, reader) = (new ScanSpacing(), new List<IntensityScale>(), file.NewReader());
        double low = double.MaxValue, high = 0;
        foreach (var pixel in file.SharedMz is null ? sample : sample.Take(SpectraForWidth))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var spectrum = reader.Read(pixel);
            spacing.Add(spectrum.Mz, spectrum.Intensity);
            scales.Add(IntensityScale.Measure(spectrum.Intensity));
            (low, high) = (Math.Min(low, spectrum.Mz[0]), Math.Max(high, spectrum.Mz[^1]));
        }

        var largest = scales.Max(scale => scale.Largest);
        var countSize = (float)Quantiles.Median(scales.Select(scale => (double)scale.CountSize));
        var settings = new PickerSettings(spacing.Curve() ?? throw NoProfile(file), options.SignalToNoise ?? ImportOptions.DefaultSignalToNoise)
        {
            CountSize = countSize,
            NoiseFloor = Math.Max(countSize, RoundingNoise * largest),
            SmoothingWindow = options.SmoothingWindow,
        };
        settings = settings with { PeakWidth = MeasureWidth(file, [.. sample.Take(SpectraForWidth)], settings, work) };

        var picked = Pick(file, sample, settings, work);
        if (countSize == 0 && settings.PeakWidth is { } width && picked.Any(each => each.IsCutOff))
        {
            var usual = options.SignalToNoise is null
                ? picked
                : Pick(file, sample, settings with { SignalToNoise = ImportOptions.DefaultSignalToNoise }, work);
            var aligned = Drift.Measure([.. usual.Select(each => each.Peaks).Where(peaks => peaks.Length > 0)], work).Aligned;
            var smallest = scales.Min(scale => scale.Smallest);
            settings = settings with { CutOffNoise = CutOffNoise.Estimate(aligned, width, smallest, ImportOptions.DefaultSignalToNoise) };
            picked = Pick(file, sample, settings, work);
        }

        var knots = settings.ScanSpacing.Mz;
        var noise = new MzCurve(knots, Array.ConvertAll(knots, mz => Quantiles.Median(picked.Select(each => each.Noise.At(mz)))));
        return new(settings, Array.ConvertAll(picked, each => each.Peaks), noise, new MzRange(low, high), largest);
    }

    /// <summary>Starts with a long baseline and no smoothing, which suit any width, and narrows down on what it finds.</summary>
    private static MzCurve? MeasureWidth(IAcquisition file, int[] pixels, PickerSettings settings, Work work)
    {
        const int rounds = 4;
        const double firstPoints = 100, clearSignalToNoise = 10, faintSignalToNoise = 4;
        var spacing = settings.ScanSpacing;
        var trial = settings with
        {
            PeakWidth = new MzCurve(spacing.Mz, Array.ConvertAll(spacing.Daltons, step => firstPoints * step)),
            SignalToNoise = clearSignalToNoise,
            SmoothingWindow = 1,
        };
        MzCurve? width = null;
        for (var round = 0; round < rounds; round++)
        {
            var peaks = Pick(file, pixels, trial, work).SelectMany(each => each.Peaks.Select((peak, i) => (peak, each.Widths[i]))).ToList();
            if (peaks.Count == 0)
            {
                trial = trial with { PeakWidth = width, SignalToNoise = faintSignalToNoise, SmoothingWindow = null };
                continue;
            }

            // Smoothing over half a width does not widen a peak.
            var measured = trial with { PeakWidth = width = PeakWidths.Fit(peaks, spacing) };
            var window = Math.Min((int)(measured.PointsPerPeakAt(Quantiles.Median(peaks.Select(each => each.peak.Mz))) / 2), 101) | 1;
            if (round > 0 && window <= Math.Max(3, 1.2 * (trial.SmoothingWindow ?? window)))
            {
                break;
            }

            trial = measured with { SmoothingWindow = trial.SmoothingWindow is null ? null : window };
        }

        return width;
    }

    private static Picked[] Pick(IAcquisition file, int[] pixels, PickerSettings settings, Work work)
    {
        var picked = new Picked[pixels.Length];
        work.For(
            "Surveying spectra",
            pixels.Length,
            () => (Reader: file.NewReader(), Picker: new PeakPicker(settings, file.SharedMz is not null) { Widths = [] }, Peaks: new PeakList()),
            (i, own) =>
            {
                var spectrum = own.Reader.Read(pixels[i]);
                var mz = spectrum.Mz;
                ReadOnlySpan<float> intensity = spectrum.Intensity;
                own.Picker.Pick(ref mz, ref intensity, own.Peaks);
                picked[i] = new(own.Peaks.Span.ToArray(), [.. own.Picker.Widths!], own.Picker.Noise(), own.Picker.IsCutOff);
            });
        return picked;
    }

    private static MsiException NoProfile(IAcquisition file) => new(
        "NoPeaksFound",
        ErrorKind.InvalidData,
        $"The spectra of '{file.Path}' have one point each, so they are no profiles. Give -SpectrumType Centroid.");

    private sealed record Picked(Peak[] Peaks, double[] Widths, MzCurve Noise, bool IsCutOff);
}
