using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The upper part of one peak of a smoothed spectrum.</summary>
/// <param name="Position">An index into the spectrum, with a fraction.</param>
/// <param name="Height">Above the baseline.</param>
/// <param name="Width">In points, at the level above which it was measured.</param>
internal readonly record struct PeakApex(double Position, float Height, double Width)
{
    /// <summary>The centroid of fewer points is drawn to the nearest of them, so a Gaussian is fitted.</summary>
    private const int LeastCentroidPoints = 5;

    /// <summary>A neighbour this many times lower is noise, and its logarithm would throw the apex far up.</summary>
    private const float MostNeighbourRatio = 50;

    /// <summary>Measures what lies above a level between a maximum's two feet.</summary>
    [MethodImpl(Jit.Optimized)]
    public static PeakApex Measure(ReadOnlySpan<float> smoothed, int top, int leftFoot, int rightFoot, float level)
    {
        var first = top;
        var last = top;
        for (var i = leftFoot; i <= rightFoot; i++)
        {
            if (smoothed[i] > level)
            {
                first = Math.Min(first, i);
                last = Math.Max(last, i);
            }
        }

        var width = last - first + Crossing(smoothed, first, -1, level) + Crossing(smoothed, last, 1, level);
        var isNarrow = last - first + 1 < LeastCentroidPoints;
        if (isNarrow && CanFitGaussian(smoothed, top))
        {
            return FitGaussian(smoothed, top, width);
        }

        return new PeakApex(Centroid(smoothed, first, last, level), smoothed[top], width);
    }

    /// <summary>How far beyond its last point above a level the flank crosses it.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double Crossing(ReadOnlySpan<float> smoothed, int inside, int direction, float level)
    {
        var outside = inside + direction;
        var falls = (uint)outside < (uint)smoothed.Length && smoothed[outside] < smoothed[inside];
        return falls ? Math.Min(1, (smoothed[inside] - level) / (smoothed[inside] - smoothed[outside])) : 0;
    }

    /// <summary>It takes a neighbour with signal on each side, and no flat top of three points or more.</summary>
    [MethodImpl(Jit.Optimized)]
    private static bool CanFitGaussian(ReadOnlySpan<float> smoothed, int top)
    {
        if (top == 0 || top == smoothed.Length - 1)
        {
            return false;
        }

        var height = smoothed[top];
        var leastNeighbour = height / MostNeighbourRatio;
        if (smoothed[top - 1] < leastNeighbour || smoothed[top + 1] < leastNeighbour)
        {
            return false;
        }

        var isLevelToLeft = smoothed[top - 1] == height;
        var isLevelToRight = smoothed[top + 1] == height;
        if (!isLevelToLeft && !isLevelToRight)
        {
            return true;
        }

        var third = isLevelToRight ? top + 2 : top - 2;
        var isFlatTop = (uint)third < (uint)smoothed.Length && smoothed[third] == height;
        return !isFlatTop;
    }

    /// <summary>
    /// The logarithm of a Gaussian is a parabola. The one through (-1, left), (0, 0) and (1, right) has its vertex at
    /// x = (left - right) / 2 (left + right), where its value is (right - left) x / 4.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static PeakApex FitGaussian(ReadOnlySpan<float> smoothed, int top, double width)
    {
        var height = smoothed[top];
        var left = Math.Log(smoothed[top - 1] / height);
        var right = Math.Log(smoothed[top + 1] / height);
        var offset = left + right < 0 ? 0.5 * (left - right) / (left + right) : 0;
        var gain = (float)Math.Exp(0.25 * (right - left) * offset);
        return new PeakApex(top + offset, height * gain, width);
    }

    [MethodImpl(Jit.Optimized)]
    private static double Centroid(ReadOnlySpan<float> smoothed, int first, int last, float level)
    {
        double sum = 0;
        double moment = 0;
        for (var i = first; i <= last; i++)
        {
            var weight = Math.Max(0, smoothed[i] - level);
            sum += weight;
            moment += (double)weight * (i - first);
        }

        return first + (sum > 0 ? moment / sum : 0);
    }
}
