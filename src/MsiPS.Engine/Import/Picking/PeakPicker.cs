using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Turns a profile spectrum into peaks: baseline and noise, smoothing, and maxima above the noise. One serves one thread.</summary>
/// <param name="settings">From the survey.</param>
/// <param name="isAxisShared">Whether every spectrum has the same m/z, so that what depends on them is worked out once.</param>
internal sealed class PeakPicker(PickerSettings settings, bool isAxisShared)
{
    /// <summary>A stretch holds enough points to measure noise to 7%, and is too long for peaks to pass for baseline.</summary>
    private const int LeastStretchPoints = 256;
    private const int PeakWidthsPerStretch = 24;

    /// <summary>A spectrum with fewer points is a single stretch.</summary>
    private const int ShortPoints = 3 * LeastStretchPoints / 2;

    /// <summary>Heights are made up for what smoothing takes, but no further than a peak's unknown shape allows.</summary>
    private const float LeastHeightKept = 0.85f;

    private readonly GapFiller gaps = new(settings);
    private readonly SavitzkyGolay smoother = new();
    private Stretch[] stretches = new Stretch[64];
    private int stretchCount;
    private bool isLaidOut;
    private float[] signal = [];
    private float[] smoothed = [];

    /// <summary>Where set, it receives each peak's full width at half maximum in daltons.</summary>
    public List<double>? Widths { get; init; }

    /// <summary>Whether any part of the last spectrum rested on zeros.</summary>
    public bool IsCutOff => stretches.Take(stretchCount).Any(stretch => stretch.Background.IsCutOff);

    /// <summary>The last spectrum's noise along m/z.</summary>
    public MzCurve Noise() => new(
        [.. stretches.Take(stretchCount).Select(stretch => stretch.Mz)],
        [.. stretches.Take(stretchCount).Select(stretch => (double)stretch.Noise)]);

