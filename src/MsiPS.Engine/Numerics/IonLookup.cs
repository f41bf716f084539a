namespace MsiPS.Engine.Numerics;

/// <summary>Finds the ions of a matrix that a user means by the m/z values typed.</summary>
internal static class IonLookup
{
    /// <summary>
    /// The ions in the order typed. Each m/z matches within the given tolerance; without one, within the matrix's own
    /// or the last digit typed, whichever is wider.
    /// </summary>
    public static int[] IonsAt(
        this PeakMatrix matrix, IEnumerable<TypedMz> typed, Work work, MassTolerance? tolerance = null)
    {
        var axis = matrix.Data.Mz;
        var ions = new List<int>();
        var ambiguous = new List<string>();
        foreach (var mz in typed)
        {
            var toleranceDaltons = matrix.DaltonsAt(mz.Value, tolerance);
            var searchDaltons = Math.Max(toleranceDaltons, tolerance is null ? mz.Precision : 0);
            var matchCount = MzSearch.Within(axis, mz.Value, searchDaltons).Count;
            var nearest = MzSearch.Nearest(axis, mz.Value);
            if (matchCount == 0)
            {
                throw NotFound(matrix, mz, searchDaltons, nearest);
            }

            ions.Add(nearest);
            var errorDaltons = Math.Abs(axis[nearest] - mz.Value);
            if (matchCount > 1 && errorDaltons > Math.Min(mz.Precision, toleranceDaltons))
            {
                ambiguous.Add(Invariant($"{axis[nearest]:F4} for {mz}"));
            }
        }

        if (ambiguous.Count > 0)
        {
            work.Warn(
                "MzAmbiguous",
                $"Several ions of '{matrix.Name}' fit an m/z, so the nearest was taken: {Prose.List(ambiguous)}. "
                + "Type more digits to choose.");
        }

        return [.. ions.Distinct()];
    }

    /// <summary>The ions of an optional -Mz: those typed, or else all.</summary>
    public static int[] IonsAtOrAll(
        this PeakMatrix matrix, IEnumerable<TypedMz>? typed, Work work, MassTolerance? tolerance = null) =>
        typed is null ? matrix.AllIons() : matrix.IonsAt(typed, work, tolerance);

    private static MsiException NotFound(PeakMatrix matrix, TypedMz mz, double daltons, int nearest) => new(
        "MzNotFound",
        ErrorKind.ObjectNotFound,
        Invariant($"'{matrix.Name}' has no ion within {daltons:G2} Da of m/z {mz}. ")
        + Invariant($"The nearest is {matrix.Mz[nearest]:F4}; Get-MsiIon lists them all."));
}
