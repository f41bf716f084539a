using System.Text.RegularExpressions;

namespace MsiPS.Engine.Numerics;

/// <summary>Finds the ions of an annotated matrix that a user means by the names typed.</summary>
internal static class NameLookup
{
    private const int MostSuggestions = 6;

    /// <summary>What people vary in a lipid's name: PC34:1, PC(34:1), and SM d34:1 or SM 34:1 for SM 34:1;O2.</summary>
    private static readonly Regex OptionalMarks = new(@"[\s()]|(?<=[\s(])d(?=[0-9]+:)|;O2\b");

    /// <summary>The ions of -Mz, and then those of -Compound; null where neither is given.</summary>
    public static int[]? IonsChosen(
        this PeakMatrix matrix, TypedMz[]? mz, string[]? names, Work work, MassTolerance? tolerance = null)
    {
        if (mz is null && names is null)
        {
            return null;
        }

        var byName = (names ?? []).SelectMany(name => IonsNamed(matrix, name, work));
        return [.. matrix.IonsAt(mz ?? [], work, tolerance).Union(byName)];
    }

    /// <summary>
    /// Every ion that has the name among its isomers, or the formula, by rising m/z. An adduct may follow, and * stands
    /// for any text. Letter case does not matter; a looser spelling counts only where none fits exactly.
    /// </summary>
    private static int[] IonsNamed(PeakMatrix matrix, string typed, Work work)
    {
        if (!matrix.HasNames())
        {
            throw new MsiException(
                "NotAnnotated",
                ErrorKind.InvalidArgument,
                $"The ions of '{matrix.Name}' have no names, so '{typed}' cannot be found. "
                + "Pipe the matrix through Add-MsiAnnotation first, or give -Mz.");
        }

        var ions = Matching(matrix, typed, text => text.Trim());
        if (ions.Length == 0)
        {
            ions = Matching(matrix, typed, text => OptionalMarks.Replace(text, ""));
        }

        if (ions.Length == 0)
        {
            throw NotFound(matrix, typed);
        }

        work.Record($"Ions of {typed}", Prose.List(ions.Select(ion => Invariant($"{matrix.Mz[ion]:F4}"))));
        return ions;
    }

    private static int[] Matching(PeakMatrix matrix, string typed, Func<string, string> simplify)
    {
        var pieces = simplify(typed).Split('*');
        return Array.FindAll(
            matrix.AllIons(), ion => Spellings(matrix, ion).Any(spelling => Fits(simplify(spelling), pieces)));
    }

    private static IEnumerable<string> Spellings(PeakMatrix matrix, int ion)
    {
        if (matrix.CompoundOf(ion) is not { } compound)
        {
            return [];
        }

        string?[] names = [compound, .. IonNames.Isomers(compound), matrix.IonLabel(Label.Formula, ion)];
        return names.OfType<string>().SelectMany(name => new[] { name, $"{name} {matrix.AdductOf(ion)}" });
    }

    /// <summary>Whether the text is the pieces in their order, with anything between them.</summary>
    private static bool Fits(string text, string[] pieces)
    {
        const StringComparison anyCase = StringComparison.OrdinalIgnoreCase;
        if (pieces is [var whole])
        {
            return text.Equals(whole, anyCase);
        }

        var position = text.StartsWith(pieces[0], anyCase) ? pieces[0].Length : -1;
        for (var piece = 1; piece < pieces.Length - 1 && position >= 0; piece++)
        {
            var start = text.IndexOf(pieces[piece], position, anyCase);
            position = start < 0 ? -1 : start + pieces[piece].Length;
        }

        return position >= 0 && text.Substring(position).EndsWith(pieces[^1], anyCase);
    }

    private static MsiException NotFound(PeakMatrix matrix, string typed)
    {
        int SharedStart(string name) =>
            name.Zip(typed, (ours, theirs) => char.ToUpperInvariant(ours) == char.ToUpperInvariant(theirs))
                .TakeWhile(isSame => isSame)
                .Count();

        var withAdduct = typed.Contains("[M", StringComparison.Ordinal);
        var closest = matrix.AllIons()
            .SelectMany(ion => IonNames.Isomers(matrix.CompoundOf(ion))
                .Select(name => withAdduct ? $"{name} {matrix.AdductOf(ion)}" : name))
            .Distinct()
            .OrderByDescending(SharedStart)
            .Take(MostSuggestions)
            .ToList();
        var known = closest.Count == 0 ? "None of its ions has a name" : $"It has {Prose.Quoted(closest)}";
        return new MsiException(
            "CompoundNotFound",
            ErrorKind.ObjectNotFound,
            $"No ion of '{matrix.Name}' is named '{typed}'. {known}. "
            + "Get-MsiIon lists the names, and Get-MsiAnnotation -All the less likely candidates too.");
    }
}