    /// <summary>Replaces the peaks. Afterwards the spans hold the spectrum above its baseline, with any left-out zeros put back.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Pick(scoped ref ReadOnlySpan<double> mz, scoped ref ReadOnlySpan<float> intensity, PeakList peaks)
    {
        peaks.Resize(0);
        Widths?.Clear();
        if (mz.IsEmpty)
        {
            return;
        }

        if (!isLaidOut)
        {
            isLaidOut = !gaps.Fill(ref mz, ref intensity) && isAxisShared;
            LayOut(mz);
        }

        var all = stretches.AsSpan(0, stretchCount);
        foreach (ref var stretch in all)
        {
            stretch.Background = mz.Length < ShortPoints ? Background.OfShort(intensity) : Background.Estimate(intensity[stretch.Start..stretch.End]);
        }

        SubtractBaseline(intensity, all);
        intensity = signal.AsSpan(0, mz.Length);
        for (var i = 0; i < all.Length; i++)
        {
            all[i].Noise = NoiseAt(all, i);
            smoother.Smooth(intensity, smoothed, all[i].Start, all[i].End, all[i].HalfWindow);
        }

        foreach (ref var stretch in all)
        {
            FindPeaks(mz, stretch, peaks);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void LayOut(ReadOnlySpan<double> mz)
    {
        if (signal.Length < mz.Length)
        {
            (signal, smoothed) = (new float[mz.Length + (mz.Length / 4)], new float[mz.Length + (mz.Length / 4)]);
        }

        stretchCount = 0;
        for (int start = 0, end; start < mz.Length; start = end)
        {
            var pointsPerPeak = settings.PointsPerPeakAt(mz[start]);
            var length = (int)Math.Clamp(PeakWidthsPerStretch * pointsPerPeak, LeastStretchPoints, 1 << 24) & ~15;
            end = mz.Length - start < 1.5 * length ? mz.Length : start + length;
            if (stretchCount == stretches.Length)
            {
                Array.Resize(ref stretches, 2 * stretchCount);
            }

            var half = settings.WindowFor(pointsPerPeak) / 2;
            var kept = Math.Max(LeastHeightKept, smoother.HeightKept(half, pointsPerPeak));
            stretches[stretchCount++] = new() { Start = start, End = end, Mz = mz[(start + end) / 2], HalfWindow = half, HeightKept = kept };
        }
    }

    /// <summary>The baseline runs straight from the middle of each stretch to the next, and on along the outer stretches' own slopes.</summary>
    [MethodImpl(Jit.Optimized)]
    private void SubtractBaseline(ReadOnlySpan<float> intensity, ReadOnlySpan<Stretch> all)
    {
        for (var i = 0; i <= all.Length; i++)
        {
            ref readonly var before = ref all[Math.Max(i - 1, 0)];
            ref readonly var after = ref all[Math.Min(i, all.Length - 1)];
            int start = i == 0 ? 0 : before.Middle, end = i == all.Length ? intensity.Length : after.Middle;
            var slope = i == 0 || i == all.Length ? before.Background.Slope : (after.Background.Level - before.Background.Level) / (end - start);
            SubtractLine(intensity[start..end], signal.AsSpan(start), before.Background.Level + (slope * (start - before.Middle + 0.5f)), slope);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static unsafe void SubtractLine(ReadOnlySpan<float> points, Span<float> result, float level, float slope)
    {
        fixed (float* from = points, to = result)
        {
            Vector<float> levels = new(level), slopes = new(slope), x = Lanes.Indices, step = new(Vector<float>.Count);
            nint i = 0;
            for (; i + Vector<float>.Count <= points.Length; i += Vector<float>.Count, x += step)
            {
                Lanes.Store(to + i, Lanes.Load(from + i) - (levels + (slopes * x)));
            }

            for (; i < points.Length; i++)
            {
                to[i] = from[i] - (level + (slope * i));
            }
        }
    }

    /// <summary>The median of three stretches, since crowded peaks can pass for noise in one.</summary>
    [MethodImpl(Jit.Optimized)]
    private float NoiseAt(ReadOnlySpan<Stretch> all, int i)
    {
        float a = all[Math.Max(i - 1, 0)].Background.Noise, b = all[i].Background.Noise;
        var c = all[Math.Min(i + 1, all.Length - 1)].Background.Noise;
        var median = Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));
        return Math.Max(median, Math.Max(settings.NoiseFloor, all[i].Background.IsCutOff ? settings.CutOffNoise : 0));
    }

    [MethodImpl(Jit.Optimized)]
    private unsafe void FindPeaks(ReadOnlySpan<double> mz, in Stretch stretch, PeakList peaks)
    {
        // A narrow peak's apex can be higher than its highest point.
        var least = (float)(settings.SignalToNoise * stretch.Noise * stretch.HeightKept);
        var leastPoint = 0.7f * least;
        var leastPoints = new Vector<float>(leastPoint);
        var shape =
            new PeakShape(signal.AsSpan(0, mz.Length), smoothed.AsSpan(0, mz.Length), stretch.Noise, settings.CountSize, stretch.HalfWindow);
        fixed (float* y = smoothed)
        {
            for (int next = Math.Max(stretch.Start, 1), end = Math.Min(stretch.End, mz.Length - 1); next < end; next += Vector<float>.Count)
            {
                if (next + Vector<float>.Count <= end && !Vector.GreaterThanAny(Lanes.Load(y + next), leastPoints))
                {
                    continue;
                }

                for (int i = next, stop = Math.Min(next + Vector<float>.Count, end); i < stop; i++)
                {
                    if (y[i] > leastPoint && y[i] > y[i - 1] && y[i] >= y[i + 1]
                        && shape.TryMeasure(i, out var at, out var height, out var width) && height >= least)
                    {
                        var below = Math.Min((int)at, mz.Length - 2);
                        var step = mz[below + 1] - mz[below];
                        peaks.Add(mz[below] + ((at - below) * step), height / stretch.HeightKept);
                        Widths?.Add(width * step);
                    }
                }
            }
        }
    }

    private struct Stretch
    {
        public int Start;
        public int End;
        public int HalfWindow;
        public float HeightKept;
        public double Mz;
        public Background Background;
        public float Noise;

        public readonly int Middle => (Start + End) / 2;
    }
}
