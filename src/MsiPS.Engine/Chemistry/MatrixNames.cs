using System.Text.RegularExpressions;

namespace MsiPS.Engine.Chemistry;

/// <summary>Tells which preset a name stands for, in any case and with any punctuation.</summary>
internal static class MatrixNames
{
    /// <summary>Asks for the preset that the data support.</summary>
    public const string Auto = "Auto";

    /// <summary>The 2,5- of 2,5-DHB, the 9 of 9AA, or the α- of α-CHCA.</summary>
    private static readonly Regex Locants =
        new(@"^(?:[\d\s,'′’\-‐‑–_αΑ]|alpha|[aop]-)*", RegexOptions.IgnoreCase);

    /// <summary>
    /// A name without locants also stands for its isomers, which have the same ions. One with locants stands for
    /// nothing else: 2-AA and 9-AA are different compounds.
    /// </summary>
    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["Ag"] = "silver; AgNP; AgNPs",
        ["Au"] = "gold; AuNP; AuNPs",
        ["Pt"] = "platinum; PtNP; PtNPs",
        ["DHB"] = "DHBA; dihydroxybenzoic acid; gentisic acid",
        ["sDHB"] = "super-DHB; DHBs",
        ["CHCA"] = "HCCA; CCA; ACHCA; cyano-4-hydroxycinnamic acid",
        ["DAN"] = "diaminonaphthalene; naphthalenediamine",
        ["9AA"] = "aminoacridine",
        ["Norharmane"] = "nor; norharman",
        ["SA"] = "sinapinic; sinapinic acid; sinapic acid",
        ["DHAP"] = "DHA; dihydroxyacetophenone",
        ["NEDC"] = "N-(1-naphthyl)ethylenediamine dihydrochloride",
        ["THAP"] = "trihydroxyacetophenone",
        ["3-HPA"] = "hydroxypicolinic acid",
        ["2-AA"] = "anthranilic acid; aminobenzoic acid",
        ["HABA"] = "(4-hydroxyphenylazo)benzoic acid",
        ["Dithranol"] = "DIT; anthralin",
        ["DPH"] = "diphenyl-1,3,5-hexatriene; diphenylhexatriene",
        ["CMBT"] = "chloro-2-mercaptobenzothiazole",
        ["MBT"] = "mercaptobenzothiazole",
        ["PNA"] = "nitroaniline; para-nitroaniline",
        ["NHHC"] = "naphthylhydrazine hydrochloride",
    };

    public static bool IsAuto(string text) => text.Trim().Equals(Auto, StringComparison.OrdinalIgnoreCase);

    /// <summary>The preset's own name; null where the text names none, or could name several.</summary>
    public static string? PresetNamed(string text)
    {
        var typed = Name.Parse(text);
        if (PresetsWhere(name => name.Fits(typed)) is not [var preset])
        {
            return null;
        }

        // The number in 109Ag is no locant, but picks one isotope.
        return Elements.Exists(preset) && typed.Locants.Length > 0 ? null : preset;
    }

    /// <summary>
    /// The presets that a text may have meant: with other locants, with its letters in another order, or as a part.
    /// </summary>
    public static string[] PresetsLike(string text)
    {
        // Two letters are too few to tell that a preset was meant.
        const int shortestTelling = 3;

        var typed = Name.Parse(text).Stem;
        bool IsAnagram(string stem) => stem.OrderBy(letter => letter).SequenceEqual(typed.OrderBy(letter => letter));
        return PresetsWhere(name => name.Stem == typed
            || (name.Stem.Length >= shortestTelling && (IsAnagram(name.Stem) || text.Contains(name.Stem))));
    }

    private static string[] PresetsWhere(Func<Name, bool> isMatch) =>
        [.. MatrixPresets.Names.Where(preset => NamesOf(preset).Any(isMatch))];

    private static IEnumerable<Name> NamesOf(string preset) =>
        (OtherNames.GetValueOrDefault(preset)?.Split(';') ?? []).Append(preset).Select(Name.Parse);

    /// <param name="Locants">The digits in front.</param>
    /// <param name="Stem">The other letters and digits, in capitals.</param>
    private sealed record Name(string Locants, string Stem)
    {
        public static Name Parse(string text)
        {
            var locants = MatrixNames.Locants.Match(text).Value;
            var stem = text.Skip(locants.Length).Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant);
            return new Name(new string([.. locants.Where(char.IsDigit)]), new string([.. stem]));
        }

        public bool Fits(Name typed) =>
            Stem == typed.Stem && (Locants == typed.Locants || Locants.Length == 0 || typed.Locants.Length == 0);
    }
}
