using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// One ion's order over the labelled pixels, from which the ranks in any set of them follow by counting. One serves
/// one thread.
/// </summary>
internal sealed class TieGroups(int[] labelled, int pixelCount, float largestNull)
{
    private readonly UpperHalfSorter sorter = new(labelled.Length);
    private readonly int[] groupOfPixel = new int[pixelCount];
    private readonly int[] counts = new int[labelled.Length + 1];
    private ulong[] items = new ulong[labelled.Length];
    private int groupCount;

    /// <summary>Numbers the distinct values from 0 upwards. The nulls are one, and the lowest.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Load(ReadOnlySpan<float> column)
    {
        var detected = 0;
        foreach (var pixel in labelled)
        {
            groupOfPixel[pixel] = 0;
            items[detected] = RankedColumn.ItemOf(column[pixel], pixel);
            detected += column[pixel] > largestNull ? 1 : 0;
        }

        sorter.Sort(ref items, detected);
        groupCount = detected < labelled.Length ? 1 : 0;
        for (var i = 0; i < detected; i++)
        {
            groupCount += i > 0 && RankedColumn.AreTied(items[i - 1], items[i]) ? 0 : 1;
            groupOfPixel[(int)items[i]] = groupCount - 1;
        }
    }

    public int CountAboveLowest(ReadOnlySpan<int> pixels)
    {
        var count = 0;
        foreach (var pixel in pixels)
        {
            count += groupOfPixel[pixel] > 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>Gives the pixels' mid-ranks among themselves, less their mean, and their sum of squares.</summary>
    [MethodImpl(Jit.Optimized)]
    public double CentredRanks(int[] pixels, double[] ranks)
    {
        Array.Clear(counts, 0, groupCount);
        foreach (var pixel in pixels)
        {
            counts[groupOfPixel[pixel]]++;
        }

        // Each count becomes the pixels below the group less those above it, which is twice its centred rank.
        var balance = -pixels.Length;
        foreach (ref var count in counts.AsSpan(0, groupCount))
        {
            var size = count;
            count = balance + size;
            balance += 2 * size;
        }

        var squares = 0.0;
        for (var i = 0; i < pixels.Length; i++)
        {
            var rank = counts[groupOfPixel[pixels[i]]] * 0.5;
            ranks[i] = rank;
            squares += rank * rank;
        }

        return squares;
    }
}
