namespace MsiPS.Engine.Chemistry;

/// <summary>The matrices that are known by name, each with its usual adducts and losses in both polarities.</summary>
internal static class MatrixPresets
{
    private const string UsualAdducts = "+H +Na +K -H";
    private const string Radicals = " [M]+ [M]- ";
    private const string SaltAnions = " +Cl -2H+Na -2H+K ";

    /// <summary>A hydrochloride such as NEDC ionises as its free base, with chloride.</summary>
    private const string HydrochlorideAdducts = "[M+2H+Cl]+ [M+H+2Cl]- [M+2H+3Cl]- [M+Na+2Cl]- [M+K+2Cl]-";

    /// <summary>
    /// Fragments and redox products of the monomer and the dimer (m/z 164.071 and 294.076 are the best known), then
    /// the ions in the list of Keller 2008 that the other rules do not give.
    /// </summary>
    private const string FurtherIonsOfChca =
        "[M-CO2+H2O+H]+ [M-H2O-CO+H]+ [2M-C3H3NO2+H]+ [2M-H2O-CO+H]+ [2M-CO2+H2+H]+ [2M-CO2-NH3+H]+ [2M-NH3+H]+ "
        + "[2M-O+H]+ [2M-H2+H]+ [2M+Cu]+ [5M-2H2O-4H+4Na+K]+ [6M-2H2O-4H+4Na+K]+";

    // Each further size adds candidates, and with them chance matches. A user who needs more gives the sizes.
    private const int LargestElementCluster = 30;
    private const int LargestClusterOfOtherCompound = 10;

    private static readonly MatrixFamily Dhb = Acid("DHB", "C7H6O4", largestSize: 12, losses: "CO2") with
    {
        MostWaterLosses = int.MaxValue,
        MostSaltExchanges = 3,
    };

