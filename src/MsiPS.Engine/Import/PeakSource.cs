using MsiPS.Engine.Import.Calibration;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Gives a pixel's peaks, which hold until the next call. One serves one thread.</summary>
internal delegate PeakList ReadPeaks(int pixel);

/// <summary>
/// Reads each pixel as peaks on the corrected mass scale, and notes on the way what the matrix records of the spectra.
/// </summary>
/// <param name="file">The spectra.</param>
/// <param name="survey">Null takes the stored points as they are, negative ones too.</param>
/// <param name="options">With fixed bins, a profile's points stand in for its peaks.</param>
internal sealed class PeakSource(IAcquisition file, Survey? survey, ImportOptions options)
{
    private readonly List<ProfileSum> profileSums = [];
    private readonly bool[] isUnaligned = new bool[file.PixelCount];
    private readonly double[] lowMz = new double[file.PixelCount];
    private readonly double[] highMz = new double[file.PixelCount];
    private readonly MassError calibration = survey?.Calibration ?? default;
    private readonly double[]? profileAxis = ChooseProfileAxis(file, survey?.Profile, options);

    /// <summary>Picked profiles add to the mean profile, so each may be read only once.</summary>
    public bool PicksPeaks => profileAxis is not null;

    public double[] RawTic { get; } = new double[file.PixelCount];

    public int UnalignedCount => isUnaligned.Count(each => each);

    /// <summary>Otherwise the range can differ between pixels, and is known only once all have been read.</summary>
    public bool IsRangeKnown => file.SharedMz is not null && !options.CorrectsMasses;

    /// <summary>From the lowest stored point to the highest.</summary>
    public MzRange StoredRange()
    {
        if (IsRangeKnown)
        {
            return new MzRange(file.SharedMz![0], file.SharedMz[^1]);
        }

        // An empty spectrum has left its zero.
        var lowest = lowMz.Where(mz => mz > 0).DefaultIfEmpty().Min();
        return new MzRange(lowest, highMz.Max());
    }

    /// <summary>The part of the stored range that was asked for; null for none.</summary>
    public MzRange? CoveredRange()
    {
        var stored = StoredRange();
        if (options.MzRange is not { } asked)
        {
            return stored;
        }

        var overlaps = asked.Low <= stored.High && asked.High >= stored.Low;
        return overlaps ? new MzRange(Math.Max(asked.Low, stored.Low), Math.Min(asked.High, stored.High)) : null;
    }

    public MeanProfile? MeanProfile() => profileAxis is null
        ? null
        : ProfileSum.Mean(profileSums, profileAxis, file.PixelCount, calibration, options.MzRange);

    public ReadPeaks NewReader()
    {
        var reader = file.NewReader();
        var picker = NewPicker();
        var sum = NewProfileSum();
        var peaks = new PeakList();
        return pixel =>
        {
            Read(pixel, reader.Read(pixel), picker, sum, peaks);
            return peaks;
        };
    }

    /// <summary>The axis of the mean profile; null where no peaks are picked.</summary>
    private static double[]? ChooseProfileAxis(IAcquisition file, ProfileSurvey? profile, ImportOptions options)
    {
        if (profile is null || options.BinWidth is not null)
        {
            return null;
        }

        return file.SharedMz ?? ProfileSum.AxisFor(profile.Range, profile.Settings.ScanSpacing);
    }

    /// <summary>Alignment needs a profile's peaks even where its points are what is binned.</summary>
    private PeakPicker? NewPicker()
    {
        var needsPeaks = PicksPeaks || options.Aligns;
        return needsPeaks && survey?.Profile is { } profile
            ? new PeakPicker(profile.Settings, isAxisShared: file.SharedMz is not null)
            : null;
    }

    private ProfileSum? NewProfileSum()
    {
        if (profileAxis is null)
        {
            return null;
        }

        var sum = new ProfileSum(profileAxis, new SumGrid(survey!.LargestHeight));
        lock (profileSums)
        {
            profileSums.Add(sum);
        }

        return sum;
    }

    private void Read(int pixel, PixelSpectrum stored, PeakPicker? picker, ProfileSum? sum, PeakList peaks)
    {
        RawTic[pixel] = Sums.Total(stored.Intensity);
        var mz = stored.Mz;
        ReadOnlySpan<float> signal = stored.Intensity;
        if (picker is null)
        {
            peaks.SetToPoints(mz, signal);
        }
        else
        {
            picker.Pick(ref mz, ref signal, peaks);
        }

        var drift = MeasureDrift(pixel, peaks);
        sum?.Add(mz, signal, drift);

        var pickedOnlyToAlign = picker is not null && !PicksPeaks;
        if (pickedOnlyToAlign)
        {
            peaks.SetToPoints(stored.Mz, stored.Intensity);
        }

        drift.Correct(peaks.Span);
        calibration.Correct(peaks.Span);
        if (survey is not null)
        {
            peaks.KeepPositiveWithin(options.MzRange?.Low ?? 0, options.MzRange?.High ?? double.MaxValue);
        }

        if (!stored.Mz.IsEmpty)
        {
            lowMz[pixel] = calibration.Corrected(drift.Corrected(stored.Mz[0]));
            highMz[pixel] = calibration.Corrected(drift.Corrected(stored.Mz[^1]));
        }
    }

    /// <summary>No error where the pixel is not aligned. An empty pixel does not count as a failure.</summary>
    private MassError MeasureDrift(int pixel, PeakList peaks)
    {
        if (peaks.Count == 0 || survey?.Aligner is not { } aligner)
        {
            return default;
        }

        var error = aligner.ErrorOf(peaks.Span);
        isUnaligned[pixel] = error is null;
        return error ?? default;
    }
}
