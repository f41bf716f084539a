using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>Turns the rows of a table into compounds, and counts the rows that have no usable formula.</summary>
internal sealed class CompoundReader
{
    /// <summary>A cell of this many characters is no formula, and is not worth the time of parsing.</summary>
    private const int OverlongFormula = 500;

    private const string MzHeading = "m/z";

    /// <summary>In order of preference.</summary>
    private static readonly string[] NameHeadings =
    [
        "name", "common name", "compound", "compound name", "metabolite", "metabolite name", "lipid", "generic name",
        "abbreviation", "systematic name", "iupac name",
    ];

    private static readonly string[] IdHeadings = ["HMDB_ID", "LM_ID", "accession", "id", "database id", "compound id"];

    private static readonly string[] FormulaHeadings =
        ["formula", "chemical formula", "molecular formula", "mol formula", "sum formula", "MF"];

    /// <summary>Never a molecular weight, which is an average. The spelling monisotopic is HMDB's.</summary>
    private static readonly string[] MassHeadings =
    [
        "monoisotopic mass", "mono mass", "exact mass", "monoisotopic molecular weight", "monisotopic molecular weight",
        "monoisotopic weight", "neutral mass", "mass",
    ];

    private static readonly string[] AdductHeadings = ["adduct", "adduct ion", "ion"];

    private readonly Table table;

    // A column that the table lacks is -1, and its cells read as empty.
    private readonly int[] nameColumns;
    private readonly int idColumn;
    private readonly int formulaColumn;
    private readonly int massColumn;
    private readonly int mzColumn;
    private readonly int adductColumn;

    /// <summary>A database repeats each formula for all its isomers.</summary>
    private readonly Dictionary<string, ChargedFormula> parsedFormulas = [];

    private int massOnlyCount;
    private int leftOutCount;
    private string? firstUnusable;

    public CompoundReader(Table table)
    {
        this.table = table;
        var header = table.Header;
        nameColumns = [.. NameHeadings.Select(heading => header.Find(heading)).Where(column => column >= 0)];
        idColumn = header.Find(IdHeadings);
        formulaColumn = header.Find(FormulaHeadings);
        massColumn = header.Find(MassHeadings);
        mzColumn = header.Find(MzHeading);
        adductColumn = header.Find(AdductHeadings);
    }

    public static bool IsHeader(TableHeader header) => header.Has([.. FormulaHeadings, .. MassHeadings, MzHeading]);

    public List<Compound> ReadAll(Work work)
    {
        if (formulaColumn < 0 && mzColumn < 0 && adductColumn >= 0)
        {
            work.Warn(
                "MassAssumedNeutral",
                $"'{table.Path}' names adducts, but its masses were taken as those of neutral molecules. "
                + "If they are of ions, name the column m/z.");
        }

        List<Compound> compounds = [.. table.Rows().Select(ReadAndCount).OfType<Compound>()];
        if (firstUnusable is not null)
        {
            ReportUnusable(compounds.Count, work);
        }

        return compounds;
    }

    /// <summary>Null for a cell that is empty, or holds what databases write for no value.</summary>
    private static string? TextOf(TableRow row, int column)
    {
        var text = row[column].Trim();
        return text is "" or "-" or "NA" or "NULL" ? null : text;
    }

    private static double? MassOf(TableRow row, int column) =>
        CellNumbers.TryMass(row[column], out var mass) && mass > 0 ? mass : null;

    /// <summary>
    /// A sign after the formula, as in C5H14NO+, marks a permanent ion. A digit before it could be a count or a charge,
    /// and is taken as a count.
    /// </summary>
    private static ChargedFormula Parse(string text)
    {
        var charge = text[text.Length - 1] switch
        {
            '+' => 1,
            '-' => -1,
            _ => 0,
        };
        var withoutSign = text.Substring(0, text.Length - Math.Abs(charge));
        if (text.Length < OverlongFormula && Formula.TryParse(withoutSign, out var atoms))
        {
            return new ChargedFormula(atoms, charge);
        }

        return default;
    }

    private ChargedFormula ParseOnce(string text)
    {
        if (!parsedFormulas.TryGetValue(text, out var formula))
        {
            formula = Parse(text);
            parsedFormulas[text] = formula;
        }

        return formula;
    }

    private Compound? ReadAndCount(TableRow row)
    {
        var formulaText = TextOf(row, formulaColumn);
        var compound = Read(row, formulaText);
        if (compound is null)
        {
            leftOutCount++;
            RememberUnusable(row, formulaText);
        }
        else if (formulaText is not null && compound.Formula is null)
        {
            massOnlyCount++;
            RememberUnusable(row, formulaText);
        }

        return compound;
    }

    /// <summary>By the formula if it is usable, else by the mass, else by the m/z.</summary>
    private Compound? Read(TableRow row, string? formulaText)
    {
        var id = TextOf(row, idColumn);
        var givenName = nameColumns.Select(column => TextOf(row, column)).FirstOrDefault(text => text is not null);
        var name = givenName ?? id ?? formulaText ?? Invariant($"Line {row.Line}");

        var (atoms, charge) = formulaText is null ? default : ParseOnce(formulaText);
        if (atoms is not null && charge != 0)
        {
            return Compound.PermanentIon(name, atoms, charge) with { Id = id };
        }

        if (atoms is not null)
        {
            return Compound.Molecule(name, atoms) with { Id = id };
        }

        if (MassOf(row, massColumn) is { } mass)
        {
            return new Compound(name, Formula: null, mass) { Id = id };
        }

        if (MassOf(row, mzColumn) is { } mz)
        {
            return new Compound(name, Formula: null, mz) { Id = id, Charge = 0, IonName = TextOf(row, adductColumn) };
        }

        return null;
    }

    private void RememberUnusable(TableRow row, string? formulaText)
    {
        var numberColumn = massColumn < 0 ? mzColumn : massColumn;
        firstUnusable ??= Invariant($"{TableRow.Shown(formulaText ?? row[numberColumn])} on line {row.Line}");
    }

    private void ReportUnusable(int usableCount, Work work)
    {
        if (usableCount == 0)
        {
            throw new MsiException(
                "CompoundsUnusable",
                ErrorKind.InvalidData,
                $"No row of '{table.Path}' has a usable formula or mass; the first is {firstUnusable}. "
                + "Write formulas as in C6H12O6.");
        }

        var rowsHave = Prose.Count(massOnlyCount + leftOutCount, "row has", "rows have");
        work.Warn(
            "CompoundsUnusable",
            $"In '{table.Path}', {rowsHave} no usable formula, such as {firstUnusable}: "
            + Invariant($"{massOnlyCount:N0} matched by mass alone, {leftOutCount:N0} left out. ")
            + "Write formulas as in C6H12O6, without R, X or n.");
    }

    /// <summary>A formula cell. Its atoms are null where it could not be read.</summary>
    private readonly record struct ChargedFormula(Formula? Atoms, int Charge);
}
