using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Spectra.Stored;

/// <summary>A stored m/z array made strictly ascending, and the point of it that each stored point adds to.</summary>
internal sealed class CleanAxis
{
    private const int Dropped = -1;

    private readonly int storedCount;

    /// <summary>For each stored point, the point of this axis that it adds to; null where none moves.</summary>
    private readonly int[]? targets;

    private CleanAxis(double[] mz, int[]? targets)
    {
        Mz = mz;
        this.targets = targets;
        storedCount = targets?.Length ?? mz.Length;
    }

    public double[] Mz { get; }

    public bool IsAsStored => targets is null;

    /// <summary>Whether the m/z are finite, above zero and strictly ascending.</summary>
    [MethodImpl(Jit.Optimized)]
    public static bool IsClean(ReadOnlySpan<double> mz)
    {
        var previous = 0.0;
        foreach (var value in mz)
        {
            // Written so that NaN fails too.
            if (!(value > previous))
            {
                return false;
            }

            previous = value;
        }

        return double.IsFinite(previous);
    }

    /// <param name="mz">The stored m/z, which this overwrites and may keep.</param>
    /// <param name="list">Of the file that the warnings name.</param>
    /// <param name="work">Gets a warning for each kind of repair.</param>
    /// <param name="expectsRepeats">Whether the array joins several spectra, so that its disorder is no fault.</param>
    public static CleanAxis FromStored(double[] mz, SpectrumList list, Work work, bool expectsRepeats = false)
    {
        if (IsClean(mz))
        {
            return new(mz, null);
        }

        var storedPoints = new int[mz.Length];
        var validCount = MoveValidToFront(mz, storedPoints);
        var wasAscending = IsAscending(mz.AsSpan(0, validCount));
        if (!wasAscending)
        {
            Array.Sort(mz, storedPoints, 0, validCount);
        }

        var targets = new int[mz.Length];
        var distinctCount = MergeRepeats(mz.AsSpan(0, validCount), storedPoints, targets);

        if (validCount < mz.Length)
        {
            work.Warn(
                "MzInvalid", $"'{list.Path}' has points whose m/z is not a number above zero. They are left out.");
        }

        var wasDisordered = !wasAscending || distinctCount < validCount;
        if (wasDisordered && !expectsRepeats && !list.HasIonMobility)
        {
            work.Warn(
                "MzUnsorted",
                $"'{list.Path}' has m/z values that are out of order or repeated. "
                + "They are sorted, and repeats are summed.");
        }

        return new(mz.AsSpan(0, distinctCount).ToArray(), targets);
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

    /// <summary>Gives the number of valid m/z, and notes the stored point that each came from.</summary>
    private static int MoveValidToFront(double[] mz, int[] storedPoints)
    {
        var count = 0;
        for (var point = 0; point < mz.Length; point++)
        {
            if (mz[point] > 0 && double.IsFinite(mz[point]))
            {
                mz[count] = mz[point];
                storedPoints[count] = point;
                count++;
            }
        }

        return count;
    }

    /// <summary>Repeats are allowed.</summary>
    private static bool IsAscending(ReadOnlySpan<double> mz)
    {
        for (var i = 1; i < mz.Length; i++)
        {
            if (mz[i] < mz[i - 1])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Moves the distinct m/z to the front, gives their number, and sets each stored point's target.</summary>
    private static int MergeRepeats(Span<double> sortedMz, int[] storedPoints, int[] targets)
    {
        targets.AsSpan().Fill(Dropped);
        var count = 0;
        for (var i = 0; i < sortedMz.Length; i++)
        {
            if (count == 0 || sortedMz[i] > sortedMz[count - 1])
            {
                sortedMz[count++] = sortedMz[i];
            }

            targets[storedPoints[i]] = count - 1;
        }

        return count;
    }
}
