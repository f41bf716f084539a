using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Turns a profile spectrum into peaks: baseline and noise, smoothing, and maxima above the noise. One serves one
/// thread.
/// </summary>
internal sealed class PeakPicker
{
    /// <summary>
    /// A narrow peak's apex can be higher than its highest point, so maxima are measured from this share of the
    /// threshold on. A lower share costs time on noise.
    /// </summary>
    private const float CandidateShare = 0.7f;

    private readonly PickerSettings settings;
    private readonly bool isAxisShared;
    private readonly GapFiller gaps;
    private readonly SavitzkyGolay smoother = new();
    private readonly SegmentLayout layout;
    private readonly CountPicker? counts;
    private bool canReuseLayout;
    private float[] signal = [];
    private float[] smoothed = [];

    /// <param name="settings">From the survey.</param>
    /// <param name="isAxisShared">Whether every spectrum has the same m/z, so that it is laid out only once.</param>
    public PeakPicker(PickerSettings settings, bool isAxisShared)
    {
        this.settings = settings;
        this.isAxisShared = isAxisShared;
        gaps = new GapFiller(settings);
        layout = new SegmentLayout(settings, smoother);
        counts = settings.PicksByArea ? new CountPicker(settings) : null;
    }

    /// <summary>Where set, it receives each peak's full width at half maximum in daltons.</summary>
    public List<double>? Widths { get; init; }

    /// <summary>Whether any part of the last spectrum rested on zeros.</summary>
    public bool IsCutOff => layout.Segments.ToArray().Any(segment => segment.Background.IsCutOff);

    /// <summary>The last spectrum's noise along m/z.</summary>
    public MzCurve Noise()
    {
        if (counts is not null)
        {
            return counts.Noise();
        }

        var segments = layout.Segments.ToArray();
        return new MzCurve(
            Array.ConvertAll(segments, segment => segment.Mz),
            Array.ConvertAll(segments, segment => (double)segment.Noise));
    }

    /// <summary>
    /// Replaces the peaks. Afterwards the spans hold the spectrum above its baseline, with any left-out zeros put back.
    /// Ion counts keep their background.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public void Pick(scoped ref ReadOnlySpan<double> mz, scoped ref ReadOnlySpan<float> intensity, PeakList peaks)
    {
        peaks.Resize(0);
        Widths?.Clear();
        if (mz.IsEmpty)
        {
            return;
        }

        if (counts is not null)
        {
            counts.Pick(mz, intensity, peaks);
            gaps.Fill(ref mz, ref intensity);
            return;
        }

        if (!canReuseLayout)
        {
            var hadGaps = gaps.Fill(ref mz, ref intensity);
            canReuseLayout = isAxisShared && !hadGaps;
            layout.LayOut(mz);
            MakeRoomFor(mz.Length);
        }

        var segments = layout.Segments;
        EstimateBackground(intensity, segments);
        BaselineSubtraction.Subtract(intensity, segments, signal);
        intensity = signal.AsSpan(0, mz.Length);

        for (var i = 0; i < segments.Length; i++)
        {
            segments[i].Noise = NoiseAt(segments, i);
            smoother.Smooth(intensity, smoothed, segments[i].Start, segments[i].End, segments[i].HalfWindow);
        }

        foreach (ref var segment in segments)
        {
            FindPeaks(mz, segment, peaks);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void EstimateBackground(ReadOnlySpan<float> intensity, Span<Segment> segments)
    {
        if (intensity.Length < SegmentLayout.ShortSpectrumPoints)
        {
            segments[0].Background = Background.EstimateForShortSpectrum(intensity);
            return;
        }

        foreach (ref var segment in segments)
        {
            segment.Background = Background.Estimate(intensity[segment.Start..segment.End]);
        }
    }

    private void MakeRoomFor(int points)
    {
        if (signal.Length < points)
        {
            // A quarter more, since the next spectrum may be a little longer.
            signal = new float[points + (points / 4)];
            smoothed = new float[signal.Length];
        }
    }

    /// <summary>The median of three segments, since crowded peaks can pass for noise in one.</summary>
    [MethodImpl(Jit.Optimized)]
    private float NoiseAt(ReadOnlySpan<Segment> segments, int i)
    {
        var before = segments[Math.Max(i - 1, 0)].Background.Noise;
        var own = segments[i].Background.Noise;
        var after = segments[Math.Min(i + 1, segments.Length - 1)].Background.Noise;
        var median = Math.Max(Math.Min(before, own), Math.Min(Math.Max(before, own), after));

        var cutOffNoise = segments[i].Background.IsCutOff ? settings.CutOffNoise : 0;
        return Math.Max(median, Math.Max(settings.NoiseFloor, cutOffNoise));
    }

    [MethodImpl(Jit.Optimized)]
    private unsafe void FindPeaks(ReadOnlySpan<double> mz, in Segment segment, PeakList peaks)
    {
        var threshold = (float)(settings.SignalToNoise * segment.Noise * segment.HeightKept);
        var leastPoint = CandidateShare * threshold;
        var leastPoints = new Vector<float>(leastPoint);
        var shape = new PeakShape(
            signal.AsSpan(0, mz.Length),
            smoothed.AsSpan(0, mz.Length),
            segment.Noise,
            settings.CountSize,
            segment.HalfWindow);

        // A maximum needs a neighbour on each side.
        var start = Math.Max(segment.Start, 1);
        var end = Math.Min(segment.End, mz.Length - 1);
        fixed (float* y = smoothed)
        {
            for (var block = start; block < end; block += Vector<float>.Count)
            {
                // Most of a spectrum is noise, which is passed over a vector at a time.
                var blockEnd = block + Vector<float>.Count;
                if (blockEnd <= end && !Vector.GreaterThanAny(Lanes.Load(y + block), leastPoints))
                {
                    continue;
                }

                blockEnd = Math.Min(blockEnd, end);
                for (var i = block; i < blockEnd; i++)
                {
                    var isCandidate = y[i] > leastPoint && y[i] > y[i - 1] && y[i] >= y[i + 1];
                    if (isCandidate && shape.TryMeasure(i, out var peak) && peak.Height >= threshold)
                    {
                        Add(peak, mz, segment.HeightKept, peaks);
                    }
                }
            }
        }
    }

    /// <summary>Turns points into m/z, and makes up for the height that smoothing took.</summary>
    [MethodImpl(Jit.Optimized)]
    private void Add(in PeakApex peak, ReadOnlySpan<double> mz, float heightKept, PeakList peaks)
    {
        var below = Math.Min((int)peak.Position, mz.Length - 2);
        var step = mz[below + 1] - mz[below];
        peaks.Add(mz[below] + ((peak.Position - below) * step), peak.Height / heightKept);
        Widths?.Add(peak.Width * step);
    }
}
