namespace MsiPS.Engine.Numerics;

/// <summary>Quantiles by linear interpolation (R's type 7), in linear time. NaN for no values.</summary>
internal static class Quantiles
{
    public static double Median(IEnumerable<double> values) => At(values, 0.5);

    public static double At(IEnumerable<double> values, double fraction) => InPlace(values.ToArray().AsSpan(), fraction);

    /// <summary>Reorders the values, which must hold no NaN.</summary>
    public static double InPlace(Span<double> values, double fraction) => Interpolate(values, fraction, value => value);

    /// <summary>Reorders the values, which must hold no NaN.</summary>
    public static double InPlace(Span<float> values, double fraction) => Interpolate(values, fraction, value => value);

    private static double Interpolate<T>(Span<T> values, double fraction, Func<T, double> toDouble)
        where T : struct, IComparable<T>
    {
        if (values.IsEmpty)
        {
            return double.NaN;
        }

        var position = fraction * (values.Length - 1);
        var rank = (int)position;
        Partition(values, rank);
        var below = toDouble(values[rank]);
        if (position == rank)
        {
            return below;
        }

        var above = values[rank + 1];
        foreach (var value in values.Slice(rank + 2))
        {
            above = value.CompareTo(above) < 0 ? value : above;
        }

        return below + ((position - rank) * (toDouble(above) - below));
    }

    /// <summary>Hoare's selection: afterwards the value of the given rank is in its place, with none larger before it.</summary>
    private static void Partition<T>(Span<T> values, int rank)
        where T : struct, IComparable<T>
    {
        var pivots = new SeededRandom(values.Length);
        for (int low = 0, high = values.Length - 1; low < high;)
        {
            var pivot = values[low + pivots.Next(high - low + 1)];
            int i = low, j = high;
            while (i <= j)
            {
                while (values[i].CompareTo(pivot) < 0)
                {
                    i++;
                }

                while (values[j].CompareTo(pivot) > 0)
                {
                    j--;
                }

                if (i <= j)
                {
                    (values[i], values[j]) = (values[j], values[i]);
                    i++;
                    j--;
                }
            }

            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
    }
}
