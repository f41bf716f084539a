using System.Text.RegularExpressions;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>Reads a user's list of compounds from a table or an SDF file.</summary>
internal sealed class CompoundFile
{
    /// <summary>Ten times the size of HMDB, and about a gigabyte of memory.</summary>
    private const int MostCompounds = 2_500_000;

    /// <summary>A cell of this many characters is no short list of adducts.</summary>
    private const int OverlongAdducts = 100;

    /// <summary>PC 34:1, PE O-38:5, PE(P-18:0/20:4) or Cer(d18:1/16:0).</summary>
    private static readonly Regex LipidShorthand =
        new(@"\A(?<class>[A-Za-z][A-Za-z0-9]{0,9})(?: ?\(| )(?<ether>[OP]-)?[dtm]?[0-9]{1,3}:[0-9]");

    /// <summary>Line breaks and no-break spaces come with pasted text, and nobody would type them.</summary>
    private static readonly Regex OddSpaces = new(@"[\p{Cc}\u00A0\u202F]+");

    /// <summary>A database repeats each formula for all its isomers.</summary>
    private readonly Dictionary<string, FormulaCell> cells = [];
    private readonly Dictionary<string, Adduct[]?> adductsOfText = [];
    private readonly List<Compound> compounds = [];
    private readonly UnusableFormulas unusable;
    private readonly bool needsFormula;

    private CompoundFile(string path, bool needsFormula)
    {
        this.needsFormula = needsFormula;
        unusable = new UnusableFormulas(path, needsFormula);
    }

    /// <summary>Every usable entry: by its formula, else by its mass, else by its m/z.</summary>
    public static CompoundList Read(string path, TableOptions options, Work work) =>
        new CompoundFile(path, needsFormula: false).ReadAll(path, options, work);

    /// <summary>Only the entries with a usable formula.</summary>
    public static CompoundList ReadFormulas(string path, TableOptions options, Work work) =>
        new CompoundFile(path, needsFormula: true).ReadAll(path, options, work);

    private static string NameOf(ListEntry entry)
    {
        var name = entry.Name ?? entry.Id ?? entry.Formula ?? Invariant($"Line {entry.Line}");
        return OddSpaces.Replace(name, " ");
    }

    /// <summary>A lipid's shorthand tells its class more finely than the classes of a database do.</summary>
    private static string? ClassOf(ListEntry entry)
    {
        var shorthand = LipidShorthand.Match(entry.Abbreviation ?? entry.Name ?? "");
        if (!shorthand.Success)
        {
            return entry.Class;
        }

        return shorthand.Groups["class"].Value + (shorthand.Groups["ether"].Success ? " O-" : "");
    }

    private static double? Positive(string? text) =>
        text is not null && CellNumbers.TryMass(text, out var mass) && mass > 0 ? mass : null;

    private static Compound? ByMass(ListEntry entry)
    {
        if (Positive(entry.Mass) is { } mass)
        {
            return new Compound(NameOf(entry), Formula: null, mass);
        }

        if (Positive(entry.Mz) is { } mz)
        {
            return new Compound(NameOf(entry), Formula: null, mz) { Charge = 0, IonName = entry.Adduct };
        }

        return null;
    }

    /// <summary>
    /// HMDB and LIPID MAPS write choline as C5H14NO, and metabolic models write glutamate as C5H8NO4. No neutral
    /// molecule has such a formula, so it is sought as it stands with either sign.
    /// </summary>
    private Compound[] ByFormula(ListEntry entry, FormulaCell cell)
    {
        var name = NameOf(entry);
        var atoms = cell.Atoms!;
        if (cell.Charge != 0)
        {
            return [Compound.PermanentIon(name, atoms, cell.Charge)];
        }

        if (entry.Charge != 0 && cell.HasOddValence == true)
        {
            return [Compound.PermanentIon(name, atoms, 1), Compound.PermanentIon(name, atoms, -1)];
        }

        return [Compound.Molecule(name, atoms) with { Adducts = AdductsOf(entry) }];
    }

    /// <summary>Null where the entry names none, or any that cannot be read.</summary>
    private Adduct[]? AdductsOf(ListEntry entry)
    {
        if (entry.Adduct is not { Length: < OverlongAdducts } text)
        {
            return null;
        }

        if (!adductsOfText.TryGetValue(text, out var adducts))
        {
            try
            {
                adducts = Array.ConvertAll(text.Trim(',', ';').Split(',', ';'), Adduct.Parse);
            }
            catch (MsiException)
            {
                adducts = null;
            }

            adductsOfText[text] = adducts;
        }

        return adducts;
    }

    private CompoundList ReadAll(string path, TableOptions options, Work work)
    {
        var isSdf = ListSdf.Fits(path, options, work);
        var usableCount = 0;
        foreach (var entry in isSdf ? ListSdf.Read(path, options, work) : ListTable.Read(path, options, work))
        {
            var found = Interpret(entry);
            usableCount += found.Length > 0 ? 1 : 0;
            compounds.AddRange(found.Select(compound => compound with { Id = entry.Id, Class = ClassOf(entry) }));
            if (usableCount > MostCompounds || cells.Count > MostCompounds)
            {
                throw TableLimits.Exceeded(path, Invariant($"more than {MostCompounds:N0} compounds"));
            }
        }

        unusable.Report(usableCount, work);
        work.Record("Compounds", usableCount);
        return new CompoundList(path, compounds);
    }

    private Compound[] Interpret(ListEntry entry)
    {
        var cell = FormulaOf(entry);
        if (cell.Fault is not { } fault)
        {
            return ByFormula(entry, cell);
        }

        // The mass of a salt or of a multiple ion is not that of the molecule either.
        var mayUseMass = !needsFormula && fault is not (FormulaFault.Salt or FormulaFault.MultipleCharge);
        var compound = mayUseMass ? ByMass(entry) : null;
        if (compound is null || fault != FormulaFault.Missing)
        {
            unusable.Add(entry, fault, isKeptByMass: compound is not null);
        }

        return compound is null ? [] : [compound];
    }

    private FormulaCell FormulaOf(ListEntry entry)
    {
        if (entry.Formula is not { } text)
        {
            return FormulaCell.Faulty(FormulaFault.Missing);
        }

        if (!cells.TryGetValue(text, out var cell))
        {
            cell = FormulaCell.Read(text);
            cells[text] = cell;
        }

        if (cell is not { Fault: null, Charge: 0 } || entry.Charge is not { } stated)
        {
            return cell;
        }

        // Some lists give a neutral formula beside the charge at pH 7, which an odd charge gives away.
        var fitsFormula = cell.HasOddValence is not { } isOdd || isOdd == (stated % 2 != 0);
        return fitsFormula ? cell.WithCharge(stated) : cell;
    }
}
