using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Chemistry;

/// <summary>Reads adducts in the many ways that people and databases write them.</summary>
internal static class AdductParser
{
    private static readonly Regex Bracketed = new(
        """
        ^ \[ (?<body> [0-9]* M (?![a-z]) .* ) \]    # an M that begins no element, as in Mg
        (?: (?<size>[0-9]{0,2}) (?<sign>[+-])       # + or 2+
          | (?<sign>[+-]) (?<size>[0-9]{1,2})       # +2
          | (?<sign> \+{2,} | -{2,} ) )?            # ++
        [.*\u2022\u00B7]? $                         # a radical's dot
        """,
        RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex Body = new(
        """
        ^ (?: (?<molecules>[1-9][0-9]?)? M (?![a-z]) )?    # 2M, M or nothing
        (?<term> (?:[+-]|^) [^+-]+ )*                      # gains and losses; one at the very start needs no sign
        (?<sign>[+-])? $                                   # a charge without brackets, as in Na+
        """,
        RegexOptions.IgnorePatternWhitespace);

    private static readonly Regex OneTerm = new(@"^(?<sign>[+-]?)(?<times>[1-9][0-9]?)?(?<formula>.+)$");

    private static readonly Dictionary<string, string> Abbreviations = new()
    {
        ["FA"] = "CH2O2",
        ["HAc"] = "C2H4O2",
        ["Hac"] = "C2H4O2",
        ["OAc"] = "C2H3O2",
        ["ACN"] = "C2H3N",
        ["MeOH"] = "CH4O",
        ["TFA"] = "C2HF3O2",
    };

    private static readonly Dictionary<Formula, int> ChargeOfCarrier = ListCarriers();

    /// <summary>The charge is 0 where it is neither written nor told by the terms.</summary>
    public static Adduct Read(string typed)
    {
        var text = WithPlainSigns(Regex.Replace(typed, @"\s", ""));
        var bracketed = Bracketed.Match(text);
        var body = Body.Match(bracketed.Success ? bracketed.Groups["body"].Value : text);
        var hasOnlySign = body.Length == body.Groups["sign"].Length;
        if (!body.Success || hasOnlySign)
        {
            throw Invalid(typed, "It is not M with gains and losses.");
        }

        var terms = body.Groups["term"].Captures.Cast<Capture>().Select(term => ReadTerm(term.Value, typed)).ToList();
        var writtenCharge = WrittenCharge(bracketed, body);
        return new Adduct(
            NumberOrOne(body.Groups["molecules"]),
            string.Concat(terms.Select(term => term.Text)),
            terms.Aggregate(Formula.Empty, (sum, term) => sum + (term.Times * term.Formula)),
            writtenCharge ?? terms.Sum(term => term.Times * ChargeOfCarrier.GetValueOrDefault(term.Formula)),
            IsChargeWritten: writtenCharge is not null);
    }

    /// <summary>+2H-4Na from +H-2Na.</summary>
    public static string MultiplyTerms(string terms, int times) =>
        Regex.Replace(terms, "(?<sign>[+-])(?<times>[0-9]*)", term =>
            term.Groups["sign"].Value + Adduct.MultiplierText(times * NumberOrOne(term.Groups["times"])));

    public static MsiException Invalid(string typed, string cause) => new(
        "AdductInvalid",
        ErrorKind.InvalidArgument,
        $"'{typed}' is not an adduct. {cause} Write it as in '[M+H]+', '[M+2H]2+', '[M+H-H2O]+', '+Na' or '-H'.");

    private static Dictionary<Formula, int> ListCarriers()
    {
        var charges = new Dictionary<Formula, int>();
        Add(1, "H", "D", "Li", "Na", "K", "Rb", "Cs", "Ag", "Au", "NH4");
        Add(2, "Mg", "Ca", "Ba", "Zn");
        Add(-1, "F", "Cl", "Br", "I", "OH", "CN", "NO3", "HCOO", "CH3COO");
        return charges;

        void Add(int charge, params string[] carriers)
        {
            foreach (var carrier in carriers)
            {
                charges.Add(Formula.Parse(carrier), charge);
            }
        }
    }

    /// <summary>Text that is pasted from a paper has minus signs, en dashes and superscript signs.</summary>
    public static string WithPlainSigns(string text) =>
        text.Replace('\u2212', '-').Replace('\u2013', '-').Replace('\u207A', '+').Replace('\u207B', '-');

    /// <summary>A sign after the brackets overrules one inside them.</summary>
    private static int? WrittenCharge(Match bracketed, Match body)
    {
        var outerSigns = bracketed.Groups["sign"].Value;
        var signs = outerSigns.Length > 0 ? outerSigns : body.Groups["sign"].Value;
        if (signs.Length == 0)
        {
            return null;
        }

        var size = signs.Length * NumberOrOne(bracketed.Groups["size"]);
        return signs[0] == '+' ? size : -size;
    }

    private static Term ReadTerm(string text, string typed)
    {
        var parts = OneTerm.Match(text).Groups;
        var name = parts["formula"].Value;
        if (!Formula.TryParse(Abbreviations.GetValueOrDefault(name) ?? name, out var formula))
        {
            throw Invalid(typed, $"'{name}' is not a chemical formula.");
        }

        var sign = parts["sign"].Value;
        var signedText = sign.Length == 0 ? "+" + text : text;
        var times = NumberOrOne(parts["times"]);
        return new Term(signedText, sign == "-" ? -times : times, formula);
    }

    private static int NumberOrOne(Group digits) =>
        digits.Length == 0 ? 1 : int.Parse(digits.Value, CultureInfo.InvariantCulture);

    /// <summary>A gain or a loss. Its text always has a sign, and its multiplier is negative for a loss.</summary>
    private sealed record Term(string Text, int Times, Formula Formula);
}
