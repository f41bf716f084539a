using System.Numerics;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Calibration;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import;

/// <summary>Adds up aligned profile spectra on one axis, exactly, so that their order does not matter. One serves one thread.</summary>
internal sealed class ProfileSum(double[] axis, SumGrid grid)
{
    private const int MostPoints = 1 << 21;

    /// <summary>On a shared axis, alignment moves runs of this many points by whole steps.</summary>
    private const int RunLength = 2048;

    private readonly double[] sums = new double[axis.Length];

    /// <summary>An axis for spectra that each have their own.</summary>
    public static double[] AxisFor(MzRange range, MzCurve scanSpacing)
    {
        for (var stride = 1.0; ; stride *= 2)
        {
            var axis = new List<double>();
            double step = 0;
            for (var mz = range.Low; mz <= range.High && axis.Count <= MostPoints; mz += step)
            {
                step = axis.Count % 64 == 0 ? stride * scanSpacing.At(mz) : step;
                axis.Add(mz);
            }

            if (axis.Count <= MostPoints)
            {
                return [.. axis];
            }
        }
    }

    /// <summary>The mean of all pixels. Of a run of zeros only the ends are kept.</summary>
    public static MeanProfile? Mean(IReadOnlyList<ProfileSum> parts, double[] axis, int pixelCount, MassError calibration, MzRange? range)
    {
        var mean = new float[axis.Length];
        for (var i = 0; i < mean.Length; i++)
        {
            double sum = 0;
            for (var part = 0; part < parts.Count; part++)
            {
                sum += parts[part].sums[i];
            }

            mean[i] = (float)Math.Max(0, sum / pixelCount);
        }

        var (mz, heights) = (new List<double>(), new List<float>());
        for (var i = 0; i < mean.Length; i++)
        {
            var isNeeded = i == 0 || i == mean.Length - 1 || mean[i - 1] + mean[i] + mean[i + 1] > 0;
            if (isNeeded && calibration.Corrected(axis[i]) is var corrected && (range?.Contains(corrected) ?? true))
            {
                mz.Add(corrected);
                heights.Add(mean[i]);
            }
        }

        return mz.Count > 0 ? new MeanProfile([.. mz], [.. heights]) : null;
    }

    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<double> mz, ReadOnlySpan<float> signal, MassError drift)
    {
        if (mz != axis.AsSpan())
        {
            Interpolate(mz, signal, drift);
            return;
        }

        for (var start = 0; start < axis.Length; start += RunLength)
        {
            int end = Math.Min(axis.Length, start + RunLength), middle = (start + end) / 2;
            var shift = drift == default ? 0 : middle - MzSearch.Nearest(axis, drift.Corrected(axis[middle]));
            int first = Math.Max(start, -shift), count = Math.Min(end, axis.Length - shift) - first;
            if (count > 0)
            {
                AddRun(signal.Slice(first + shift, count), sums.AsSpan(first, count));
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private unsafe void AddRun(ReadOnlySpan<float> signal, Span<double> totals)
    {
        var rounder = new Vector<double>(grid.Rounder);
        fixed (float* from = signal)
        fixed (double* to = totals)
        {
            nint i = 0;
            for (; i + Vector<float>.Count <= signal.Length; i += Vector<float>.Count)
            {
                Vector.Widen(Lanes.Load(from + i), out var low, out var high);
                double* first = to + i, second = first + Vector<double>.Count;
                Unsafe.WriteUnaligned(first, Unsafe.ReadUnaligned<Vector<double>>(first) + (low + rounder - rounder));
                Unsafe.WriteUnaligned(second, Unsafe.ReadUnaligned<Vector<double>>(second) + (high + rounder - rounder));
            }

            for (; i < signal.Length; i++)
            {
                to[i] += grid.Round(from[i]);
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Interpolate(ReadOnlySpan<double> mz, ReadOnlySpan<float> signal, MassError drift)
    {
        const int nearby = 8;
        var next = 0;
        for (var i = 1; i < mz.Length; i++)
        {
            if (signal[i - 1] == 0 && signal[i] == 0)
            {
                continue;
            }

            double low = drift.Corrected(mz[i - 1]), high = drift.Corrected(mz[i]), slope = (signal[i] - signal[i - 1]) / (high - low);
            next += next + nearby < axis.Length && axis[next + nearby] < low ? MzSearch.FirstAtLeast(axis.AsSpan(next), low) : 0;
            for (; next < axis.Length && axis[next] < high; next++)
            {
                sums[next] += axis[next] >= low ? grid.Round(signal[i - 1] + (slope * (axis[next] - low))) : 0;
            }
        }
    }
}
