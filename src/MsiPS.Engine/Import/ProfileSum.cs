using System.Numerics;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import;

/// <summary>
/// Adds up aligned profile spectra on one axis, exactly, so that their order does not matter. One serves one thread.
/// </summary>
internal sealed class ProfileSum(double[] axis, SumGrid grid)
{
    /// <summary>The sums then take 16 MB for each thread.</summary>
    private const int MostPoints = 1 << 21;

    /// <summary>The axis's step changes slowly, so it is looked up once for so many points.</summary>
    private const int PointsPerLookUp = 64;

    /// <summary>On a shared axis, alignment moves runs of this many points by whole steps.</summary>
    private const int RunLength = 2048;

    /// <summary>So many points are stepped through one by one. Further on, a binary search is quicker.</summary>
    private const int NearbyPoints = 8;

    private readonly double[] sums = new double[axis.Length];

    /// <summary>An axis for spectra that each have their own, as fine as theirs unless that is too long.</summary>
    public static double[] AxisFor(MzRange range, MzCurve scanSpacing)
    {
        for (var scansPerStep = 1.0; ; scansPerStep *= 2)
        {
            var axis = new List<double>();
            double step = 0;
            for (var mz = range.Low; mz <= range.High && axis.Count <= MostPoints; mz += step)
            {
                if (axis.Count % PointsPerLookUp == 0)
                {
                    step = scansPerStep * scanSpacing.At(mz);
                }

                axis.Add(mz);
            }

            if (axis.Count <= MostPoints)
            {
                return [.. axis];
            }
        }
    }

    /// <summary>The mean of all pixels. Of a run of zeros only the ends are kept.</summary>
    public static MeanProfile? Mean(
        IReadOnlyList<ProfileSum> parts, double[] axis, int pixelCount, MassError calibration, MzRange? range)
    {
        var mean = MeanIntensity(parts, axis.Length, pixelCount);
        var keptMz = new List<double>();
        var keptIntensity = new List<float>();
        for (var i = 0; i < mean.Length; i++)
        {
            var isEnd = i == 0 || i == mean.Length - 1;
            var isNeeded = isEnd || mean[i - 1] + mean[i] + mean[i + 1] > 0;
            if (!isNeeded)
            {
                continue;
            }

            var mz = calibration.Corrected(axis[i]);
            if (range?.Contains(mz) ?? true)
            {
                keptMz.Add(mz);
                keptIntensity.Add(mean[i]);
            }
        }

        return keptMz.Count > 0 ? new MeanProfile([.. keptMz], [.. keptIntensity]) : null;
    }

    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<double> mz, ReadOnlySpan<float> signal, MassError drift)
    {
        // Spans are equal only where they are the same memory.
        var isOnAxis = mz == axis.AsSpan();
        if (isOnAxis)
        {
            AddShifted(signal, drift);
        }
        else
        {
            AddInterpolated(mz, signal, drift);
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static float[] MeanIntensity(IReadOnlyList<ProfileSum> parts, int pointCount, int pixelCount)
    {
        var mean = new float[pointCount];
        for (var i = 0; i < mean.Length; i++)
        {
            double sum = 0;
            for (var part = 0; part < parts.Count; part++)
            {
                sum += parts[part].sums[i];
            }

            mean[i] = (float)Math.Max(0, sum / pixelCount);
        }

        return mean;
    }

    [MethodImpl(Jit.Optimized)]
    private void AddShifted(ReadOnlySpan<float> signal, MassError drift)
    {
        for (var start = 0; start < axis.Length; start += RunLength)
        {
            var end = Math.Min(axis.Length, start + RunLength);
            var middle = (start + end) / 2;
            var shift = drift.IsNone ? 0 : middle - MzSearch.Nearest(axis, drift.Corrected(axis[middle]));

            // Point i of the sum takes point i + shift of the spectrum, where there is one.
            var first = Math.Max(start, -shift);
            var count = Math.Min(end, axis.Length - shift) - first;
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
                // Adding and subtracting the rounder is what SumGrid.Round does.
                Vector.Widen(Lanes.Load(from + i), out var lowerHalf, out var upperHalf);
                Lanes.AddTo(to + i, lowerHalf + rounder - rounder);
                Lanes.AddTo(to + i + Vector<double>.Count, upperHalf + rounder - rounder);
            }

            for (; i < signal.Length; i++)
            {
                to[i] += grid.Round(from[i]);
            }
        }
    }

    /// <summary>Reads the axis's points off the straight line between each two points of the spectrum.</summary>
    [MethodImpl(Jit.Optimized)]
    private void AddInterpolated(ReadOnlySpan<double> mz, ReadOnlySpan<float> signal, MassError drift)
    {
        var next = 0;
        for (var i = 1; i < mz.Length; i++)
        {
            if (signal[i - 1] == 0 && signal[i] == 0)
            {
                continue;
            }

            var low = drift.Corrected(mz[i - 1]);
            var high = drift.Corrected(mz[i]);
            var slope = (signal[i] - signal[i - 1]) / (high - low);
            if (next + NearbyPoints < axis.Length && axis[next + NearbyPoints] < low)
            {
                next += MzSearch.FirstAtLeast(axis.AsSpan(next), low);
            }

            for (; next < axis.Length && axis[next] < high; next++)
            {
                if (axis[next] >= low)
                {
                    sums[next] += grid.Round(signal[i - 1] + (slope * (axis[next] - low)));
                }
            }
        }
    }
}
