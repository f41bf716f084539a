namespace MsiPS.Engine.Numerics;

/// <summary>Finds m/z values on an ascending axis.</summary>
internal static class MzSearch
{
    /// <summary>The index of the first m/z that is not below the value, or else the axis's length.</summary>
    public static int FirstAtLeast(ReadOnlySpan<double> axis, double mz)
    {
        var low = 0;
        var high = axis.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (axis[middle] < mz)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>The index of the nearest m/z, the lower of two that are equally near; -1 for an empty axis.</summary>
    public static int Nearest(ReadOnlySpan<double> axis, double mz)
    {
        var above = FirstAtLeast(axis, mz);
        var below = above - 1;
        if (above == axis.Length)
        {
            return below;
        }

        var isBelowNearer = below >= 0 && mz - axis[below] <= axis[above] - mz;
        return isBelowNearer ? below : above;
    }

    /// <summary>The run of indices whose m/z lie within a half-width of the value.</summary>
    public static (int First, int Count) Within(ReadOnlySpan<double> axis, double mz, double daltons)
    {
        var first = FirstAtLeast(axis, mz - daltons);
        var end = first;
        while (end < axis.Length && axis[end] <= mz + daltons)
        {
            end++;
        }

        return (first, end - first);
    }
}
