using System.Text.RegularExpressions;
using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>Why an entry's formula cannot be used.</summary>
internal enum FormulaFault
{
    Missing,
    Unreadable,
    Generic,
    Salt,
    MultipleCharge,
}

/// <summary>A formula as lists write it, perhaps with a charge: C5H14NO+, [C5H14NO]+, C6H5O7-3 or C6H5O7(3-).</summary>
/// <param name="Atoms">Null where there is a fault.</param>
/// <param name="Charge">-1, 0 or 1.</param>
/// <param name="Fault">Null where there is none.</param>
internal readonly record struct FormulaCell(Formula? Atoms, int Charge = 0, FormulaFault? Fault = null)
{
    /// <summary>A cell of this many characters is no formula, and is not worth the time of parsing.</summary>
    private const int OverlongFormula = 500;

    /// <summary>A digit directly before a sign could be a count or a charge, and is taken as a count.</summary>
    private static readonly Regex WrittenCharge = new(
        """
        \s* (?: \( (?<size>[0-9]?) (?<sign>[+-]) \)         # (3-)
              | \( (?<sign>[+-]) (?<size>[0-9]?) \)         # (-3)
              | (?<=[\]\s^]) (?<size>[0-9]) (?<sign>[+-])   # ]3-
              | (?<sign>[+-]) (?<size>[0-9])                # -3
              | (?<sign> \++ | -+ ) ) \z                    # - or ---
        """,
        RegexOptions.IgnorePatternWhitespace);

    /// <summary>An R group, an X for any atom, a free bond, or the n of a repeating unit.</summary>
    private static readonly Regex Placeholder = new(@"[RX](?![a-z])|\A\*|\*[0-9]*\z|[)\]0-9][nmx]");

    private static readonly char[] SaltDots = ['.', '*', '\u00B7', '\u2022', '\u22C5'];

    private static readonly string[] OddValence = ["H", "N", "P", "F", "Cl", "Br", "I"];
    private static readonly string[] EvenValence = ["C", "O", "S", "Se"];

    /// <summary>
    /// Whether its valences cannot all be paired, so that it is an ion or a radical; null where it has a metal.
    /// </summary>
    public bool? HasOddValence
    {
        get
        {
            var byElement = Atoms!.Atoms.ToLookup(atom => Elements.ElementOf(atom.Symbol), atom => atom.Count);
            if (!byElement.All(element => OddValence.Contains(element.Key) || EvenValence.Contains(element.Key)))
            {
                return null;
            }

            return OddValence.Sum(element => byElement[element].Sum()) % 2 == 1;
        }
    }

    public static FormulaCell Faulty(FormulaFault fault) => new(Atoms: null, Fault: fault);

    public static FormulaCell Read(string cell)
    {
        if (cell.Length >= OverlongFormula)
        {
            return Faulty(FormulaFault.Unreadable);
        }

        var text = AdductParser.WithPlainSigns(cell);
        var written = WrittenCharge.Match(text);
        var body = written.Success ? text.Substring(0, written.Index).TrimEnd('^') : text;
        if (Placeholder.IsMatch(body))
        {
            return Faulty(FormulaFault.Generic);
        }

        if (body.IndexOfAny(SaltDots) > 0 && char.IsLetter(body[0]))
        {
            return Faulty(FormulaFault.Salt);
        }

        if (!Formula.TryParse(body, out var atoms))
        {
            return Faulty(FormulaFault.Unreadable);
        }

        var size = written.Groups["size"].Value is [var digit] ? digit - '0' : written.Groups["sign"].Length;
        var charge = written.Groups["sign"].Value is ['-', ..] ? -size : size;
        return new FormulaCell(atoms).WithCharge(charge);
    }

    public FormulaCell WithCharge(int charge) =>
        charge is >= -1 and <= 1 ? this with { Charge = charge } : Faulty(FormulaFault.MultipleCharge);
}
