using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Draws a phantom's compounds: well-known ones first, then random lipids and metabolites.</summary>
internal static class TissueCompounds
{
    /// <summary>From a few times the detection limit to a height at which several isotopes show.</summary>
    private const double WeakestHeight = 150;
    private const double StrongestHeight = 6000;

    /// <summary>Well-known compounds are strong, so that examples can count on finding them.</summary>
    private const double WeakestKnownShare = 0.4;

    private const double LipidShare = 0.5;

    /// <summary>Ends the search where the m/z range has room for too few compounds.</summary>
    private const int MostTriesPerCompound = 200;

    private static readonly KnownIon[] KnownPositiveIons =
    [
        new("PC 34:1", "C42H82NO8P", "+H"),
        new("PC 34:1", "C42H82NO8P", "+K"),
        new("PC 32:0", "C40H80NO8P", "+H"),
        new("PC 34:1", "C42H82NO8P", "+Na"),
        new("SM 34:1", "C39H79N2O6P", "+H"),
        new("PC 36:1", "C44H86NO8P", "+K"),
        new("LPC 16:0", "C24H50NO7P", "+H"),
        new("Carnitine", "C7H15NO3", "+H"),
    ];

    private static readonly KnownIon[] KnownNegativeIons =
    [
        new("PI 38:4", "C47H83O13P", "-H"),
        new("PE 38:4", "C43H78NO8P", "-H"),
        new("PS 36:1", "C42H80NO10P", "-H"),
        new("Taurine", "C2H7NO3S", "-H"),
        new("AMP", "C10H14N5O7P", "-H"),
        new("Glutathione", "C10H17N3O6S", "-H"),
    ];

    public static List<Species> Draw(PhantomOptions options, Instrument instrument)
    {
        var random = new SeededRandom(options.CompoundSeed, RandomStreams.Compounds);
        var seenIons = new HashSet<Formula>();
        var compounds = new List<Species>();
        foreach (var candidate in Candidates(options, random).Take(options.CompoundCount * MostTriesPerCompound))
        {
            var index = compounds.Count;
            if (index == options.CompoundCount)
            {
                break;
            }

            var adduct = candidate.Adduct;
            var ion = adduct.ApplyTo(candidate.Molecule);
            if (!options.MzRange.Contains(ion.Mz(adduct.Charge)) || !seenIons.Add(ion))
            {
                continue;
            }

            var height = candidate.IsKnown
                ? StrongestHeight * random.Between(WeakestKnownShare, 1)
                : random.LogBetween(WeakestHeight, StrongestHeight);
            var family = options.Families[index % options.Families.Count];
            var compound = Species.Create($"{candidate.Name} {adduct}", ion, adduct.Charge, family, height, instrument);
            compounds.Add(compound with { Response = ResponseOf(index, options.ChangedCount) });
        }

        return compounds;
    }

    /// <summary>The first compounds go up and down by turns.</summary>
    private static int ResponseOf(int index, int changedCount)
    {
        if (index >= changedCount)
        {
            return 0;
        }

        return index % 2 == 0 ? 1 : -1;
    }

    /// <summary>Endless. Each is drawn only when it is asked for.</summary>
    private static IEnumerable<Candidate> Candidates(PhantomOptions options, SeededRandom random)
    {
        var isNegative = options.Polarity == Polarity.Negative;
        foreach (var known in isNegative ? KnownNegativeIons : KnownPositiveIons)
        {
            var molecule = Formula.Parse(known.Formula);
            yield return new Candidate(known.Name, molecule, Adduct.Parse(known.Adduct), IsKnown: true);
        }

        var matrix = MatrixPresets.Resolve(options.Matrix);
        var metalAdduct = matrix.IsElement && !isNegative ? Adduct.Parse($"[M+{matrix.Unit}]+") : null;
        while (true)
        {
            var (name, molecule) = random.NextDouble() < LipidShare
                ? RandomMolecules.DrawLipid(random)
                : RandomMolecules.DrawMetabolite(options.MzRange, random);
            var takesMetal = random.NextDouble() < options.MetalAdductShare;
            var adduct = takesMetal && metalAdduct is not null ? metalAdduct : DrawAdduct(options.Polarity, random);
            yield return new Candidate(name, molecule, adduct, IsKnown: false);
        }
    }

    /// <summary>Half the compounds take the first of the usual adducts, and the rest take any of them.</summary>
    private static Adduct DrawAdduct(Polarity polarity, SeededRandom random)
    {
        var usual = Adduct.Usual(polarity);
        var takesFirst = random.Next(2) == 0;
        var any = random.Next(usual.Length);
        return usual[takesFirst ? 0 : any];
    }

    private sealed record KnownIon(string Name, string Formula, string Adduct);

    private sealed record Candidate(string Name, Formula Molecule, Adduct Adduct, bool IsKnown);
}
