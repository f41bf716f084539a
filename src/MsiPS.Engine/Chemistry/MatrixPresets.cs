namespace MsiPS.Engine.Chemistry;

/// <summary>The matrices that are known by name, each with its usual adducts and losses in both polarities.</summary>
internal static class MatrixPresets
{
    private const string UsualAdducts = "+H +Na +K -H";

    private static readonly MatrixFamily[] Presets =
    [
        Element("Ag", "[M+Na]+ [M+K]+ [M+Cl]+ [M+2Cl]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Element("Au", "[M+Na]+ [M+K]+ [M+2Na]+ [M+2K]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Element("Pt", "[M+Na]+ [M+K]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Compound("DHB", "C7H6O4", 12, "+NH4 [M]+ [M]-", "CO2") with { MostWaterLosses = int.MaxValue, MostSaltExchanges = 3 },
        Compound("CHCA", "C10H7NO3", 8, "+NH4 [M]+ [M]-", "CO2 C2O4") with { MostWaterLosses = 1, MostSaltExchanges = 4 },
        Compound("DAN", "C10H10N2", 6, "", "H2 H4 NH3") with
        {
            Adducts = AdductsOf(UsualAdducts + " [M]+ [M]-"),
            UsualPolarity = Polarity.Negative,
        },
        Compound("9AA", "C13H10N2", 6, "[M]+ [M]- +Cl -2H+Na -2H+K", "H2 NH3") with { UsualPolarity = Polarity.Negative },
        Compound("Norharmane", "C11H8N2", 6, "[M]+ [M]- +Cl -2H+Na -2H+K", "H2"),
        Compound("SA", "C11H12O5", 6, "+NH4 [M]+", "CO2 CH3") with { MostWaterLosses = 2, MostSaltExchanges = 2 },
        Compound("DHAP", "C8H8O3", 6, "+NH4 [M]+ [M]-", "H2") with { MostWaterLosses = 1, MostSaltExchanges = 2 },

        // The dihydrochloride ionises as its free base, with chloride.
        Compound("NEDC", "C12H14N2", 4, "[M]+ [M+2H+Cl]+ [M+H+2Cl]- [M+2H+3Cl]- [M+Na+2Cl]- [M+K+2Cl]-", "H2 NH3") with
        {
            Adducts = AdductsOf(UsualAdducts + " +Cl"),
            UsualPolarity = Polarity.Negative,
        },
    ];

    /// <summary>In capitals, and without locants or punctuation.</summary>
    private static readonly Dictionary<string, string> OtherNames = new()
    {
        ["SILVER"] = "Ag",
        ["GOLD"] = "Au",
        ["PLATINUM"] = "Pt",
        ["DIHYDROXYBENZOICACID"] = "DHB",
        ["SDHB"] = "DHB",
        ["SUPERDHB"] = "DHB",
        ["HCCA"] = "CHCA",
        ["CCA"] = "CHCA",
        ["ACHCA"] = "CHCA",
        ["ALPHACHCA"] = "CHCA",
        ["CYANO4HYDROXYCINNAMICACID"] = "CHCA",
        ["ALPHACYANO4HYDROXYCINNAMICACID"] = "CHCA",
        ["DIAMINONAPHTHALENE"] = "DAN",
        ["AMINOACRIDINE"] = "9AA",
        ["NOR"] = "Norharmane",
        ["NORHARMAN"] = "Norharmane",
        ["SINAPINIC"] = "SA",
        ["SINAPINICACID"] = "SA",
        ["SINAPICACID"] = "SA",
        ["DHA"] = "DHAP",
        ["DIHYDROXYACETOPHENONE"] = "DHAP",
    };

    public static IEnumerable<string> Names => Presets.Select(preset => preset.Name);

    /// <summary>The preset of this name, in any case and with or without locants (2,5-DHB); null where there is none.</summary>
    public static MatrixFamily? Named(string name)
    {
        var key = Key(name);
        return Array.Find(Presets, preset => Key(preset.Name) == key || preset.Name == OtherNames.GetValueOrDefault(key));
    }

    /// <summary>A preset by its name, or else the plain clusters of a formula.</summary>
    public static MatrixFamily Resolve(string nameOrFormula)
    {
        // DBH would pass for a formula of deuterium, boron and hydrogen.
        bool IsScrambled(string name) => name.Length > 2 && name.OrderBy(c => c).SequenceEqual(nameOrFormula.OrderBy(c => c));
        if (Named(nameOrFormula) is null && Names.FirstOrDefault(IsScrambled) is { } meant)
        {
            throw new MsiException("MatrixUnknown", ErrorKind.InvalidArgument, $"There is no matrix '{nameOrFormula}'. Was {meant} meant?");
        }

        try
        {
            return Named(nameOrFormula) ?? OfFormula(Formula.Parse(nameOrFormula));
        }
        catch (MsiException cause)
        {
            throw new MsiException(
                "MatrixUnknown", ErrorKind.InvalidArgument, $"The matrix must be a formula or one of {Prose.List(Names)}. {cause.Message}", cause);
        }
    }

    private static MatrixFamily OfFormula(Formula unit) => unit.Atoms is [(var symbol, 1)]
        ? Element(symbol, "")
        : Compound(unit.ToString(), unit.ToString(), 10, "[M]+ [M]- +Cl", "");

    /// <summary>Digits count only after a letter, so that Ag2 stays a formula.</summary>
    private static string Key(string name) =>
        new([.. name.SkipWhile(letter => !char.IsLetter(letter) || letter == 'α').Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant)]);

    private static MatrixFamily Element(string symbol, string rareAdducts) => new(symbol, Formula.Parse(symbol))
    {
        Sizes = [.. Enumerable.Range(1, 30)],
        Adducts = AdductsOf("[M]+ [M]-"),
        RareAdducts = AdductsOf(rareAdducts),
    };

    private static MatrixFamily Compound(string name, string formula, int largestSize, string rareAdducts, string losses) =>
        new(name, Formula.Parse(formula))
        {
            Sizes = [.. Enumerable.Range(1, largestSize)],
            Adducts = AdductsOf(UsualAdducts),
            RareAdducts = AdductsOf(rareAdducts),
            Losses = [.. Words(losses).Select(loss => (loss, Formula.Parse(loss)))],
        };

    private static Adduct[] AdductsOf(string list) => Array.ConvertAll(Words(list), Adduct.Parse);

    private static string[] Words(string list) => list.Split([' '], StringSplitOptions.RemoveEmptyEntries);
}
