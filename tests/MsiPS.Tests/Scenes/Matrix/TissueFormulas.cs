namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>
/// Draws a tissue's ions as real formulas, so that some are isomers or near isobars of matrix clusters.
/// </summary>
internal static class TissueFormulas
{
    /// <summary>PC, PE, SM, PI, PS, a triglyceride and a sulfatide, each without its chains' carbons.</summary>
    private static readonly Atoms[] LipidHeads =
    [
        new(C: 8, H: 16, N: 1, O: 8, P: 1), new(C: 5, H: 10, N: 1, O: 8, P: 1), new(C: 5, H: 13, N: 2, O: 6, P: 1),
        new(C: 9, H: 15, O: 13, P: 1), new(C: 6, H: 10, N: 1, O: 10, P: 1), new(C: 3, H: 2, O: 6),
        new(C: 6, H: 11, N: 1, O: 11, S: 1),
    ];

    private static readonly Atoms[] Cations = [new(H: 1), new(H: 1), new(Na: 1), new(K: 1)];

    public static List<Atoms> Draw(Dice dice, int count, int charge, Instrument instrument)
    {
        var ions = new List<Atoms>();
        var seen = new HashSet<Atoms>();
        while (ions.Count < count)
        {
            var molecule = dice.Chance(0.4) ? Lipid(dice) : Metabolite(dice, instrument);
            var adduct = charge < 0 ? new Atoms(H: -1) : dice.OneOf(Cations);
            var ion = molecule + adduct;
            if (ion.Mass > instrument.LowMz && ion.Mass < instrument.HighMz && seen.Add(ion))
            {
                ions.Add(ion);
            }
        }

        return ions;
    }

    private static Atoms Lipid(Dice dice)
    {
        var carbons = dice.Chance(0.25) ? dice.Whole(14, 24) : dice.Whole(28, 46);
        return dice.OneOf(LipidHeads)
            + new Atoms(C: carbons, H: 2 * (carbons - dice.Whole(0, 7)), O: dice.Whole(-1, 1));
    }

    /// <summary>From an aromatic to a saturated one, with a whole number of rings and double bonds.</summary>
    public static Atoms Metabolite(Dice dice, Instrument instrument)
    {
        var carbons = (int)(dice.LogBetween(instrument.LowMz, instrument.HighMz) / dice.Between(16, 30));
        var nitrogens = Math.Min(dice.OneOf([0, 0, 0, 1, 1, 2, 3, 5]), carbons / 2);
        var phosphorus = dice.Chance(0.15) ? 1 : 0;
        var unsaturation = (int)(carbons * 0.6 * dice.Uniform() * Math.Sqrt(dice.Uniform()));
        return new Atoms(
            C: carbons,
            H: (2 * (carbons + 1 - unsaturation)) + nitrogens + phosphorus,
            N: nitrogens,
            O: (int)(carbons * dice.Between(0.05, 0.7)) + (3 * phosphorus),
            P: phosphorus,
            S: dice.Chance(0.08) ? 1 : 0);
    }
}
