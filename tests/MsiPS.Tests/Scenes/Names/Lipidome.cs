using MsiPS.Tests.Scenes.Matrix;

namespace MsiPS.Tests.Scenes.Names;

/// <summary>A molecule of a tissue or a list.</summary>
/// <param name="Formula">Neutral.</param>
/// <param name="Class">Its lipid class, or one of many made-up classes of metabolites.</param>
internal sealed record SceneMolecule(Atoms Formula, int Class);

/// <summary>
/// The molecules that one tissue may hold. Lipids come in homologous series, each class around chain lengths and
/// adducts of its own, so that an unlisted class can mimic a listed one all along its series.
/// </summary>
internal sealed class Lipidome
{
    /// <summary>
    /// Each without its chains, whose carbons come with two hydrogens each, and with its number of chains.
    /// </summary>
    private static readonly (Atoms Head, int Chains)[] Classes =
    [
        (new(C: 8, H: 16, N: 1, O: 8, P: 1), 2), (new(C: 5, H: 10, N: 1, O: 8, P: 1), 2),
        (new(C: 5, H: 13, N: 2, O: 6, P: 1), 2), (new(C: 9, H: 15, O: 13, P: 1), 2),
        (new(C: 6, H: 10, N: 1, O: 10, P: 1), 2), (new(C: 3, H: 2, O: 6), 3), (new(C: 6, H: 11, N: 1, O: 11, S: 1), 2),
        (new(C: 8, H: 18, N: 1, O: 7, P: 1), 1), (new(C: 5, H: 12, N: 1, O: 7, P: 1), 2), (new(C: 3, H: 4, O: 5), 2),
        (new(C: 3, H: 5, O: 8, P: 1), 2), (new(C: 6, H: 11, O: 10, P: 1), 2), (new(C: 6, H: 11, N: 1, O: 8), 2),
        (new(H: 1, N: 1, O: 3), 2), (new(C: 7, H: 13, N: 1, O: 4), 1), (new(O: 2), 1),

        // Rarer ones: PI phosphate, a ceramide with phosphoinositol, a betaine lipid, two galactolipids, a
        // sulphoquinovoside, an ornithine lipid, N-acyl PE, N-acyl taurine and a hydroxy ester of fatty acids.
        (new(C: 9, H: 16, O: 16, P: 2), 2), (new(C: 6, H: 12, N: 1, O: 11, P: 1), 2),
        (new(C: 10, H: 17, N: 1, O: 7), 2), (new(C: 9, H: 14, O: 10), 2), (new(C: 15, H: 24, O: 15), 2),
        (new(C: 9, H: 14, O: 12, S: 1), 2), (new(C: 5, H: 8, N: 2, O: 5), 2), (new(C: 5, H: 8, N: 1, O: 9, P: 1), 3),
        (new(C: 2, H: 5, N: 1, O: 4, S: 1), 1), (new(H: -2, O: 4), 2),

        // Of bacteria: a glucuronosyl lipid, lysyl PG and a sulphonolipid.
        (new(C: 9, H: 12, O: 11), 2), (new(C: 12, H: 23, N: 2, O: 11, P: 1), 2), (new(H: 1, N: 1, O: 5, S: 1), 2),
    ];

    private static readonly Atoms[] Cations = [new(H: 1), new(Na: 1), new(K: 1)];

    private readonly Dice dice;
    private readonly Instrument instrument;
    private readonly double lipidShare;
    private readonly Habit[] habits;

    public Lipidome(Dice dice, Instrument instrument)
    {
        this.dice = dice;
        this.instrument = instrument;
        lipidShare = dice.Between(0.5, 0.95);
        double[] salts = [1, dice.LogBetween(0.3, 3), dice.LogBetween(0.1, 3)];
        habits = Array.ConvertAll(Classes, each => new Habit(
            Weight: Math.Min(1, 0.2 * dice.LogNormal(1.3)),
            Carbons: each.Chains * dice.Between(16.5, 20),
            DoubleBonds: each.Chains * dice.Between(0.4, 2),
            Adducts: Array.ConvertAll(salts, salt => salt * dice.LogNormal(1))));
    }

    /// <summary>One that this tissue is likely to hold. A quarter of the lipids are oxidised.</summary>
    public SceneMolecule DrawNatural()
    {
        if (!dice.Chance(lipidShare))
        {
            return DrawMetabolite();
        }

        var lipidClass = dice.Whole(0, Classes.Length - 1);
        while (!dice.Chance(habits[lipidClass].Weight))
        {
            lipidClass = dice.Whole(0, Classes.Length - 1);
        }

        var habit = habits[lipidClass];
        var pairs = (int)Math.Round((habit.Carbons / 2) + (0.9 * Classes[lipidClass].Chains * dice.Normal()));
        var carbons = (2 * pairs) + (dice.Chance(0.15) ? 1 : 0);
        var doubleBonds = (int)Math.Min(carbons / 4.0, habit.DoubleBonds * dice.Exponential() * 1.3);
        return Lipid(lipidClass, carbons, doubleBonds, oxygens: dice.Chance(0.25) ? dice.Whole(1, 2) : 0);
    }

    /// <summary>One that a long list may hold, whatever the tissue.</summary>
    public SceneMolecule DrawListed()
    {
        if (dice.Chance(0.35))
        {
            return DrawMetabolite();
        }

        var lipidClass = dice.Whole(0, Classes.Length - 1);
        var chains = Classes[lipidClass].Chains;
        var carbons = dice.Whole(12 * chains, 24 * chains);
        return Lipid(lipidClass, carbons, dice.Whole(0, 5 * chains), oxygens: dice.OneOf([0, 0, 0, 1, 2]));
    }

    /// <summary>
    /// The ions that a molecule gives: its class's favourite adduct mostly, and often the others too. A metal mostly
    /// attaches itself.
    /// </summary>
    public IEnumerable<Atoms> IonsOf(SceneMolecule molecule, SceneMatrix matrix)
    {
        if (matrix.Unit.C == 0)
        {
            return [molecule.Formula + (dice.Chance(0.7) ? matrix.Unit : new Atoms(Na: 1))];
        }

        if (matrix.Charge < 0)
        {
            return [molecule.Formula + new Atoms(H: -1)];
        }

        var liking = molecule.Class < habits.Length ? habits[molecule.Class].Adducts : [2, 1, 1];
        var yields = Array.ConvertAll(liking, each => each * dice.LogNormal(0.7));
        return Cations.Where((_, i) => yields[i] >= 0.4 * yields.Max()).Select(cation => molecule.Formula + cation);
    }

    private static SceneMolecule Lipid(int lipidClass, int carbons, int doubleBonds, int oxygens) =>
        new(Classes[lipidClass].Head + new Atoms(C: carbons, H: 2 * (carbons - doubleBonds), O: oxygens), lipidClass);

    private SceneMolecule DrawMetabolite() =>
        new(TissueFormulas.Metabolite(dice, instrument), Classes.Length + dice.Whole(0, 1000));

    private sealed record Habit(double Weight, double Carbons, double DoubleBonds, double[] Adducts);
}
