using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>
/// Sorts 64-bit items by their upper halves: a radix sort from the lowest digit, which takes linear time and keeps
/// equal keys in their order. One serves one thread.
/// </summary>
/// <remarks>
/// With Array.Sort, the rank tests on a mouse bladder of 34,840 pixels take 3 to 4 times as long.
/// </remarks>
/// <param name="capacity">The length of the arrays that it is given.</param>
internal sealed unsafe class UpperHalfSorter(int capacity)
{
    public const int KeyShift = 32;

    /// <summary>Three such digits cover a key, and their tallies together fit the first-level cache.</summary>
    private const int DigitBits = 11;

    private const int DigitCount = 3;
    private const int DigitValues = 1 << DigitBits;

    private readonly int[] tallies = new int[DigitCount * DigitValues];
    private ulong[] spare = new ulong[capacity];

    /// <summary>Sorts the first so many items. The array may be exchanged for another, which spares a copy.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Sort(ref ulong[] items, int count)
    {
        if (count == 0)
        {
            return;
        }

        Array.Clear(tallies);
        fixed (int* allTallies = tallies)
        {
            foreach (var item in items.AsSpan(0, count))
            {
                allTallies[Digit(item, KeyShift)]++;
                allTallies[DigitValues + Digit(item, KeyShift + DigitBits)]++;
                allTallies[(2 * DigitValues) + Digit(item, KeyShift + (2 * DigitBits))]++;
            }

            for (var digit = 0; digit < DigitCount; digit++)
            {
                var tally = allTallies + (digit * DigitValues);
                var shift = KeyShift + (digit * DigitBits);
                var isSameInAll = tally[Digit(items[0], shift)] == count;
                if (!isSameInAll)
                {
                    Distribute(items.AsSpan(0, count), spare, tally, shift);
                    (items, spare) = (spare, items);
                }
            }
        }
    }

    /// <summary>Copies the items in the order of one digit.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Distribute(ReadOnlySpan<ulong> items, ulong[] target, int* tally, int shift)
    {
        // Each digit's count becomes the place of its next item.
        var start = 0;
        for (var digitValue = 0; digitValue < DigitValues; digitValue++)
        {
            var itemCount = tally[digitValue];
            tally[digitValue] = start;
            start += itemCount;
        }

        fixed (ulong* places = target)
        {
            foreach (var item in items)
            {
                places[tally[Digit(item, shift)]++] = item;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digit(ulong item, int shift) => (int)(item >> shift) & (DigitValues - 1);
}
