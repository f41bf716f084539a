using System.Collections.Concurrent;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Import.Alignment;
using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Ledger;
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
    private readonly ConcurrentBag<SignalCoverage> coverages = [];
    private readonly PixelScales? scales = survey?.Alignment.Scales;
    private readonly double[] lowMz = new double[file.PixelCount];
    private readonly double[] highMz = new double[file.PixelCount];
    private readonly double[] peakAreas = new double[file.PixelCount];
    private readonly MassError calibration = survey?.Calibration ?? MassError.None;
    private readonly double[]? profileAxis = ChooseProfileAxis(file, survey?.Profile, options);

    /// <summary>Picked profiles add to the mean profile, so each may be read only once.</summary>
    public bool PicksPeaks => profileAxis is not null;

    public double[] RawTic { get; } = new double[file.PixelCount];

    /// <summary>Where the peaks go is entered here by whoever bins them.</summary>
    public SignalAccounts Accounts { get; } = new(
        file.PixelCount,
        survey?.Heights ?? PeakHeights.Unknown,
        options.BinWidth is null ? survey?.Profile?.Settings : null);

    /// <summary>Otherwise the range can differ between pixels, and is known only once all have been read.</summary>
    public bool IsRangeKnown => file.SharedMz is not null && calibration.IsNone && scales is null;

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

    /// <summary>Once all pixels have been read: the wide stretches of the stored range where none has signal.</summary>
    public MzRange[] EmptyStretches()
    {
        var stored = StoredRange();
        var asMeasured = new MzRange(calibration.Measured(stored.Low), calibration.Measured(stored.High));
        return Array.ConvertAll(SignalCoverage.EmptyIn(coverages, asMeasured), stretch =>
            new MzRange(calibration.Corrected(stretch.Low), calibration.Corrected(stretch.High)));
    }

    public MeanProfile? MeanProfile() => profileAxis is null
        ? null
        : ProfileSum.Mean(profileSums, profileAxis, file.PixelCount, calibration, options.MzRange);

    /// <summary>Once every peak is kept or dropped.</summary>
    public SignalLedger CloseLedger() => Accounts.Close(RawTic, PicksPeaks ? peakAreas : null);

    public ReadPeaks NewReader()
    {
        var reader = file.NewReader();
        var picker = NewPicker();
        var sum = NewProfileSum();
        var peaks = new PeakList();
        var readOther = NewUncorrectedReader();
        var coverage = new SignalCoverage();
        coverages.Add(coverage);
        return pixel =>
        {
            var stored = reader.Read(pixel);
            coverage.Add(stored.Mz, stored.Intensity);
            Read(pixel, stored, picker, sum, peaks, readOther);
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
        var needsPeaks = PicksPeaks || scales is not null;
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

    /// <summary>
    /// It has buffers of its own, so that the pixel in hand stays as it is. Most imports never call it.
    /// </summary>
    private ReadUncorrected NewUncorrectedReader()
    {
        var reader = new Lazy<IPixelReader>(file.NewReader);
        var picker = new Lazy<PeakPicker?>(NewPicker);
        var peaks = new PeakList();
        return pixel =>
        {
            var stored = reader.Value.Read(pixel);
            var mz = stored.Mz;
            ReadOnlySpan<float> signal = stored.Intensity;
            FindPeaks(picker.Value, ref mz, ref signal, peaks);
            return peaks.Span;
        };
    }

    private static void FindPeaks(
        PeakPicker? picker, ref ReadOnlySpan<double> mz, ref ReadOnlySpan<float> signal, PeakList peaks)
    {
        if (picker is null)
        {
            peaks.SetToPoints(mz, signal);
        }
        else
        {
            picker.Pick(ref mz, ref signal, peaks);
        }
    }

    private void Read(
        int pixel, PixelSpectrum stored, PeakPicker? picker, ProfileSum? sum, PeakList peaks, ReadUncorrected readOther)
    {
        RawTic[pixel] = Sums.Total(stored.Intensity);
        var mz = stored.Mz;
        ReadOnlySpan<float> signal = stored.Intensity;
        FindPeaks(picker, ref mz, ref signal, peaks);
        if (PicksPeaks)
        {
            // Noise around the baseline can make the area negative, or larger than all that was stored.
            var area = PeakAreas.Total(mz, signal, peaks.Span, survey!.Profile!.Settings);
            peakAreas[pixel] = Math.Max(0, Math.Min(area, RawTic[pixel]));
        }

        var drift = scales?.ErrorOf(pixel, peaks.Span, readOther) ?? MassError.None;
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
            peaks.KeepPositiveWithin(0, double.MaxValue);
        }

        if (!stored.Mz.IsEmpty)
        {
            lowMz[pixel] = calibration.Corrected(drift.Corrected(stored.Mz[0]));
            highMz[pixel] = calibration.Corrected(drift.Corrected(stored.Mz[^1]));
        }
    }
}
