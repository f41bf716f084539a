using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Compounds;

/// <summary>One row of a compound table.</summary>
/// <param name="Name">Never empty.</param>
/// <param name="Id">Its accession, if the table has them.</param>
/// <param name="Formula">Null where only a mass is given.</param>
/// <param name="Mass">A molecule's monoisotopic mass, or the m/z of what is already an ion.</param>
/// <param name="Charge">Null for a molecule; 0 for an ion whose charge the table does not give.</param>
/// <param name="Adduct">What the table calls an ion.</param>
internal sealed record Compound(string Name, string? Id, Formula? Formula, double Mass, int? Charge = null, string? Adduct = null);

/// <summary>A user's table of names with formulas or masses, such as an export from HMDB or LIPID MAPS.</summary>
internal sealed class CompoundTable
{
    private static readonly string[] Names =
    [
        "name", "common name", "compound", "compound name", "metabolite", "metabolite name", "lipid", "generic name", "abbreviation",
        "systematic name", "iupac name",
    ];

    private static readonly string[] Ids = ["HMDB_ID", "LM_ID", "accession", "id", "database id", "compound id"];
    private static readonly string[] Formulas = ["formula", "chemical formula", "molecular formula", "mol formula", "sum formula", "MF"];

    /// <summary>Never a molecular weight, which is an average. The spelling monisotopic is HMDB's.</summary>
    private static readonly string[] Masses =
    [
        "monoisotopic mass", "mono mass", "exact mass", "monoisotopic molecular weight", "monisotopic molecular weight", "monoisotopic weight",
        "neutral mass", "mass",
    ];

    private readonly Dictionary<string, (Formula? Formula, int Charge)> parsed = [];
    private readonly int[] names;
    private readonly int id, formula, mass, mz, adduct;
    private (int ByMass, int LeftOut, string? First) unusable;

    private CompoundTable(Table table, Work work)
    {
        var header = table.Header;
        names = [.. Names.Select(name => header.Find(name)).Where(column => column >= 0)];
        (id, formula, mass) = (header.Find(Ids), header.Find(Formulas), header.Find(Masses));
        (mz, adduct) = (header.Find("m/z"), header.Find("adduct", "adduct ion", "ion"));
        Path = table.Path;
        if (formula < 0 && mz < 0 && adduct >= 0)
        {
            work.Warn(
                "MassAssumedNeutral",
                $"'{Path}' names adducts, but its masses were taken as those of neutral molecules. If they are of ions, name the column m/z.");
        }

        var compounds = table.Rows()
            .Select(Read)
            .OfType<Compound>()
            .OrderBy(compound => compound.Mass)
            .ToLookup(compound => compound.Charge is null);
        (Molecules, Ions) = (new([.. compounds[true]]), new([.. compounds[false]]));
        if (unusable.First is { } first)
        {
            work.Warn("CompoundsUnusable", compounds.Count > 0
                ? $"In '{Path}', {Prose.Count(unusable.ByMass + unusable.LeftOut, "row has", "rows have")} no usable formula, such as {first}: "
                    + Invariant($"{unusable.ByMass:N0} matched by mass alone, {unusable.LeftOut:N0} left out. ")
                    + "Write formulas as in C6H12O6, without R, X or n."
                : throw new MsiException(
                    "CompoundsUnusable",
                    ErrorKind.InvalidData,
                    $"No row of '{Path}' has a usable formula or mass; the first is {first}. Write formulas as in C6H12O6."));
        }
    }

    public string Path { get; }

    public ByMass Molecules { get; }

    /// <summary>Those that carry their own charge, and those that are given by m/z.</summary>
    public ByMass Ions { get; }

    public static CompoundTable Read(string path, TableOptions options, Work work) => new(
        Table.Open(path, header => header.Has([.. Formulas, .. Masses, "m/z"]), "Name, and Formula or the monoisotopic Mass", work, options), work);

    private static string? TextOf(TableRow row, int column) =>
        row[column].Trim() is { Length: > 0 } text && text is not ("-" or "NA" or "NULL") ? text : null;

    private static double? MassOf(TableRow row, int column) => CellNumbers.TryMass(row[column], out var value) && value > 0 ? value : null;

    /// <summary>
    /// A sign after the formula, as in C5H14NO+, marks a permanent ion. A digit before it could be a count or a charge, and is taken as
    /// a count.
    /// </summary>
    private static (Formula?, int) Parse(string text)
    {
        var charge = text[text.Length - 1] switch { '+' => 1, '-' => -1, _ => 0 };
        var unsigned = text.Substring(0, text.Length - Math.Abs(charge));
        return (text.Length < 500 && Formula.TryParse(unsigned, out var atoms) ? atoms : null, charge);
    }

    private Compound? Read(TableRow row)
    {
        var (text, accession) = (TextOf(row, formula), TextOf(row, id));
        var name = names.Select(column => TextOf(row, column)).FirstOrDefault(each => each is not null)
            ?? accession
            ?? text
            ?? Invariant($"Line {row.Line}");
        var (atoms, charge) = text is null ? default : parsed.TryGetValue(text, out var known) ? known : parsed[text] = Parse(text);
        var compound = atoms is not null && charge != 0 ? new(name, accession, atoms, atoms.Mz(charge), charge, "[M]" + Adduct.ChargeText(charge))
            : (atoms?.MonoisotopicMass ?? MassOf(row, mass)) is { } neutral ? new(name, accession, atoms, neutral)
            : MassOf(row, mz) is { } given ? new Compound(name, accession, null, given, 0, TextOf(row, adduct))
            : null;
        if (compound is null || (text is not null && atoms is null))
        {
            var first = unusable.First ?? Invariant($"{TableRow.Shown(text ?? row[mass < 0 ? mz : mass])} on line {row.Line}");
            unusable = (unusable.ByMass + (compound is null ? 0 : 1), unusable.LeftOut + (compound is null ? 1 : 0), first);
        }

        return compound;
    }

    /// <summary>Compounds by rising mass.</summary>
    internal sealed class ByMass(Compound[] compounds)
    {
        private readonly double[] masses = Array.ConvertAll(compounds, compound => compound.Mass);

        public IEnumerable<Compound> Within(double mass, double daltons)
        {
            var (first, count) = MzSearch.Within(masses, mass, daltons);
            return new ArraySegment<Compound>(compounds, first, count);
        }
    }
}
