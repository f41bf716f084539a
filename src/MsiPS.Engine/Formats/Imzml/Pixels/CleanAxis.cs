using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>A stored m/z array made strictly ascending, with the way from the stored points to its own.</summary>
internal sealed class CleanAxis
{
    private const int Dropped = -1;

    private readonly int storedCount;
    private readonly int[]? targets;

    private CleanAxis(double[] mz, int[]? targets) => (Mz, this.targets, storedCount) = (mz, targets, targets?.Length ?? mz.Length);

    public double[] Mz { get; }

    public bool IsAsStored => targets is null;

    [MethodImpl(Jit.Optimized)]
    public static bool IsClean(ReadOnlySpan<double> mz)
    {
        var previous = 0.0;
        foreach (var value in mz)
        {
            if (!(value > previous))
            {
                return false;
            }

            previous = value;
        }

        return double.IsFinite(previous);
    }

    /// <summary>Takes the array over.</summary>
    public static CleanAxis FromStored(double[] mz, ImzmlHeader header, Work work, bool expectsRepeats = false)
    {
        if (IsClean(mz))
        {
            return new(mz, null);
        }

        var targets = new int[mz.Length];
        var (order, usable, isAscending) = Usable(mz, targets);
        Array.Sort(mz, order, 0, isAscending ? 0 : usable);
        var distinct = 0;
        for (var i = 0; i < usable; i++)
        {
            if (distinct == 0 || mz[i] > mz[distinct - 1])
            {
                mz[distinct++] = mz[i];
            }

            targets[order[i]] = distinct - 1;
        }

        if (usable < mz.Length)
        {
            work.Warn("MzInvalid", $"'{header.Path}' has points whose m/z is not a number above zero. They are left out.");
        }

        if ((!isAscending || distinct < usable) && !expectsRepeats && !header.HasIonMobility)
        {
            work.Warn(
                "MzUnsorted", $"'{header.Path}' has m/z values that are out of order or repeated. They are sorted, and repeats are summed.");
        }

        return new(mz.AsSpan(0, distinct).ToArray(), targets);
    }

    /// <summary>Adds up the intensities of one or more spectra on the stored axis, laid end to end.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Sum(ReadOnlySpan<float> stored, Span<float> sums)
    {
        sums.Clear();
        for (var start = 0; start < stored.Length; start += storedCount)
        {
            for (var point = 0; point < storedCount; point++)
            {
                var target = targets is null ? point : targets[point];
                if (target != Dropped)
                {
                    sums[target] += stored[start + point];
                }
            }
        }
    }

    /// <summary>Moves the usable m/z to the front, and gives the point that each came from.</summary>
    private static (int[] Order, int Count, bool IsAscending) Usable(double[] mz, int[] targets)
    {
        var (order, count, isAscending) = (new int[mz.Length], 0, true);
        for (var point = 0; point < mz.Length; point++)
        {
            targets[point] = Dropped;
            if (mz[point] > 0 && double.IsFinite(mz[point]))
            {
                isAscending &= count == 0 || mz[point] >= mz[count - 1];
                (mz[count], order[count]) = (mz[point], point);
                count++;
            }
        }

        return (order, count, isAscending);
    }
}
