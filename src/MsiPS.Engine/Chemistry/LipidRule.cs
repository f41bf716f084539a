namespace MsiPS.Engine.Chemistry;

/// <summary>The species of one lipid class, by the carbons and double bonds of all its chains together.</summary>
/// <param name="Class">LIPID MAPS shorthand (Liebisch 2020). That of an ether lipid ends in "O-".</param>
/// <param name="Core">What remains of a species without C(n)H(2n - 2d), for n carbons and d double bonds.</param>
/// <param name="Chains">The number of fatty chains.</param>
/// <param name="Carbons">The least and the most carbons in the chains.</param>
/// <param name="DoubleBonds">The least and the most double bonds.</param>
/// <param name="Adducts">The ions that MALDI and DESI give for the class, separated by spaces.</param>
internal sealed record LipidRule(
    string Class,
    string Core,
    int Chains,
    (int Least, int Most) Carbons,
    (int Least, int Most) DoubleBonds,
    string Adducts)
{
    /// <summary>A chain this short is saturated, and each further double bond needs two more carbons.</summary>
    private const int SaturatedChainCarbons = 10;

    /// <summary>Chains of odd length are rare, and have at most this many double bonds each.</summary>
    private const int MostDoubleBondsInOddChain = 2;

    private static readonly Formula Methylene = Formula.Parse("CH2");
    private static readonly Formula Dihydrogen = Formula.Parse("H2");

    /// <summary>The oxygens of a sphingolipid's chains, as in ";O2".</summary>
    public string Suffix { get; init; } = "";

    public IEnumerable<Compound> Species()
    {
        var core = Formula.Parse(Core);
        var adducts = Array.ConvertAll(Adducts.Split(' '), Adduct.Parse);
        var prefix = Class.EndsWith('-') ? Class : Class + " ";
        for (var carbons = Carbons.Least; carbons <= Carbons.Most; carbons++)
        {
            for (var bonds = DoubleBonds.Least; bonds <= MostDoubleBonds(carbons); bonds++)
            {
                var name = Invariant($"{prefix}{carbons}:{bonds}{Suffix}");
                var formula = core + (carbons * Methylene) - (bonds * Dihydrogen);
                yield return Compound.Molecule(name, formula) with { Class = Class, Adducts = adducts };
            }
        }
    }

    private int MostDoubleBonds(int carbons)
    {
        var withRoom = Math.Max(0, (carbons - (SaturatedChainCarbons * Chains)) / 2);
        var most = Math.Min(DoubleBonds.Most, withRoom);
        return carbons % 2 == 0 ? most : Math.Min(most, MostDoubleBondsInOddChain * Chains);
    }
}