    /// <summary>Where two can explain the same ions, the more common stands first.</summary>
    public static IReadOnlyList<MatrixFamily> All { get; } =
    [
        Element("Ag", rareAdducts: "[M+Na]+ [M+K]+ [M+Cl]+ [M+2Cl]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Element("Au", rareAdducts: "[M+Na]+ [M+K]+ [M+2Na]+ [M+2K]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Element("Pt", rareAdducts: "[M+Na]+ [M+K]+ [M+Cl]- [M+2Cl]- [M+2CN]-"),
        Dhb,

        // A tenth of super-DHB is 2-hydroxy-5-methoxybenzoic acid, which is DHB and CH2.
        Dhb with { Name = "sDHB", AdditiveExcess = Formula.Parse("CH2") },
        Acid("CHCA", "C10H7NO3", largestSize: 8, losses: "CO2 C2O4") with
        {
            MostSaltExchanges = 4,
            FurtherIons = [.. ParseAdducts(FurtherIonsOfChca), .. MatrixSalts.OfAcid],
        },
        Compound("DAN", "C10H10N2", largestSize: 6, rareAdducts: "", losses: "H2 H4 NH3") with
        {
            Adducts = ParseAdducts(UsualAdducts + Radicals),
            UsualPolarity = Polarity.Negative,
        },
        Compound("9AA", "C13H10N2", largestSize: 6, Radicals + SaltAnions, losses: "H2 NH3") with
        {
            UsualPolarity = Polarity.Negative,
        },
        Compound("Norharmane", "C11H8N2", largestSize: 6, Radicals + SaltAnions, losses: "H2"),
        Acid("SA", "C11H12O5", largestSize: 6, losses: "CO2 CH3") with
        {
            RareAdducts = ParseAdducts("+NH4 [M]+"),
            MostWaterLosses = 2,
        },
        Phenol("DHAP", "C8H8O3", largestSize: 6, losses: "H2"),
        Hydrochloride("NEDC", "C12H14N2"),
        Phenol("THAP", "C8H8O4", largestSize: 6, losses: "H2"),
        Acid("3-HPA", "C6H5NO3", largestSize: 6, losses: "CO2 C2O4"),
        Acid("2-AA", "C7H7NO2", largestSize: 6, losses: "CO2"),
        Acid("HABA", "C13H10N2O3", largestSize: 4, losses: "CO2"),
        WithPlainRadicals(Phenol("Dithranol", "C14H10O3", largestSize: 4, losses: "H2 H4")) with
        {
            // It oxidises in air to dantron, and to the dimer that has lost H2.
            FurtherIons = ParseAdducts("[M+O-H2+H]+ [M+O-H2]- [M+O-H2-H]-"),
        },
        WithPlainRadicals(Compound("DCTB", "C17H18N2", largestSize: 4, rareAdducts: "", losses: "CH3")),
        WithPlainRadicals(Compound("DPH", "C18H16", largestSize: 4, rareAdducts: "", losses: "H2")) with
        {
            UsualPolarity = Polarity.Negative,
        },

        // A thiol's dimer loses H2 to become the disulfide.
        Compound("CMBT", "C7H4ClNS2", largestSize: 4, Radicals + SaltAnions, losses: "H2 S H2S") with
        {
            MostSaltExchanges = 1,
        },
        Compound("MBT", "C7H5NS2", largestSize: 4, Radicals + SaltAnions, losses: "H2 S H2S") with
        {
            MostSaltExchanges = 1,
        },
        WithPlainRadicals(Compound("PNA", "C6H6N2O2", largestSize: 4, SaltAnions, losses: "O O2 H2O")),
        Hydrochloride("NHHC", "C10H10N2"),
    ];

    public static IEnumerable<string> Names => All.Select(preset => preset.Name);

    /// <summary>A preset by any of its names, or else the plain clusters of a formula.</summary>
    public static MatrixFamily Resolve(string nameOrFormula)
    {
        if (MatrixNames.PresetNamed(nameOrFormula) is { } name)
        {
            return All.First(preset => preset.Name == name);
        }

        var unit = MatrixFormula.Parse(nameOrFormula);
        if (unit.Atoms is [{ Count: 1 } atom])
        {
            return Element(atom.Symbol, rareAdducts: "");
        }

        var text = unit.ToString();
        return Compound(text, text, LargestClusterOfOtherCompound, Radicals + "+Cl", losses: "");
    }

    private static MatrixFamily Element(string symbol, string rareAdducts) => new(symbol, Formula.Parse(symbol))
    {
        Sizes = [.. Enumerable.Range(1, LargestElementCluster)],
        Adducts = ParseAdducts(Radicals),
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

    /// <summary>It loses water, and gives up protons for sodium and potassium.</summary>
    private static MatrixFamily Phenol(string name, string formula, int largestSize, string losses) =>
        Compound(name, formula, largestSize, "+NH4" + Radicals, losses) with
        {
            MostWaterLosses = 1,
            MostSaltExchanges = 2,
        };

    /// <summary>A carboxylic acid does so too, and in a salty sample every molecule of a cluster does.</summary>
    private static MatrixFamily Acid(string name, string formula, int largestSize, string losses) =>
        Phenol(name, formula, largestSize, losses) with { FurtherIons = MatrixSalts.OfAcid };

    private static MatrixFamily Hydrochloride(string name, string freeBase) =>
        Compound(name, freeBase, largestSize: 4, "[M]+ " + HydrochlorideAdducts, losses: "H2 NH3") with
        {
            Adducts = ParseAdducts(UsualAdducts + " +Cl"),
            UsualPolarity = Polarity.Negative,
        };

    /// <summary>For a matrix that ionises by electron transfer as readily as by proton transfer.</summary>
    private static MatrixFamily WithPlainRadicals(MatrixFamily family) =>
        family with { Adducts = ParseAdducts(UsualAdducts + Radicals) };

    private static Adduct[] ParseAdducts(string list) => Array.ConvertAll(Words(list), Adduct.Parse);

    private static string[] Words(string list) => list.Split([' '], StringSplitOptions.RemoveEmptyEntries);
}
