using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Draws a phantom's compounds: well-known lipids first, then plausible formulas of lipids and metabolites.</summary>
internal static class TissueCompounds
{
    private const double WeakestHeight = 150;
    private const double StrongestHeight = 6000;
    private const int MostTriesPerCompound = 200;

    private static readonly (string Name, string Formula, string Adduct)[] Known =
    [
        ("PC 34:1", "C42H82NO8P", "+H"), ("PC 34:1", "C42H82NO8P", "+K"), ("PC 32:0", "C40H80NO8P", "+H"), ("PC 34:1", "C42H82NO8P", "+Na"),
        ("SM 34:1", "C39H79N2O6P", "+H"), ("PC 36:1", "C44H86NO8P", "+K"), ("LPC 16:0", "C24H50NO7P", "+H"), ("Carnitine", "C7H15NO3", "+H"),
        ("PI 38:4", "C47H83O13P", "-H"), ("PE 38:4", "C43H78NO8P", "-H"), ("PS 36:1", "C42H80NO10P", "-H"), ("Taurine", "C2H7NO3S", "-H"),
        ("AMP", "C10H14N5O7P", "-H"), ("Glutathione", "C10H17N3O6S", "-H"),
    ];

    /// <summary>For each class, the atoms beside its chains' carbon and hydrogen, and the range of its chains' length.</summary>
    private static readonly (string Name, string Head, int Shortest, int Longest)[] LipidClasses =
    [
        ("PC", "C8H16NO8P", 28, 44), ("PE", "C5H10NO8P", 28, 44), ("PS", "C6H10NO10P", 30, 44), ("PI", "C9H15O13P", 30, 42),
        ("SM", "C5H13N2O6P", 30, 44), ("LPC", "C8H18NO7P", 12, 24), ("TG", "C3H2O6", 40, 58), ("FA", "O2", 10, 30),
    ];

    public static List<Species> Draw(PhantomOptions options, Instrument instrument)
    {
        var random = new SeededRandom(options.CompoundSeed, -2);
        var seen = new HashSet<Formula>();
        var compounds = new List<Species>();
        foreach (var (name, molecule, adduct, isKnown) in Molecules(options, random).Take(options.CompoundCount * MostTriesPerCompound))
        {
            var (index, ion) = (compounds.Count, adduct.IonOf(molecule));
            if (index == options.CompoundCount)
            {
                break;
            }

            if (options.MzRange.Contains(ion.Mz(adduct.Charge)) && seen.Add(ion))
            {
                var height = isKnown ? StrongestHeight * random.Between(0.4, 1) : random.LogBetween(WeakestHeight, StrongestHeight);
                var family = options.Families[index % options.Families.Count];
                compounds.Add(Species.Create($"{name} {adduct}", ion, adduct.Charge, family, height, instrument) with
                {
                    Response = index >= options.ChangedCount ? 0 : index % 2 == 0 ? 1 : -1,
                });
            }
        }

        return compounds;
    }

    private static IEnumerable<(string Name, Formula Molecule, Adduct Adduct, bool IsKnown)> Molecules(PhantomOptions options, SeededRandom random)
    {
        var isNegative = options.Polarity == Polarity.Negative;
        foreach (var (name, formula, adduct) in Known.Where(known => known.Adduct == "-H" == isNegative))
        {
            yield return (name, Formula.Parse(formula), Adduct.Parse(adduct), true);
        }

        var usual = Adduct.Usual(options.Polarity);
        var metal = MatrixPresets.Resolve(options.Matrix) is { IsElement: true } family && !isNegative
            ? Adduct.Parse($"[M+{family.Unit}]+")
            : null;
        while (true)
        {
            var (name, molecule) = random.NextDouble() < 0.5 ? Lipid(random) : Metabolite(options.MzRange, random);
            var takesMetal = random.NextDouble() < options.MetalAdductShare;
            yield return (name, molecule, (takesMetal ? metal : null) ?? usual[random.Next(2) * random.Next(usual.Length)], false);
        }
    }

    private static (string, Formula) Lipid(SeededRandom random)
    {
        var (name, head, shortest, longest) = LipidClasses[random.Next(LipidClasses.Length)];
        var carbons = shortest + random.Next(longest - shortest + 1);
        var doubleBonds = random.Next(1 + (carbons / 5));
        return (Invariant($"{name} {carbons}:{doubleBonds}"), Formula.Parse(Invariant($"{head}C{carbons}H{2 * (carbons - doubleBonds)}")));
    }

    /// <summary>From saturated chains to oxygen-rich rings, whose mass defects reach down to those of organic matrix clusters.</summary>
    private static (string, Formula) Metabolite(MzRange range, SeededRandom random)
    {
        var mass = random.Between(0.8 * range.Low, range.High);
        double oxygenShare = random.Between(0.05, 0.7), nitrogenShare = random.Between(0, 0.3), saturation = random.Between(0.4, 1);
        var carbon = Math.Max(2, (int)(mass / (12 + (2 * saturation) + (16 * oxygenShare) + (14 * nitrogenShare))));
        int nitrogen = (int)(carbon * nitrogenShare), phosphorus = random.Next(5) == 0 ? 1 : 0, sulfur = random.Next(8) == 0 ? 1 : 0;
        var hydrogen = (2 * (int)((carbon + 1) * saturation)) + nitrogen + phosphorus;
        var formula = Formula.Parse(Invariant($"C{carbon}H{hydrogen}N{nitrogen}O{1 + (int)(carbon * oxygenShare)}P{phosphorus}S{sulfur}"));
        return (formula.ToString(), formula);
    }
}
