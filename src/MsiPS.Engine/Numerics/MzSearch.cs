namespace MsiPS.Engine.Numerics;

/// <summary>Finds m/z values on an ascending axis.</summary>
internal static class MzSearch
{
    /// <summary>The index of the first m/z that is not below the value; the axis's length where there is none.</summary>
    public static int FirstAtLeast(ReadOnlySpan<double> axis, double mz)
    {
        int low = 0, high = axis.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = axis[middle] < mz ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The index of the nearest m/z; -1 for an empty axis.</summary>
    public static int Nearest(ReadOnlySpan<double> axis, double mz)
    {
        var above = FirstAtLeast(axis, mz);
        return above == axis.Length || (above > 0 && mz - axis[above - 1] <= axis[above] - mz) ? above - 1 : above;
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

    /// <summary>
    /// The ions that the user means, in the order typed. Each m/z matches within the given tolerance; without one, within the matrix's
    /// own or the last digit typed, whichever is wider.
    /// </summary>
    public static int[] IonsAt(this PeakMatrix matrix, IEnumerable<TypedMz> typed, Work work, MassTolerance? tolerance = null)
    {
        var axis = matrix.Data.Mz;
        var ions = new List<int>();
        var ambiguous = new List<string>();
        foreach (var mz in typed)
        {
            var daltons = Math.Max(matrix.DaltonsAt(mz.Value, tolerance), tolerance is null ? mz.Precision : 0);
            var (_, count) = Within(axis, mz.Value, daltons);
            var nearest = Nearest(axis, mz.Value);
            ions.Add(count > 0 ? nearest : throw NotFound(matrix, mz, daltons, nearest));
            if (count > 1 && Math.Abs(axis[nearest] - mz.Value) > Math.Min(mz.Precision, matrix.DaltonsAt(mz.Value, tolerance)))
            {
                ambiguous.Add(Invariant($"{axis[nearest]:F4} for {mz}"));
            }
        }

        if (ambiguous.Count > 0)
        {
            work.Warn(
                "MzAmbiguous",
                $"Several ions of '{matrix.Name}' fit an m/z, so the nearest was taken: {Prose.List(ambiguous)}. Type more digits to choose.");
        }

        return [.. ions.Distinct()];
    }

    /// <summary>The ions of an optional -Mz: those typed, or else all.</summary>
    public static int[] IonsAtOrAll(this PeakMatrix matrix, IEnumerable<TypedMz>? typed, Work work, MassTolerance? tolerance = null) =>
        typed is null ? matrix.AllIons() : matrix.IonsAt(typed, work, tolerance);

    private static MsiException NotFound(PeakMatrix matrix, TypedMz mz, double daltons, int nearest) => new(
        "MzNotFound",
        ErrorKind.ObjectNotFound,
        Invariant($"'{matrix.Name}' has no ion within {daltons:G2} Da of m/z {mz}. ")
        + Invariant($"The nearest is {matrix.Mz[nearest]:F4}; Get-MsiIon lists them all."));
}
