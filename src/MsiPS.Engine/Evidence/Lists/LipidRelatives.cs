using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Evidence.Lists;

/// <summary>
/// Lipid ions that the built-in list lacks and a sample may hold. Such a series can lie within a few mDa of a listed
/// one all along, and would lend it its members. Searched beside the list, it keeps them.
/// </summary>
internal static class LipidRelatives
{
    private const int FewestCarbons = 28;
    private const int MostCarbons = 42;
    private const int MostDoubleBonds = 8;

    /// <summary>MGDG, DGDG, SQDG and DGTS, each without its chains' carbons and their two hydrogens apiece.</summary>
    private static readonly string[] PlantHeads = ["C9H14O10", "C15H24O15", "C9H14O12S", "C10H17NO7"];

    /// <summary>The ions of salts that are added to a matrix or a solvent on purpose.</summary>
    private static readonly string[] Dopants = ["[M+Li]+", "[M+NH4]+", "[M+HCOO]-", "[M+CH3COO]-"];

    private static readonly Formula[] Changes =
    [
        Formula.Empty,
        Formula.Parse("O"),
        Formula.Parse("O2"),

        // With three more double bonds and two more carbons, [M+H]+ is the isobar of a listed [M+Na]+.
        Formula.Parse("C2") - Formula.Parse("H2"),
    ];

    private static readonly Lazy<CompoundList> LazyDominant = new(() =>
    {
        var dopants = Array.ConvertAll(Dopants, Adduct.Parse);
        var doped = Listed.Select(formula => Lipid(formula) with { Adducts = dopants });
        return new(nameof(Dominant), [.. PlantLipids().Select(Lipid), .. doped]);
    });

    private static readonly Lazy<CompoundList> LazyMinor = new(() =>
    {
        var formulas = Listed.SelectMany(formula => Changes.Select(change => formula + change));
        return new(nameof(Minor), [.. formulas.Distinct().Select(Lipid)]);
    });

    /// <summary>Those that can be most of a sample: the lipids of plants and algae, and a dopant's adducts.</summary>
    public static CompoundList Dominant => LazyDominant.Value;

    /// <summary>The listed species with any usual adduct, oxidised, or more unsaturated.</summary>
    public static CompoundList Minor => LazyMinor.Value;

    private static IEnumerable<Formula> Listed =>
        CompoundList.BuiltIn(CompoundDatabase.Lipids).Compounds.Select(lipid => lipid.Formula!).Distinct();

    private static Compound Lipid(Formula formula) => Compound.Molecule("Lipid", formula);

    private static IEnumerable<Formula> PlantLipids() =>
        from head in PlantHeads.Select(Formula.Parse)
        from carbons in Enumerable.Range(FewestCarbons, MostCarbons - FewestCarbons + 1)
        from doubleBonds in Enumerable.Range(0, MostDoubleBonds + 1)
        select head + (carbons * Formula.FromAtom("C")) + (2 * (carbons - doubleBonds) * Formula.FromAtom("H"));
}
