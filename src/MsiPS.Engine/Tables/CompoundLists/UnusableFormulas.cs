using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>Counts the entries of a list that have no usable formula, and tells the user of them.</summary>
internal sealed class UnusableFormulas(string path, bool needsFormula)
{
    private readonly SortedDictionary<FormulaFault, int> countOfFault = [];
    private int massOnlyCount;
    private string? example;

    public void Add(ListEntry entry, FormulaFault fault, bool isKeptByMass)
    {
        countOfFault[fault] = countOfFault.GetValueOrDefault(fault) + 1;
        massOnlyCount += isKeptByMass ? 1 : 0;
        var text = entry.Formula ?? entry.Name ?? entry.Mass ?? entry.Mz ?? "";
        example ??= Invariant($"{TableRow.Shown(text)} on line {entry.Line}");
    }

    public void Report(int usableCount, Work work)
    {
        if (usableCount == 0)
        {
            throw NoneUsable();
        }

        if (example is null)
        {
            return;
        }

        var count = countOfFault.Values.Sum();
        var outcome = needsFormula
            ? Invariant($"left out, while {usableCount:N0} are searched.")
            : Invariant($"{massOnlyCount:N0} matched by mass alone, {count - massOnlyCount:N0} left out.");
        work.Warn(
            "CompoundsUnusable",
            $"In '{path}', {Prose.Count(count, "row has", "rows have")} no usable formula ({Causes()}), "
            + $"such as {example}: {outcome} Give the formula of one neutral molecule, as in C6H12O6.");
    }

    private static string Describe(FormulaFault fault) => fault switch
    {
        FormulaFault.Missing => "empty",
        FormulaFault.Generic => "with R, X or n",
        FormulaFault.Salt => "of a salt or hydrate",
        FormulaFault.MultipleCharge => "with several charges",
        _ => "unreadable",
    };

    private string Causes() =>
        string.Join("; ", countOfFault.Select(pair => Invariant($"{pair.Value:N0} {Describe(pair.Key)}")));

    private MsiException NoneUsable()
    {
        var needed = needsFormula ? "formula" : "formula or mass";
        var first = example is null ? "" : $" ({Causes()}); the first is {example}";
        var byMass = needsFormula ? " Find-MsiCompound takes a list of masses." : "";
        return new MsiException(
            "CompoundsUnusable",
            ErrorKind.InvalidData,
            $"No row of '{path}' has a usable {needed}{first}. Write formulas as in C6H12O6.{byMass}");
    }
}
