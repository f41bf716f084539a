using System.Globalization;

namespace MsiPS.Engine.Chemistry;

/// <summary>How a molecule M becomes an ion, as in [2M+Na-H2O]+.</summary>
/// <param name="Molecules">The number of M.</param>
/// <param name="Terms">What is gained and lost, as written: +Na-H2O.</param>
/// <param name="Change">The sum of the terms.</param>
/// <param name="Charge">Signed.</param>
/// <param name="IsChargeWritten">False where the charge was worked out from the terms.</param>
internal sealed record Adduct(int Molecules, string Terms, Formula Change, int Charge, bool IsChargeWritten)
{
    /// <summary>[M+H]+, [M+Na]+ and [M+K]+ for cations; [M-H]- and [M+Cl]- for anions.</summary>
    public static Adduct[] Usual(Polarity polarity)
    {
        string[] texts = polarity == Polarity.Negative ? ["-H", "+Cl"] : ["+H", "+Na", "+K"];
        return Array.ConvertAll(texts, Parse);
    }

    /// <summary>
    /// Reads [M+H]+, [M+2H]2+, [2M-H]-, [M]+, M+Na, +Na, Na or -H+2K. An unwritten charge is that of the usual
    /// carriers.
    /// </summary>
    public static Adduct Parse(string text)
    {
        var adduct = ParseWithAnyCharge(text);
        if (adduct.Charge == 0)
        {
            throw AdductParser.Invalid(text, "Its charge cannot be told from its atoms, so write it after brackets.");
        }

        return adduct;
    }

    /// <summary>As <see cref="Parse"/>, but a charge that cannot be told is 0.</summary>
    public static Adduct ParseWithAnyCharge(string text) => AdductParser.Read(text);

    /// <summary>+, 2+ or -.</summary>
    public static string ChargeText(int charge) => MultiplierText(Math.Abs(charge)) + (charge < 0 ? "-" : "+");

    /// <summary>Nothing for 1.</summary>
    public static string MultiplierText(int count) => count == 1 ? "" : count.ToString(CultureInfo.InvariantCulture);

    /// <summary>The ion's atoms. Check IsPossible: a molecule cannot lose what it lacks.</summary>
    public Formula ApplyTo(Formula molecule) => (Molecules * molecule) + Change;

    /// <summary>The ion's m/z for a molecule of this monoisotopic mass.</summary>
    public double MzOf(double neutralMass) =>
        Formula.MzFromMass((Molecules * neutralMass) + Change.MonoisotopicMass, Charge);

    /// <summary>[M+2H]2+ from [M+H]+.</summary>
    public Adduct Repeated(int times) => this with
    {
        Terms = AdductParser.MultiplyTerms(Terms, times),
        Change = times * Change,
        Charge = times * Charge,
    };

    public override string ToString() => $"[{MultiplierText(Molecules)}M{Terms}]{ChargeText(Charge)}";
}
