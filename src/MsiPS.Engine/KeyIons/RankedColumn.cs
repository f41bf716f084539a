using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>One ion's detected values, each with its region, sorted by value and then by region. One serves one thread.</summary>
/// <param name="regions">The pixels of each region.</param>
/// <param name="largestNull">Values up to this one are left out.</param>
internal sealed class RankedColumn(int[][] regions, float largestNull)
{
    private const int DigitBits = 11;
    private const int DigitValues = 1 << DigitBits;
    private const int Digits = 3;
    private const uint SignBit = 1u << 31;

    private readonly int[] starts = new int[Digits * DigitValues];
    private ulong[] items = new ulong[regions.Sum(pixels => pixels.Length)];
    private ulong[] spare = new ulong[regions.Sum(pixels => pixels.Length)];
    private int count;

    /// <summary>The value in the upper half, as bits that sort as it does, and the region in the lower.</summary>
    public ReadOnlySpan<ulong> Items => items.AsSpan(0, count);

    public static int RegionOf(ulong item) => (int)item;

    public static bool AreTied(ulong a, ulong b) => (a ^ b) >> 32 == 0;

    public static unsafe float ValueOf(ulong item)
    {
        var key = (uint)(item >> 32);
        var bits = key >= SignBit ? key - SignBit : SignBit | (SignBit - key);
        return *(float*)&bits;
    }

    /// <summary>Sorts a column, and gives each region's counts and sum.</summary>
    public void Load(ReadOnlySpan<float> column, Span<Side> sides)
    {
        count = 0;
        for (var region = 0; region < regions.Length; region++)
        {
            sides[region] = Append(column, region);
        }

        Sort();
    }

    /// <summary>The median of all regions but one, which hold the given number of values.</summary>
    [MethodImpl(Jit.Optimized)]
    public double MedianWithout(int region, int others)
    {
        int lowRank = (others + 1) / 2, highRank = (others / 2) + 1, seen = 0, at = 0;
        if (others == 0)
        {
            return double.NaN;
        }

        while (seen < lowRank)
        {
            seen += RegionOf(items[at++]) != region ? 1 : 0;
        }

        double low = ValueOf(items[at - 1]);
        while (seen < highRank)
        {
            seen += RegionOf(items[at++]) != region ? 1 : 0;
        }

        return (low + ValueOf(items[at - 1])) / 2;
    }

    [MethodImpl(Jit.Optimized)]
    private unsafe Side Append(ReadOnlySpan<float> column, int region)
    {
        var (target, next, threshold, sum) = (items, count, largestNull, 0.0);
        fixed (float* values = column)
        {
            // No branch: whether a pixel is null cannot be predicted. Both zeros get one key.
            foreach (var pixel in regions[region])
            {
                var bits = ((int*)values)[pixel];
                var sign = bits >> 31;
                var key = (uint)(((bits & int.MaxValue) ^ sign) - sign) + SignBit;
                target[next] = ((ulong)key << 32) | (uint)region;
                next += values[pixel] > threshold ? 1 : 0;
                sum += values[pixel];
            }
        }

        var side = new Side(regions[region].Length, next - count, sum);
        count = next;
        return side;
    }

    /// <summary>A radix sort from the lowest digit, which is linear and keeps tied values in the order of their regions.</summary>
    [MethodImpl(Jit.Optimized)]
    private unsafe void Sort()
    {
        Array.Clear(starts);
        fixed (int* tallies = starts)
        {
            foreach (var item in Items)
            {
                tallies[Digit(item, 32)]++;
                tallies[DigitValues + Digit(item, 32 + DigitBits)]++;
                tallies[(2 * DigitValues) + Digit(item, 32 + (2 * DigitBits))]++;
            }

            for (var digit = 0; digit < Digits; digit++)
            {
                Distribute(tallies + (digit * DigitValues), 32 + (digit * DigitBits));
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private unsafe void Distribute(int* tally, int shift)
    {
        if (count == 0 || tally[Digit(items[0], shift)] == count)
        {
            return;
        }

        for (int value = 0, start = 0; value < DigitValues; value++)
        {
            (tally[value], start) = (start, start + tally[value]);
        }

        fixed (ulong* target = spare)
        {
            foreach (var item in Items)
            {
                target[tally[Digit(item, shift)]++] = item;
            }
        }

        (items, spare) = (spare, items);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digit(ulong item, int shift) => (int)(item >> shift) & (DigitValues - 1);
}
