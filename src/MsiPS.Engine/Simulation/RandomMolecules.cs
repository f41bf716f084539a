using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Draws plausible formulas, whose mass defects are those of real lipids and metabolites.</summary>
internal static class RandomMolecules
{
    /// <summary>About as unsaturated as the chains of tissue lipids get.</summary>
    private const int LeastCarbonsPerDoubleBond = 5;

    /// <summary>Masses start at this share of the lowest m/z, since an adduct can lift them into the range.</summary>
    private const double LightestShare = 0.8;

    /// <summary>One metabolite in so many has an atom of the element.</summary>
    private const int MetabolitesPerPhosphorus = 5;
    private const int MetabolitesPerSulfur = 8;

    private static readonly LipidClass[] LipidClasses =
    [
        new("PC", "C8H16NO8P", 28, 44),
        new("PE", "C5H10NO8P", 28, 44),
        new("PS", "C6H10NO10P", 30, 44),
        new("PI", "C9H15O13P", 30, 42),
        new("SM", "C5H13N2O6P", 30, 44),
        new("LPC", "C8H18NO7P", 12, 24),
        new("TG", "C3H2O6", 40, 58),
        new("FA", "O2", 10, 30),
    ];

    public static (string Name, Formula Formula) DrawLipid(SeededRandom random)
    {
        var lipid = LipidClasses[random.Next(LipidClasses.Length)];
        var carbons = lipid.FewestCarbons + random.Next(lipid.MostCarbons - lipid.FewestCarbons + 1);
        var doubleBonds = random.Next(1 + (carbons / LeastCarbonsPerDoubleBond));
        var hydrogens = 2 * (carbons - doubleBonds);

        var name = Invariant($"{lipid.Name} {carbons}:{doubleBonds}");
        return (name, Formula.Parse(Invariant($"{lipid.Head}C{carbons}H{hydrogens}")));
    }

    /// <summary>
    /// From saturated chains to oxygen-rich rings, whose mass defects reach down to those of organic matrix clusters.
    /// </summary>
    public static (string Name, Formula Formula) DrawMetabolite(MzRange range, SeededRandom random)
    {
        var mass = random.Between(LightestShare * range.Low, range.High);
        var oxygenPerCarbon = random.Between(0.05, 0.7);
        var nitrogenPerCarbon = random.Between(0, 0.3);
        var saturation = random.Between(0.4, 1);
        var phosphorus = random.Next(MetabolitesPerPhosphorus) == 0 ? 1 : 0;
        var sulfur = random.Next(MetabolitesPerSulfur) == 0 ? 1 : 0;

        // The nominal masses of C, H₂, O and N.
        var massPerCarbon = 12 + (2 * saturation) + (16 * oxygenPerCarbon) + (14 * nitrogenPerCarbon);
        var carbon = Math.Max(2, (int)(mass / massPerCarbon));
        var nitrogen = (int)(carbon * nitrogenPerCarbon);
        var oxygen = 1 + (int)(carbon * oxygenPerCarbon);

        // A saturated molecule has 2 (C + 1) + N + P hydrogens, and each ring or double bond takes two.
        var hydrogen = (2 * (int)((carbon + 1) * saturation)) + nitrogen + phosphorus;
        var formula = Formula.Parse(Invariant($"C{carbon}H{hydrogen}N{nitrogen}O{oxygen}P{phosphorus}S{sulfur}"));
        return (formula.ToString(), formula);
    }

    /// <summary>The head holds every atom beside the chains' CH₂ groups, and the counts are of all chains.</summary>
    private sealed record LipidClass(string Name, string Head, int FewestCarbons, int MostCarbons);
}
