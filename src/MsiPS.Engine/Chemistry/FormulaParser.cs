using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Chemistry;

/// <summary>Reads one chemical formula by recursive descent.</summary>
internal sealed class FormulaParser(string typed)
{
    private const int MostAtoms = 1_000_000;
    private const int DeepestNesting = 20;
    private const string Opening = "([{";
    private const string Closing = ")]}";
    private const string Dots = ".*\u00B7\u2022\u22C5";

    /// <summary>[13C], [13C6] or (13C).</summary>
    private static readonly Regex IsotopeLabel = new(@"\G[\[(]([0-9]+[A-Z][a-z]?)([0-9]*)[\])]");

    /// <summary>Without white space, and with subscript digits made plain.</summary>
    private readonly string text =
        new([.. typed.Where(letter => !char.IsWhiteSpace(letter))
            .Select(letter => letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter)]);

    private int at;

    private char Next => at < text.Length ? text[at] : '\0';

    public Formula Read()
    {
        try
        {
            var formula = Group(depth: 0);
            while (Dots.Contains(Next))
            {
                at++;
                formula += Count() * Group(depth: 0);
            }

            return at < text.Length ? throw Unexpected()
                : !formula.IsPossible ? throw Invalid("It has no atoms.")
                : formula.Atoms.Sum(atom => atom.Count) > MostAtoms ? throw new OverflowException()
                : formula;
        }
        catch (OverflowException)
        {
            throw Invalid($"It has more than {Prose.Count(MostAtoms, "atom")}.");
        }
    }

    private Formula Group(int depth)
    {
        var (start, formula) = (at, Formula.Empty);
        while (Next is >= 'A' and <= 'Z' || Opening.Contains(Next))
        {
            var part = Opening.Contains(Next) ? Labelled() ?? Bracketed(depth) : Element();
            formula += Count() * part;
        }

        return at > start ? formula : throw Unexpected();
    }

    private Formula Element()
    {
        var start = at++;
        at += Next is >= 'a' and <= 'z' ? 1 : 0;
        var symbol = text.Substring(start, at - start) switch { "D" => "[2H]", "T" => "[3H]", var other => other };
        return Elements.Exists(symbol)
            ? Formula.OfAtom(symbol)
            : throw Invalid($"'{symbol}' is no element with natural isotopes. Mind the capitals: Co is cobalt, and CO is carbon and oxygen.");
    }

    private Formula? Labelled()
    {
        if (IsotopeLabel.Match(text, at) is not { Success: true } label)
        {
            return null;
        }

        var symbol = $"[{label.Groups[1].Value}]";
        at += label.Length;
        return Elements.Exists(symbol) ? Number(label.Groups[2].Value) * Formula.OfAtom(symbol) : throw Invalid($"{symbol} is no known isotope.");
    }

    private Formula Bracketed(int depth)
    {
        var kind = Opening.IndexOf(text[at++]);
        var inner = depth < DeepestNesting ? Group(depth + 1) : throw Invalid("Its brackets are nested too deeply.");
        if (Next != Closing[kind])
        {
            throw at < text.Length ? Unexpected() : Invalid($"A '{Opening[kind]}' is not closed.");
        }

        at++;
        return inner;
    }

    private int Count()
    {
        var start = at;
        while (Next is >= '0' and <= '9')
        {
            at++;
        }

        // C02 is nearly always a mistyped CO2.
        return at - start > 1 && text[start] == '0' ? throw Invalid("A count begins with a zero. Was the letter O meant?")
            : Number(text.Substring(start, at - start));
    }

    private static int Number(string digits) => digits.Length == 0 ? 1 : int.Parse(digits, CultureInfo.InvariantCulture);

    private MsiException Unexpected() => Invalid(Next switch
    {
        '\0' => text.Length == 0 ? "It is empty." : "It ends too early.",
        '+' or '-' => "It holds a sign; a charge or an adduct is given separately.",
        >= 'a' and <= 'z' => $"'{Next}' begins no element; a symbol begins with a capital.",
        _ => Invariant($"'{Next}' does not belong at place {at + 1}."),
    });

    private MsiException Invalid(string cause) => new(
        "FormulaInvalid",
        ErrorKind.InvalidArgument,
        $"'{typed}' is not a chemical formula. {cause} Write it as in C7H6O4, Ca(OH)2, CuSO4.5H2O or [13C]6H12O6.");
}
