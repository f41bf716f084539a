using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Chemistry;

/// <summary>Reads one chemical formula by recursive descent.</summary>
/// <remarks>
/// A formula is one group, or several that are joined by dots, as in a hydrate; those after a dot may have a count in
/// front. A group is a run of elements, isotope labels and bracketed groups, each with an optional count behind.
/// </remarks>
internal sealed class FormulaParser(string typed)
{
    /// <summary>Far beyond any protein, and it bounds the time that an isotope pattern can take.</summary>
    private const int MostAtoms = 1_000_000;

    /// <summary>Far beyond any real formula, and it keeps a run of brackets from overflowing the stack.</summary>
    private const int DeepestNesting = 20;

    private const string OpeningBrackets = "([{";
    private const string ClosingBrackets = ")]}";
    private const string Dots = ".*\u00B7\u2022\u22C5";
    private const char EndOfText = '\0';

    /// <summary>[13C], [13C6] or (13C).</summary>
    private static readonly Regex IsotopeLabel = new(@"\G[\[(](?<isotope>[0-9]+[A-Z][a-z]?)(?<count>[0-9]*)[\])]");

    private readonly string text = new([.. typed.Where(letter => !char.IsWhiteSpace(letter)).Select(WithoutSubscript)]);
    private int position;

    private char Next => position < text.Length ? text[position] : EndOfText;

    public Formula Read()
    {
        try
        {
            var formula = ReadJoinedGroups();
            if (!formula.IsPossible)
            {
                throw Invalid("It has no atoms.");
            }

            if (formula.Atoms.Sum(atom => atom.Count) > MostAtoms)
            {
                throw TooManyAtoms();
            }

            return formula;
        }
        catch (OverflowException)
        {
            throw TooManyAtoms();
        }
    }

    private static char WithoutSubscript(char letter) =>
        letter is >= '₀' and <= '₉' ? (char)(letter - '₀' + '0') : letter;

    private static int NumberOrOne(string digits) =>
        digits.Length == 0 ? 1 : int.Parse(digits, CultureInfo.InvariantCulture);

    private Formula ReadJoinedGroups()
    {
        var formula = ReadGroup(depth: 0);
        while (Dots.Contains(Next))
        {
            position++;
            var count = ReadCount();
            formula += count * ReadGroup(depth: 0);
        }

        if (position < text.Length)
        {
            throw Unexpected();
        }

        return formula;
    }

    private Formula ReadGroup(int depth)
    {
        var start = position;
        var formula = Formula.Empty;
        while (ReadPart(depth) is { } part)
        {
            formula += ReadCount() * part;
        }

        if (position == start)
        {
            throw Unexpected();
        }

        return formula;
    }

    /// <summary>Null where the group ends.</summary>
    private Formula? ReadPart(int depth)
    {
        if (Next is >= 'A' and <= 'Z')
        {
            return ReadElement();
        }

        if (OpeningBrackets.Contains(Next))
        {
            return ReadIsotopeLabel() ?? ReadBracketed(depth);
        }

        return null;
    }

    private Formula ReadElement()
    {
        var start = position;
        position++;
        if (Next is >= 'a' and <= 'z')
        {
            position++;
        }

        var written = text.Substring(start, position - start);
        var symbol = written switch
        {
            "D" => "[2H]",
            "T" => "[3H]",
            _ => written,
        };
        if (!Elements.Exists(symbol))
        {
            throw Invalid(
                $"'{symbol}' is no element with natural isotopes. "
                + "Mind the capitals: Co is cobalt, and CO is carbon and oxygen.");
        }

        return Formula.FromAtom(symbol);
    }

    /// <summary>Null, with nothing read, where the bracket opens no label.</summary>
    private Formula? ReadIsotopeLabel()
    {
        var label = IsotopeLabel.Match(text, position);
        if (!label.Success)
        {
            return null;
        }

        var symbol = $"[{label.Groups["isotope"].Value}]";
        if (!Elements.Exists(symbol))
        {
            throw Invalid($"{symbol} is no known isotope.");
        }

        position += label.Length;
        return NumberOrOne(label.Groups["count"].Value) * Formula.FromAtom(symbol);
    }

    private Formula ReadBracketed(int depth)
    {
        if (depth >= DeepestNesting)
        {
            throw Invalid("Its brackets are nested too deeply.");
        }

        var opening = Next;
        var closing = ClosingBrackets[OpeningBrackets.IndexOf(opening)];
        position++;

        var inner = ReadGroup(depth + 1);
        if (Next != closing)
        {
            throw position < text.Length ? Unexpected() : Invalid($"A '{opening}' is not closed.");
        }

        position++;
        return inner;
    }

    private int ReadCount()
    {
        var start = position;
        while (Next is >= '0' and <= '9')
        {
            position++;
        }

        // C02 is nearly always a mistyped CO2.
        var digits = text.Substring(start, position - start);
        if (digits.Length > 1 && digits[0] == '0')
        {
            throw Invalid("A count begins with a zero. Was the letter O meant?");
        }

        return NumberOrOne(digits);
    }

    private MsiException Unexpected() => Invalid(Next switch
    {
        EndOfText when text.Length == 0 => "It is empty.",
        EndOfText => "It ends too early.",
        '+' or '-' => "It holds a sign; a charge or an adduct is given separately.",
        >= 'a' and <= 'z' => $"'{Next}' begins no element; a symbol begins with a capital.",
        _ => Invariant($"'{Next}' does not belong at place {position + 1}."),
    });

    private MsiException TooManyAtoms() => Invalid($"It has more than {Prose.Count(MostAtoms, "atom")}.");

    private MsiException Invalid(string cause) => new(
        "FormulaInvalid",
        ErrorKind.InvalidArgument,
        $"'{typed}' is not a chemical formula. {cause} Write it as in C7H6O4, Ca(OH)2, CuSO4.5H2O or [13C]6H12O6.");
}
