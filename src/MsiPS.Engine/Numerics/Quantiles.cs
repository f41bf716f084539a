using System.Buffers;
using System.Runtime.CompilerServices;
using MathNet.Numerics.Statistics;

namespace MsiPS.Engine.Numerics;

/// <summary>Quantiles by linear interpolation (R's type 7). NaN for no values.</summary>
/// <remarks>
/// MathNet selects the order statistics. Its own quantiles would select twice, and round float32 results to float32.
/// </remarks>
internal static class Quantiles
{
    public static double Median(IEnumerable<double> values) => At(values, 0.5);

    /// <summary>A NaN ranks below every number.</summary>
    public static double At(IEnumerable<double> values, double fraction)
    {
        var array = values.ToArray();
        if (!Array.Exists(array, double.IsNaN))
        {
            return InPlace(array, fraction);
        }

        // Selection needs values that compare, whereas sorting puts NaN first.
        Array.Sort(array);
        var position = fraction * (array.Length - 1);
        return Interpolate(position, array[(int)position], array[(int)Math.Ceiling(position)]);
    }

    /// <summary>
    /// The values must hold no NaN. They are reordered, so that the one at or below the quantile has its sorted index.
    /// </summary>
    public static double InPlace(Span<double> values, double fraction)
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        var position = fraction * (values.Length - 1);
        var (below, above) = SelectAround(
            values, position, double.PositiveInfinity, ArrayStatistics.OrderStatisticInplace);
        return Interpolate(position, below, above);
    }

    /// <inheritdoc cref="InPlace(Span{double}, double)"/>
    public static double InPlace(Span<float> values, double fraction)
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        var position = fraction * (values.Length - 1);
        var (below, above) = SelectAround(
            values, position, float.PositiveInfinity, ArrayStatistics.OrderStatisticInplace);
        return Interpolate(position, below, above);
    }

    private static double Interpolate(double position, double below, double above)
    {
        var weight = position - (int)position;
        return weight == 0 ? below : below + (weight * (above - below));
    }

    /// <summary>The values that would lie on either side of a position, counted from 0, if all were sorted.</summary>
    [MethodImpl(Jit.Optimized)]
    private static (T Below, T Above) SelectAround<T>(
        Span<T> values, double position, T infinity, Func<T[], int, T> orderStatistic)
        where T : struct, IComparable<T>, IEquatable<T>
    {
        // MathNet takes only whole arrays, and a new one for each ion image doubles the time. A pooled one may be too
        // long, but infinities at its end change no rank.
        var padded = ArrayPool<T>.Shared.Rent(values.Length);
        values.CopyTo(padded);
        padded.AsSpan(values.Length).Fill(infinity);

        var rank = (int)position;
        var below = orderStatistic(padded, rank + 1);
        var above = below;
        if (position > rank)
        {
            // MathNet leaves the larger values after the selected one, except the minimum, which it only looks up.
            above = rank == 0 ? orderStatistic(padded, 2) : Minimum<T>(padded.AsSpan(rank + 1));
        }

        ArrayPool<T>.Shared.Return(padded);

        var index = values.IndexOf(below);
        (values[rank], values[index]) = (values[index], values[rank]);
        return (below, above);
    }

    [MethodImpl(Jit.Optimized)]
    private static T Minimum<T>(ReadOnlySpan<T> values)
        where T : struct, IComparable<T>
    {
        var minimum = values[0];
        foreach (var value in values)
        {
            if (value.CompareTo(minimum) < 0)
            {
                minimum = value;
            }
        }

        return minimum;
    }
}
