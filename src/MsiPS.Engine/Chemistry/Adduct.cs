using System.Globalization;
using System.Text.RegularExpressions;

namespace MsiPS.Engine.Chemistry;

/// <summary>How a molecule M becomes an ion, as in [2M+Na-H2O]+.</summary>
/// <param name="Molecules">The number of M.</param>
/// <param name="Terms">What is gained and lost, as written: +Na-H2O.</param>
/// <param name="Change">The sum of the terms.</param>
/// <param name="Charge">Signed.</param>
/// <param name="IsChargeWritten">False where the charge was worked out from the terms.</param>
internal sealed record Adduct(int Molecules, string Terms, Formula Change, int Charge, bool IsChargeWritten)
{
    private static readonly Regex Bracketed = new(
        @"^\[(?<body>[0-9]*M(?![a-z]).*)\]"
        + @"(?:(?<size>[0-9]{0,2})(?<sign>[+-])|(?<sign>[+-])(?<size>[0-9]{1,2})|(?<sign>\+{2,}|-{2,}))?[.*\u2022\u00B7]?$");
    private static readonly Regex Body = new(@"^(?:(?<molecules>[1-9][0-9]?)?M(?![a-z]))?(?<term>(?:[+-]|^)[^+-]+)*(?<sign>[+-])?$");
    private static readonly Regex Term = new(@"^(?<sign>[+-]?)(?<times>[1-9][0-9]?)?(?<formula>.+)$");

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

    private static readonly Dictionary<Formula, int> Carriers =
        new[] { ("H D Li Na K Rb Cs Ag Au NH4", 1), ("Mg Ca Ba Zn", 2), ("F Cl Br I OH CN NO3 HCOO CH3COO", -1) }
        .SelectMany(kind => kind.Item1.Split(' ').Select(carrier => (Formula: Formula.Parse(carrier), Charge: kind.Item2)))
        .ToDictionary(carrier => carrier.Formula, carrier => carrier.Charge);

    /// <summary>[M+H]+, [M+Na]+ and [M+K]+ for cations; [M-H]- and [M+Cl]- for anions.</summary>
    public static Adduct[] Usual(Polarity polarity) =>
        Array.ConvertAll<string, Adduct>(polarity == Polarity.Negative ? ["-H", "+Cl"] : ["+H", "+Na", "+K"], Parse);

    /// <summary>Reads [M+H]+, [M+2H]2+, [2M-H]-, [M]+, M+Na, +Na, Na or -H+2K. An unwritten charge is that of the usual carriers.</summary>
    public static Adduct Parse(string text) => ParseWithAnyCharge(text) is { Charge: not 0 } adduct
        ? adduct
        : throw Invalid(text, "Its charge cannot be told from its atoms, so write it after brackets.");

    /// <summary>As <see cref="Parse"/>, but a charge that cannot be told is 0.</summary>
    public static Adduct ParseWithAnyCharge(string text)
    {
        var plain = Regex.Replace(text, @"\s", "").Replace('\u2212', '-').Replace('\u2013', '-').Replace('\u207A', '+').Replace('\u207B', '-');
        var outer = Bracketed.Match(plain);
        var body = Body.Match(outer.Success ? outer.Groups["body"].Value : plain);
        if (!body.Success || body.Length == body.Groups["sign"].Length)
        {
            throw Invalid(text, "It is not M with gains and losses.");
        }

        var terms = body.Groups["term"].Captures.Cast<Capture>().Select(term => ReadTerm(term.Value, text)).ToList();
        var sign = outer.Groups["sign"].Value is { Length: > 0 } outside ? outside : body.Groups["sign"].Value;
        return new Adduct(
            NumberOrOne(body.Groups["molecules"]),
            string.Concat(terms.Select(term => term.Text)),
            terms.Aggregate(Formula.Empty, (sum, term) => sum + (term.Times * term.Formula)),
            sign.Length > 0
                ? (sign[0] == '+' ? 1 : -1) * sign.Length * NumberOrOne(outer.Groups["size"])
                : terms.Sum(term => term.Times * Carriers.GetValueOrDefault(term.Formula)),
            IsChargeWritten: sign.Length > 0);
    }

    /// <summary>+, 2+ or -.</summary>
    public static string ChargeText(int charge) => Times(Math.Abs(charge)) + (charge < 0 ? "-" : "+");

    /// <summary>A multiplier as it is written: nothing for 1.</summary>
    public static string Times(int count) => count == 1 ? "" : count.ToString(CultureInfo.InvariantCulture);

    /// <summary>The ion's atoms. Check IsPossible: a molecule cannot lose what it lacks.</summary>
    public Formula IonOf(Formula molecule) => (Molecules * molecule) + Change;

    /// <summary>The ion's m/z for a molecule of this monoisotopic mass.</summary>
    public double MzOf(double neutralMass) => Formula.MzOf((Molecules * neutralMass) + Change.MonoisotopicMass, Charge);

    /// <summary>[M+2H]2+ from [M+H]+.</summary>
    public Adduct Repeated(int times) => this with
    {
        Terms = Regex.Replace(Terms, "([+-])([0-9]*)", term => term.Groups[1].Value + Times(times * NumberOrOne(term.Groups[2]))),
        Change = times * Change,
        Charge = times * Charge,
    };

    public override string ToString() => $"[{Times(Molecules)}M{Terms}]{ChargeText(Charge)}";

    private static (string Text, int Times, Formula Formula) ReadTerm(string term, string whole)
    {
        var parts = Term.Match(term).Groups;
        var (isLoss, name) = (parts["sign"].Value == "-", parts["formula"].Value);
        return Formula.TryParse(Abbreviations.GetValueOrDefault(name) ?? name, out var formula)
            ? ((parts["sign"].Length == 0 ? "+" : "") + term, (isLoss ? -1 : 1) * NumberOrOne(parts["times"]), formula)
            : throw Invalid(whole, $"'{name}' is not a chemical formula.");
    }

    private static int NumberOrOne(Group digits) => digits.Length == 0 ? 1 : int.Parse(digits.Value, CultureInfo.InvariantCulture);

    private static MsiException Invalid(string text, string cause) => new(
        "AdductInvalid",
        ErrorKind.InvalidArgument,
        $"'{text}' is not an adduct. {cause} Write it as in '[M+H]+', '[M+2H]2+', '[M+H-H2O]+', '+Na' or '-H'.");
}
