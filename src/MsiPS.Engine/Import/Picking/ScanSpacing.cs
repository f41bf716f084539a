using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Measures the step of profile spectra's m/z axis, also where most points are left out.</summary>
internal sealed class ScanSpacing
{
    private const int SegmentsPerOctave = 16;
    private const int MostStepsPerSegment = 400;

    /// <summary>No analyzer's step grows faster than the square of m/z, which is a cyclotron's.</summary>
    private const double SteepestPower = 2.2;

    private readonly SortedDictionary<int, List<(double Mz, double Step)>> segments = [];

    /// <summary>Some files pad their peaks with zeros at odd distances, so a step next to a zero counts only if the next one equals it.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<double> axis, ReadOnlySpan<float> intensity)
    {
        for (int first = 0, end; first < axis.Length - 1; first = end)
        {
            var segment = (int)Math.Floor(SegmentsPerOctave * Math.Log(axis[first], 2));
            end = Math.Clamp(MzSearch.FirstAtLeast(axis, Math.Pow(2, (segment + 1.0) / SegmentsPerOctave)), first + 1, axis.Length - 1);
            var steps = segments.TryGetValue(segment, out var known) ? known : segments[segment] = [];
            for (var i = first; i < end && steps.Count < MostStepsPerSegment; i += 1 + (4 * (end - first) / MostStepsPerSegment))
            {
                var step = axis[i + 1] - axis[i];
                if ((intensity[i] != 0 && intensity[i + 1] != 0) || i + 2 == axis.Length
                    || Math.Abs(axis[i + 2] - axis[i + 1] - step) < 0.1 * step)
                {
                    steps.Add((axis[i], step));
                }
            }
        }
    }

    /// <summary>The power of m/z that a curve follows from its first knot to its last.</summary>
    public static double PowerOf(MzCurve curve) =>
        curve.Mz[^1] > 1.1 * curve.Mz[0]
            ? Math.Clamp(Math.Log(curve.Daltons[^1] / curve.Daltons[0]) / Math.Log(curve.Mz[^1] / curve.Mz[0]), 0, 2)
            : 0;

    /// <summary>Null where no spectrum had two points.</summary>
    public MzCurve? Curve()
    {
        var all = segments.Values.Where(steps => steps.Count > 0).Select(ShortSteps).ToList();
        var knots = all.Where(knot => knot.Count >= Math.Min(4, all.Max(other => other.Count))).ToList();
        if (knots.Count == 0)
        {
            return null;
        }

        // A segment of lone points shows only gaps. Steps never shrink much with m/z, nor grow very fast.
        double[] mz = [.. knots.Select(knot => knot.Mz)], step = [.. knots.Select(knot => knot.Step)];
        for (var i = 1; i < mz.Length; i++)
        {
            var steepest = step[i - 1] * Math.Pow(mz[i] / mz[i - 1], SteepestPower);
            step[i] = step[i] > 1.5 * steepest && !knots[i].IsEven ? steepest : step[i];
        }

        for (var i = mz.Length - 2; i >= 0; i--)
        {
            step[i] = step[i] > 1.5 * step[i + 1] && !knots[i].IsEven ? step[i + 1] : step[i];
        }

        // Other spectra may reach further than these did.
        var power = PowerOf(new MzCurve(mz, step));
        return new MzCurve([mz[0] / 1.5, .. mz, mz[^1] * 1.5], [step[0] / Math.Pow(1.5, power), .. step, step[^1] * Math.Pow(1.5, power)]);
    }

    private static (double Mz, double Step, int Count, bool IsEven) ShortSteps(List<(double Mz, double Step)> steps)
    {
        var limit = 1.5 * Quantiles.At(steps.Select(each => each.Step), 0.01);
        var single = steps.FindAll(each => each.Step < limit);
        return (single.Average(each => each.Mz), single.Average(each => each.Step), single.Count, single.Count >= Math.Max(8, 0.8 * steps.Count));
    }
}
