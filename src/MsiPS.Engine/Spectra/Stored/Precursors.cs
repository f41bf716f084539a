namespace MsiPS.Engine.Spectra.Stored;

/// <summary>The ions that tandem spectra were made from.</summary>
internal static class Precursors
{
    /// <summary>
    /// A precursor that is measured anew in each pixel varies by less than this, and no usual isolation window parts
    /// ions that are this close.
    /// </summary>
    private const double SameIonDa = 0.1;

    /// <summary>A typed m/z may be rounded to a whole number.</summary>
    private const double TypedWithinDa = 0.5;

    private const int ListedPrecursors = 20;

    /// <summary>By ascending m/z. Spectra that name no precursor are in none.</summary>
    public static List<Precursor> Group(SpectrumList list, int[] spectra)
    {
        double MzOf(int index) => list.Spectra[index].PrecursorMz;

        int[] ascending = [.. spectra.Where(index => MzOf(index) > 0).OrderBy(MzOf)];
        var precursors = new List<Precursor>();
        var first = 0;
        for (var end = 1; end <= ascending.Length; end++)
        {
            if (end == ascending.Length || MzOf(ascending[end]) > MzOf(ascending[first]) + SameIonDa)
            {
                var members = ascending.AsSpan(first, end - first).ToArray();
                var medianMz = MzOf(members[members.Length / 2]);
                Array.Sort(members);
                precursors.Add(new Precursor(medianMz, members));
                first = end;
            }
        }

        return precursors;
    }

    /// <summary>The spectra of the nearest precursor. Where none is named, all tandem spectra.</summary>
    public static int[] Keep(SpectrumList list, int[] spectra, double wantedMz)
    {
        var precursors = Group(list, spectra);
        var nearest = precursors.MinBy(precursor => Math.Abs(precursor.Mz - wantedMz));
        if (nearest is not null && Math.Abs(nearest.Mz - wantedMz) <= TypedWithinDa)
        {
            return nearest.Spectra;
        }

        var tandem = Array.FindAll(spectra, index => list.Spectra[index].MsLevel > 1);
        if (nearest is null && tandem.Length > 0)
        {
            return tandem;
        }

        var remedy = nearest is null ? "Leave out -PrecursorMz" : $"Give -PrecursorMz one of: {Names(precursors)}";
        throw new MsiException(
            "PrecursorNotFound",
            ErrorKind.ObjectNotFound,
            Invariant($"'{list.Path}' has no MS/MS spectra of the precursor {wantedMz}. {remedy}."));
    }

    /// <summary>Refuses spectra of several precursors. Null where they name none.</summary>
    public static double? OnlyMz(SpectrumList list, int[] spectra, Work work)
    {
        var precursors = Group(list, spectra);
        if (precursors.Count > 1)
        {
            throw new MsiException(
                "MixedPrecursors",
                ErrorKind.InvalidArgument,
                $"'{list.Path}' mixes MS/MS spectra of the precursors {Names(precursors)}, "
                + "which cannot share a matrix. Choose one with -PrecursorMz.");
        }

        if (precursors is [var only] && only.Spectra.Length < spectra.Length)
        {
            work.Warn(
                "PrecursorUnnamed",
                $"Only some MS/MS spectra of '{list.Path}' name their precursor, {only.Name}. The others are read as "
                + $"its fragments too. Give -PrecursorMz {only.Name} to leave them out.");
        }

        return precursors.FirstOrDefault()?.Mz;
    }

    private static string Names(List<Precursor> precursors) =>
        Prose.List(precursors.Select(precursor => precursor.Name), ListedPrecursors);
}
