using MsiPS.Engine.Import.Calibration;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Gives a pixel's peaks, which hold until the next call. One serves one thread.</summary>
internal delegate PeakList ReadPeaks(int pixel);

/// <summary>Reads each pixel as peaks on the corrected mass scale, and notes on the way what the matrix records of the spectra.</summary>
/// <param name="file">The spectra.</param>
/// <param name="survey">Null takes the stored points as they are, negative ones too.</param>
/// <param name="options">With fixed bins, a profile's points stand in for its peaks.</param>
internal sealed class PeakSource(IAcquisition file, Survey? survey, ImportOptions options)
{
    private readonly List<ProfileSum> profileSums = [];
    private readonly bool[] isUnaligned = new bool[file.PixelCount];
    private readonly double[] lowMz = new double[file.PixelCount];
    private readonly double[] highMz = new double[file.PixelCount];
    private readonly double[]? profileAxis = survey?.Profile is { } profile && options.BinWidth is null
        ? file.SharedMz ?? ProfileSum.AxisFor(profile.Range, profile.Settings.ScanSpacing)
        : null;

    /// <summary>Picked profiles add to the mean profile, so each may be read only once.</summary>
    public bool PicksPeaks => profileAxis is not null;

    public double[] RawTic { get; } = new double[file.PixelCount];

    public int UnalignedCount => isUnaligned.Count(each => each);

    /// <summary>From the lowest stored point to the highest. Where it can differ between pixels, it is known once all have been read.</summary>
    public MzRange StoredRange =>
        IsRangeKnown ? new(file.SharedMz![0], file.SharedMz[^1]) : new(lowMz.Where(mz => mz > 0).DefaultIfEmpty().Min(), highMz.Max());

    public bool IsRangeKnown => file.SharedMz is not null && !options.CorrectsMasses;

    public MeanProfile? MeanProfile() =>
        profileAxis is null ? null : ProfileSum.Mean(profileSums, profileAxis, file.PixelCount, survey!.Calibration, options.MzRange);

    public ReadPeaks NewReader()
    {
        var (reader, peaks) = (file.NewReader(), new PeakList());
        var picker = survey?.Profile is { } profile && (PicksPeaks || options.Aligns)
            ? new PeakPicker(profile.Settings, file.SharedMz is not null)
            : null;
        var sum = profileAxis is null ? null : new ProfileSum(profileAxis, new SumGrid(survey!.LargestHeight));
        lock (profileSums)
        {
            profileSums.AddRange(sum is null ? [] : [sum]);
        }

        return pixel =>
        {
            Read(pixel, reader.Read(pixel), picker, sum, peaks);
            return peaks;
        };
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

        var drift = DriftOf(pixel, peaks);
        sum?.Add(mz, signal, drift);
        if (picker is not null && !PicksPeaks)
        {
            peaks.SetToPoints(stored.Mz, stored.Intensity);
        }

        var calibration = survey?.Calibration ?? default;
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

    private MassError DriftOf(int pixel, PeakList peaks)
    {
        var error = peaks.Count > 0 && survey?.Aligner is { } aligner ? aligner.ErrorOf(peaks.Span) : default(MassError);
        isUnaligned[pixel] = error is null;
        return error ?? default;
    }
}
