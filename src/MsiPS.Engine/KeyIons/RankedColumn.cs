using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// One ion's detected values, each with its region, sorted by value and then by region. One serves one thread.
/// </summary>
/// <remarks>
/// One sort serves all medians and rank tests; <see cref="RankCounter"/> gives the gain over MathNet.
/// </remarks>
/// <param name="regions">The pixels of each region.</param>
/// <param name="largestNull">Values up to this one are left out.</param>
internal sealed class RankedColumn(int[][] regions, float largestNull)
{
    private const int KeyShift = UpperHalfSorter.KeyShift;
    private const uint SignBit = 1u << 31;

    private readonly UpperHalfSorter sorter = new(regions.Sum(pixels => pixels.Length));
    private readonly int[] untilMedian = new int[regions.Length];
    private ulong[] items = new ulong[regions.Sum(pixels => pixels.Length)];
    private int count;

    /// <summary>The value in the upper half, as a key that sorts as it does, and the region in the lower.</summary>
    public ReadOnlySpan<ulong> Items => items.AsSpan(0, count);

    public static int RegionOf(ulong item) => (int)item;

    /// <summary>An item that sorts by its value, and carries any number in place of a region.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe ulong ItemOf(float value, int number) =>
        ((ulong)KeyOf(*(int*)&value) << KeyShift) | (uint)number;

    public static bool AreTied(ulong item, ulong other) => (item ^ other) >> KeyShift == 0;

    /// <summary>Sorts a column, and gives each region's counts, sum and median.</summary>
    public void Load(ReadOnlySpan<float> column, Span<Side> sides)
    {
        count = 0;
        for (var region = 0; region < regions.Length; region++)
        {
            sides[region] = AppendDetected(column, region);
        }

        sorter.Sort(ref items, count);
        FindMedians(sides);
    }

    /// <summary>The median of all regions but one, which hold the given number of values.</summary>
    [MethodImpl(Jit.Optimized)]
    public double MedianWithout(int region, int otherCount)
    {
        if (otherCount == 0)
        {
            return double.NaN;
        }

        var lowerMiddle = SkipOthers(region, start: 0, (otherCount + 1) / 2);
        var upperMiddle = otherCount % 2 == 0 ? SkipOthers(region, lowerMiddle + 1, 1) : lowerMiddle;
        return ((double)ValueOf(items[lowerMiddle]) + ValueOf(items[upperMiddle])) / 2;
    }

    /// <summary>A float32's magnitude, added to or taken from the middle of the keys. Both zeros get one key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint KeyOf(int floatBits)
    {
        var magnitude = floatBits & int.MaxValue;
        var minusOneIfNegative = floatBits >> 31;
        var signedMagnitude = (magnitude ^ minusOneIfNegative) - minusOneIfNegative;
        return (uint)signedMagnitude + SignBit;
    }

    private static unsafe float ValueOf(ulong item)
    {
        var key = (uint)(item >> KeyShift);
        var floatBits = key >= SignBit ? key - SignBit : SignBit | (SignBit - key);
        return *(float*)&floatBits;
    }

    /// <summary>Passes so many items that are not of the region, and gives the index of the last.</summary>
    [MethodImpl(Jit.Optimized)]
    private int SkipOthers(int region, int start, int otherCount)
    {
        var next = start;
        for (var passed = 0; passed < otherCount; next++)
        {
            passed += RegionOf(items[next]) != region ? 1 : 0;
        }

        return next - 1;
    }

    [MethodImpl(Jit.Optimized)]
    private unsafe Side AppendDetected(ReadOnlySpan<float> column, int region)
    {
        // Locals stay in registers, as fields do not.
        var target = items;
        var next = count;
        var threshold = largestNull;
        var sum = 0.0;
        fixed (float* values = column)
        {
            var floatBits = (int*)values;
            foreach (var pixel in regions[region])
            {
                // No branch, since it could not be predicted: a null is overwritten by the next value.
                target[next] = ((ulong)KeyOf(floatBits[pixel]) << KeyShift) | (uint)region;
                next += values[pixel] > threshold ? 1 : 0;
                sum += values[pixel];
            }
        }

        var side = new Side(regions[region].Length, Detected: next - count, sum);
        count = next;
        return side;
    }

    /// <summary>Counts down each region's values to its two middle ones, all in one walk up the column.</summary>
    [MethodImpl(Jit.Optimized)]
    private void FindMedians(Span<Side> sides)
    {
        for (var region = 0; region < regions.Length; region++)
        {
            untilMedian[region] = (sides[region].Detected / 2) + 1;
        }

        foreach (var item in Items)
        {
            var region = RegionOf(item);
            var remaining = --untilMedian[region];
            if (remaining is 0 or 1)
            {
                double value = ValueOf(item);
                var isSecondOfTwo = remaining == 0 && sides[region].Detected % 2 == 0;
                var median = isSecondOfTwo ? (sides[region].Median + value) / 2 : value;
                sides[region] = sides[region] with { Median = median };
            }
        }
    }
}
