namespace MsiPS.Engine.Chemistry;

/// <summary>The matrices that are known by name, each with its usual adducts and losses in both polarities.</summary>
internal static class MatrixPresets
{
    private const string UsualAdducts = "+H +Na +K -H";

    /// <summary>A dihydrochloride such as NEDC ionises as its free base, with chloride.</summary>
    private const string HydrochlorideAdducts = "[M+2H+Cl]+ [M+H+2Cl]- [M+2H+3Cl]- [M+Na+2Cl]- [M+K+2Cl]-";

    // Each further size adds candidates, and with them chance matches. A user who needs more gives the sizes.
    private const int LargestElementCluster = 30;
    private const int LargestClusterOfOtherCompound = 10;

    /// <summary>Two letters in another order are too few to tell that a preset was meant.</summary>
    private const int ShortestAnagram = 3;

    private static readonly MatrixFamily[] Presets =
    [
        Element("Ag", rareAdducts: "[M+Na]+ [M+K]+ [M+Cl]+ [M+2Cl]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Element("Au", rareAdducts: "[M+Na]+ [M+K]+ [M+2Na]+ [M+2K]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Element("Pt", rareAdducts: "[M+Na]+ [M+K]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Compound("DHB", "C7H6O4", largestSize: 12, rareAdducts: "+NH4 [M]+ [M]-", losses: "CO2") with
        {
            MostWaterLosses = int.MaxValue,
            MostSaltExchanges = 3,
        },
        Compound("CHCA", "C10H7NO3", largestSize: 8, rareAdducts: "+NH4 [M]+ [M]-", losses: "CO2 C2O4") with
        {
            MostWaterLosses = 1,
            MostSaltExchanges = 4,
        },
        Compound("DAN", "C10H10N2", largestSize: 6, rareAdducts: "", losses: "H2 H4 NH3") with
        {
            Adducts = ParseAdducts(UsualAdducts + " [M]+ [M]-"),
            UsualPolarity = Polarity.Negative,
        },
        Compound("9AA", "C13H10N2", largestSize: 6, rareAdducts: "[M]+ [M]- +Cl -2H+Na -2H+K", losses: "H2 NH3") with
        {
            UsualPolarity = Polarity.Negative,
        },
        Compound("Norharmane", "C11H8N2", largestSize: 6, rareAdducts: "[M]+ [M]- +Cl -2H+Na -2H+K", losses: "H2"),
        Compound("SA", "C11H12O5", largestSize: 6, rareAdducts: "+NH4 [M]+", losses: "CO2 CH3") with
        {
            MostWaterLosses = 2,
            MostSaltExchanges = 2,
        },
        Compound("DHAP", "C8H8O3", largestSize: 6, rareAdducts: "+NH4 [M]+ [M]-", losses: "H2") with
        {
            MostWaterLosses = 1,
            MostSaltExchanges = 2,
        },
        Compound("NEDC", "C12H14N2", largestSize: 4, rareAdducts: "[M]+ " + HydrochlorideAdducts, losses: "H2 NH3") with
        {
            Adducts = ParseAdducts(UsualAdducts + " +Cl"),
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

    /// <summary>A preset by its name, or else the plain clusters of a formula.</summary>
    public static MatrixFamily Resolve(string nameOrFormula)
    {
        if (FindPreset(nameOrFormula) is { } preset)
        {
            return preset;
        }

        // DBH would pass for a formula of deuterium, boron and hydrogen.
        if (Names.FirstOrDefault(name => IsAnagram(name, nameOrFormula)) is { } meant)
        {
            throw new MsiException(
                "MatrixUnknown",
                ErrorKind.InvalidArgument,
                $"There is no matrix '{nameOrFormula}'. Was {meant} meant?");
        }

        try
        {
            return PlainFamily(Formula.Parse(nameOrFormula));
        }
        catch (MsiException cause)
        {
            throw new MsiException(
                "MatrixUnknown",
                ErrorKind.InvalidArgument,
                $"The matrix must be a formula or one of {Prose.List(Names)}. {cause.Message}",
                cause);
        }
    }

    /// <summary>The preset of this name, in any case and with or without locants (2,5-DHB).</summary>
    private static MatrixFamily? FindPreset(string name)
    {
        var key = KeyOf(name);
        var presetName = OtherNames.GetValueOrDefault(key);
        return Array.Find(Presets, preset => KeyOf(preset.Name) == key || preset.Name == presetName);
    }

    /// <summary>Digits count only after a letter, so that locants go and Ag2 stays a formula.</summary>
    private static string KeyOf(string name)
    {
        var withoutLocants = name.SkipWhile(letter => !char.IsLetter(letter) || letter == 'α');
        return new string([.. withoutLocants.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant)]);
    }

    private static bool IsAnagram(string name, string typed) =>
        name.Length >= ShortestAnagram && name.OrderBy(letter => letter).SequenceEqual(typed.OrderBy(letter => letter));

    private static MatrixFamily PlainFamily(Formula unit)
    {
        if (unit.Atoms is [{ Count: 1 } atom])
        {
            return Element(atom.Symbol, rareAdducts: "");
        }

        var text = unit.ToString();
        return Compound(text, text, LargestClusterOfOtherCompound, rareAdducts: "[M]+ [M]- +Cl", losses: "");
    }

    private static MatrixFamily Element(string symbol, string rareAdducts) => new(symbol, Formula.Parse(symbol))
    {
        Sizes = [.. Enumerable.Range(1, LargestElementCluster)],
        Adducts = ParseAdducts("[M]+ [M]-"),
        RareAdducts = ParseAdducts(rareAdducts),
    };

    private static MatrixFamily Compound(
        string name, string formula, int largestSize, string rareAdducts, string losses)
    {
        return new MatrixFamily(name, Formula.Parse(formula))
        {
            Sizes = [.. Enumerable.Range(1, largestSize)],
            Adducts = ParseAdducts(UsualAdducts),
            RareAdducts = ParseAdducts(rareAdducts),
            Losses = Array.ConvertAll(Words(losses), NeutralLoss.Parse),
        };
    }

    private static Adduct[] ParseAdducts(string list) => Array.ConvertAll(Words(list), Adduct.Parse);

    private static string[] Words(string list) => list.Split([' '], StringSplitOptions.RemoveEmptyEntries);
}
