using System.Text.RegularExpressions;

namespace MsiPS.Engine.Chemistry;

/// <summary>
/// Reads a matrix that is no preset as a formula. Many abbreviations spell one by accident, since B, C, D, F, H, I, N,
/// O, P, S and T all stand for atoms, so the text must also show that a formula was meant.
/// </summary>
internal static class MatrixFormula
{
    /// <summary>What a formula can be without any count. Deuterium is read as hydrogen first.</summary>
    private static readonly Regex WithoutCounts = new(
        """
        ^(?: [A-Z][a-z]?                                        # an element
           | (?:[A-Z][a-z]|[KVW]) (?:[A-Z][a-z]|[HBCNOFPSI])    # a binary compound or an alloy: ZnO, KI, SiC, AuAg
           | [HBCNOFPSI] (?:[A-Z][a-z]|[KVW])                   # the same in Hill order: OZn
           | (?:[A-Z][a-z]|[KH]) (?:OH|SH|CN|SCN|OCN|OOH|HCOO|O(?:F|Cl|Br|I))    # a salt or its acid: KOH, HCN
           | HCOO (?:[A-Z][a-z]|[KH])                           # a formate
           | H(?:F|I|H|HO) | CO | NO | BN | BP | HCHO
        )$
        """,
        RegexOptions.IgnorePatternWhitespace);

    /// <summary>A D or T is a label only after a carbon atom, or in heavy water.</summary>
    private static readonly Regex StrayLabel = new(@"(?<!C(?![a-z]).*)(?!D[2₂]O(?![\d₀-₉]))[DT](?![a-z])");

    private static string Presets => string.Join(", ", MatrixPresets.Names);

    /// <summary>Throws MatrixUnknown for a text that is no formula, or only by accident.</summary>
    public static Formula Parse(string text)
    {
        if (MatrixNames.IsAuto(text))
        {
            throw Unknown(
                "The matrix must be named here, since only a peak matrix can show which it is. Import first, and then "
                + "use Find-MatrixCluster -Matrix Auto or ConvertTo-MsiCalibrated -Calibrant Auto.");
        }

        var likePresets = MatrixNames.PresetsLike(text);
        if (likePresets.Length > 0 && !IsPlausibleWithoutCounts(text))
        {
            throw Unknown(
                $"There is no matrix '{text}'. Was {string.Join(" or ", likePresets)} meant? "
                + "Give one preset, or a formula such as C7H6O4.");
        }

        var formula = ParseOrListPresets(text);
        if (!text.Any(char.IsNumber) && !IsPlausibleWithoutCounts(text))
        {
            throw Unknown(
                $"There is no matrix '{text}'. It looks like an abbreviation, and is only by accident the formula "
                + $"{formula}. Give one of {Presets}, or a formula with its counts, such as "
                + "C7H6O4; a count may be 1.");
        }

        if (StrayLabel.IsMatch(text) && !IsPlausibleWithoutCounts(text))
        {
            throw Unknown(
                $"There is no matrix '{text}'. As a formula it would hold deuterium or tritium. Mind the capitals, as "
                + $"in TiO2, write a label as [2H], or give one of {Presets}.");
        }

        return formula;
    }

    private static bool IsPlausibleWithoutCounts(string text)
    {
        var withoutSpaces = Regex.Replace(text, @"\s", "");
        return WithoutCounts.IsMatch(Regex.Replace(withoutSpaces, "D(?![a-z])", "H"));
    }

    private static Formula ParseOrListPresets(string text)
    {
        try
        {
            return Formula.Parse(text);
        }
        catch (MsiException cause)
        {
            throw Unknown($"The matrix must be a formula or one of {Presets}. {cause.Message}", cause);
        }
    }

    private static MsiException Unknown(string message, Exception? cause = null) =>
        new("MatrixUnknown", ErrorKind.InvalidArgument, message, cause);
}
