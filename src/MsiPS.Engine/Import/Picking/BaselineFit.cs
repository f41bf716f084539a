using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>
/// Fits a straight baseline to one segment of a spectrum, with x counted in points from the middle. The noise comes
/// from the points below the line, which no peak disturbs. The last points, which do not fill a vector, are left out.
/// </summary>
internal static class BaselineFit
{
    /// <summary>
    /// A point this far above the line is taken for a peak. Gaussian noise gets there once in 4,300 points, so most
    /// segments without a peak are spared the clipping.
    /// </summary>
    private const float PeakSigmas = 3.5f;

    /// <summary>Noise leaves half the points below the line. With more, crowded peaks have lifted it.</summary>
    private const float CrowdedShareBelow = 0.56f;

    /// <summary>Drops 0.6% of Gaussian noise. Less biases the line down, and more keeps the feet of peaks.</summary>
    private const float ClipSigmas = 2.5f;

    /// <summary>Clipping ends when a round moves no part of the line further than this.</summary>
    private const double ConvergedSigmas = 0.1;

    /// <summary>Bounds the time where clipping does not converge.</summary>
    private const int MostRounds = 16;

    /// <summary>A line through fewer points would only follow their noise, so the last one stays.</summary>
    private const int LeastKeptPoints = 4;

    /// <summary>The line through all points, and whether a peak disturbs it.</summary>
    [MethodImpl(Jit.Optimized)]
    public static Background LeastSquares(ReadOnlySpan<float> points, out bool hasPeak)
    {
        var vectors = MemoryMarshal.Cast<float, Vector<float>>(points);
        float count = vectors.Length * Vector<float>.Count;
        var firstX = Lanes.Indices - new Vector<float>((count - 1) / 2);
        var step = new Vector<float>(Vector<float>.Count);

        // Sums are taken from the first point, which keeps their digits on a high baseline.
        var origin = new Vector<float>(points[0]);
        var sumY = Vector<float>.Zero;
        var sumXY = Vector<float>.Zero;
        var x = firstX;
        foreach (var y in vectors)
        {
            sumY += y - origin;
            sumXY += x * (y - origin);
            x += step;
        }

        // The slope is Σxy / Σx², and n whole steps centred on zero have Σx² = n (n² - 1) / 12.
        var level = points[0] + (Lanes.Sum(sumY) / count);
        var slope = Lanes.Sum(sumXY) * 12 / (count * ((count * count) - 1));
        var noise = NoiseBelowLine(vectors, level, slope, out hasPeak);

        var levelInMiddleOfAll = level + (slope * (points.Length - count) / 2);
        return new Background(levelInMiddleOfAll, slope, noise, IsCutOff: false);
    }

    /// <summary>Drops the points far above the line, fits it again, and repeats.</summary>
    [MethodImpl(Jit.Optimized)]
    public static Background SigmaClipped(ReadOnlySpan<float> points, Background start)
    {
        var usedPoints = points.Length - (points.Length % Vector<float>.Count);
        var line = start;
        for (var round = 0; round < MostRounds; round++)
        {
            var sums = SumResiduals(points, line);
            var determinant = (sums.Count * sums.XX) - (sums.X * sums.X);
            if (sums.Count < LeastKeptPoints || determinant <= 0)
            {
                break;
            }

            // The normal equations of a line through the residuals.
            var slopeChange = ((sums.Count * sums.XResidual) - (sums.X * sums.Residual)) / determinant;
            var levelChange = (sums.Residual - (slopeChange * sums.X)) / sums.Count;
            var noise = Background.SigmaPerMeanDeviation * sums.DepthBelow / Math.Max(1, sums.CountBelow);
            line = new Background(line.Level + (float)levelChange, line.Slope + (float)slopeChange, noise, false);

            var largestMove = Math.Abs(levelChange) + Math.Abs(slopeChange * usedPoints / 2);
            if (largestMove <= ConvergedSigmas * noise)
            {
                break;
            }
        }

        return line;
    }

    [MethodImpl(Jit.Optimized)]
    private static float NoiseBelowLine(ReadOnlySpan<Vector<float>> vectors, float level, float slope, out bool hasPeak)
    {
        float count = vectors.Length * Vector<float>.Count;
        var x = Lanes.Indices - new Vector<float>((count - 1) / 2);
        var step = new Vector<float>(Vector<float>.Count);
        var levels = new Vector<float>(level);
        var slopes = new Vector<float>(slope);

        // A comparison sets all bits of each lane where it holds: -1 as a number, and a mask for '&'.
        var countsBelow = Vector<int>.Zero;
        var depthBelow = Vector<float>.Zero;
        var highest = Vector<float>.Zero;
        foreach (var y in vectors)
        {
            var residual = y - (levels + (slopes * x));
            var isBelow = Vector.LessThanOrEqual(residual, Vector<float>.Zero);
            countsBelow -= isBelow;
            depthBelow -= residual & Vector.AsVectorSingle(isBelow);
            highest = Vector.ConditionalSelect(Vector.GreaterThan(residual, highest), residual, highest);
            x += step;
        }

        var countBelow = Vector.Dot(countsBelow, Vector<int>.One);
        var noise = Background.SigmaPerMeanDeviation * Lanes.Sum(depthBelow) / Math.Max(1, countBelow);
        var isCrowded = countBelow > CrowdedShareBelow * count;
        hasPeak = isCrowded || Vector.GreaterThanAny(highest, new Vector<float>(PeakSigmas * noise));
        return noise;
    }

    [MethodImpl(Jit.Optimized)]
    private static ResidualSums SumResiduals(ReadOnlySpan<float> points, Background line)
    {
        var x = Lanes.Indices - new Vector<float>((points.Length - 1) / 2f);
        var step = new Vector<float>(Vector<float>.Count);
        var levels = new Vector<float>(line.Level);
        var slopes = new Vector<float>(line.Slope);
        var clip = new Vector<float>(ClipSigmas * line.Noise);
        var one = Vector<float>.One;

        var count = Vector<float>.Zero;
        var sumX = Vector<float>.Zero;
        var sumXX = Vector<float>.Zero;
        var sumResidual = Vector<float>.Zero;
        var sumXResidual = Vector<float>.Zero;
        var countBelow = Vector<float>.Zero;
        var depthBelow = Vector<float>.Zero;
        foreach (var y in MemoryMarshal.Cast<float, Vector<float>>(points))
        {
            var residual = y - (levels + (slopes * x));
            var isKept = Vector.LessThanOrEqual<float>(residual, clip);
            var isBelow = Vector.LessThanOrEqual<float>(residual, Vector<float>.Zero);
            var keptX = x & isKept;
            count += one & isKept;
            sumX += keptX;
            sumXX += keptX * x;
            sumResidual += residual & isKept;
            sumXResidual += keptX * residual;
            countBelow += one & isBelow;
            depthBelow -= residual & isBelow;
            x += step;
        }

        return new ResidualSums(
            Lanes.Sum(count),
            Lanes.Sum(sumX),
            Lanes.Sum(sumXX),
            Lanes.Sum(sumResidual),
            Lanes.Sum(sumXResidual),
            Lanes.Sum(countBelow),
            Lanes.Sum(depthBelow));
    }

    /// <summary>Sums over the points that clipping keeps; the last two are over the points below the line.</summary>
    private readonly record struct ResidualSums(
        double Count,
        double X,
        double XX,
        double Residual,
        double XResidual,
        float CountBelow,
        float DepthBelow);
}
