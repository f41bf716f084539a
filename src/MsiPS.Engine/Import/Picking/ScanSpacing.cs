using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Picking;

/// <summary>Measures the step of profile spectra's m/z axis, also where most points are left out.</summary>
internal sealed class ScanSpacing
{
    /// <summary>No analyzer's step or peak width grows faster than a cyclotron's, with the square of m/z.</summary>
    public const double SteepestPower = 2;

    /// <summary>Halfway between one step and the two that a single missing point leaves.</summary>
    public const double LeastGapSteps = 1.5;

    /// <summary><see cref="SteepestPower"/> with room for the error of the measured steps.</summary>
    private const double SteepestMeasuredPower = 2.2;

    /// <summary>A band spans 4.4% of m/z, so the step changes far less within it than a gap would change it.</summary>
    private const int BandsPerOctave = 16;

    /// <summary>Bounds the time and the memory. One spectrum gives a band at most a quarter of these.</summary>
    private const int MostStepsPerBand = 400;
    private const int LeastSpectraToFillBand = 4;

    /// <summary>A band with fewer single steps is left out, unless no band has that many.</summary>
    private const int LeastStepsPerKnot = 4;

    /// <summary>The curve goes on by this factor of m/z at both ends, since other spectra may reach further.</summary>
    private const double Extrapolation = 1.5;

    private readonly SortedDictionary<int, List<AxisStep>> bands = [];

    /// <summary>Equal to a tenth, which allows for rounded m/z and is far from a missing point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSameStep(double other, double step)
    {
        const double allowedShare = 0.1;
        return Math.Abs(other - step) < allowedShare * step;
    }

    /// <summary>The power of m/z that a curve follows from its first knot to its last.</summary>
    public static double PowerOf(MzCurve curve)
    {
        // Over a shorter range, the power is mostly the error of the two ends.
        const double leastMzRatio = 1.1;

        if (curve.Mz[^1] > leastMzRatio * curve.Mz[0])
        {
            var power = Math.Log(curve.Daltons[^1] / curve.Daltons[0]) / Math.Log(curve.Mz[^1] / curve.Mz[0]);
            return Math.Clamp(power, 0, SteepestPower);
        }

        return 0;
    }

    /// <summary>Samples the steps of one spectrum.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Add(ReadOnlySpan<double> axis, ReadOnlySpan<float> intensity)
    {
        var first = 0;
        while (first < axis.Length - 1)
        {
            var band = (int)Math.Floor(BandsPerOctave * Math.Log(axis[first], 2));
            var endMz = Math.Pow(2, (band + 1.0) / BandsPerOctave);
            var end = Math.Clamp(MzSearch.FirstAtLeast(axis, endMz), first + 1, axis.Length - 1);

            var steps = StepsOf(band);
            var stride = 1 + (LeastSpectraToFillBand * (end - first) / MostStepsPerBand);
            for (var i = first; i < end && steps.Count < MostStepsPerBand; i += stride)
            {
                if (IsTrusted(axis, intensity, i))
                {
                    steps.Add(new AxisStep(axis[i], axis[i + 1] - axis[i]));
                }
            }

            first = end;
        }
    }

    /// <summary>Null where no spectrum had two points.</summary>
    public MzCurve? Curve()
    {
        var candidates = bands.Values.Where(steps => steps.Count > 0).Select(KnotFrom).ToList();
        if (candidates.Count == 0)
        {
            return null;
        }

        var leastSteps = Math.Min(LeastStepsPerKnot, candidates.Max(knot => knot.StepCount));
        var knots = candidates.FindAll(knot => knot.StepCount >= leastSteps);
        double[] mz = [.. knots.Select(knot => knot.Mz)];
        var step = StepsWithoutGaps(knots);

        var stepFactor = Math.Pow(Extrapolation, PowerOf(new MzCurve(mz, step)));
        return new MzCurve(
            [mz[0] / Extrapolation, .. mz, mz[^1] * Extrapolation],
            [step[0] / stepFactor, .. step, step[^1] * stepFactor]);
    }

    /// <summary>
    /// Some files pad their peaks with zeros at odd distances, so a step next to a zero counts only if the next one
    /// equals it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsTrusted(ReadOnlySpan<double> axis, ReadOnlySpan<float> intensity, int i)
    {
        var isInsidePeak = intensity[i] != 0 && intensity[i + 1] != 0;
        var isLast = i + 2 == axis.Length;
        return isInsidePeak || isLast || IsSameStep(axis[i + 2] - axis[i + 1], axis[i + 1] - axis[i]);
    }

    /// <summary>The mean of a band's shortest steps, which leave out no point.</summary>
    private static Knot KnotFrom(List<AxisStep> steps)
    {
        // Low, since most steps may be gaps, but above the minimum, which one odd point would set.
        const double shortestQuantile = 0.01;

        // Gaps between scattered points are seldom so alike.
        const double leastEvenShare = 0.8;
        const int leastEvenSteps = 8;

        var shortest = Quantiles.At(steps.Select(step => step.Daltons), shortestQuantile);
        var singleSteps = steps.FindAll(step => step.Daltons < LeastGapSteps * shortest);
        return new Knot(
            singleSteps.Average(step => step.Mz),
            singleSteps.Average(step => step.Daltons),
            singleSteps.Count,
            IsEven: singleSteps.Count >= Math.Max(leastEvenSteps, leastEvenShare * steps.Count));
    }

    /// <summary>
    /// A band of lone points shows only gaps. A true step neither grows very fast with m/z nor shrinks much, so the
    /// neighbouring bands correct it.
    /// </summary>
    private static double[] StepsWithoutGaps(List<Knot> knots)
    {
        double[] step = [.. knots.Select(knot => knot.Step)];
        for (var i = 1; i < step.Length; i++)
        {
            var steepest = step[i - 1] * Math.Pow(knots[i].Mz / knots[i - 1].Mz, SteepestMeasuredPower);
            if (step[i] > LeastGapSteps * steepest && !knots[i].IsEven)
            {
                step[i] = steepest;
            }
        }

        for (var i = step.Length - 2; i >= 0; i--)
        {
            if (step[i] > LeastGapSteps * step[i + 1] && !knots[i].IsEven)
            {
                step[i] = step[i + 1];
            }
        }

        return step;
    }

    private List<AxisStep> StepsOf(int band)
    {
        if (!bands.TryGetValue(band, out var steps))
        {
            steps = [];
            bands.Add(band, steps);
        }

        return steps;
    }

    private readonly record struct AxisStep(double Mz, double Daltons);

    private sealed record Knot(double Mz, double Step, int StepCount, bool IsEven);
}
