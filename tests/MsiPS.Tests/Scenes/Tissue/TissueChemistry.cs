namespace MsiPS.Tests.Scenes.Tissue;

/// <summary>An ion's level on each <see cref="Ground"/>.</summary>
/// <param name="Levels">In detection limits.</param>
/// <param name="IsMatrix">Whether it comes from the matrix.</param>
/// <param name="Mobility">How much more of it leaves the tissue than of a typical ion.</param>
internal sealed record GroundIon(double[] Levels, bool IsMatrix, double Mobility);

/// <summary>Draws how the grounds of one scene differ, and then its ions.</summary>
internal sealed class TissueChemistry
{
    private static readonly Ground[] Tissues = [.. Enum.GetValues<Ground>().Where(ground => ground != Ground.Slide)];

    private readonly TissueSceneSettings settings;
    private readonly Dice dice;
    private readonly Dictionary<Ground, Kind> kinds;
    private readonly double typicalLevel;
    private readonly double levelSpread;
    private readonly double regionSpread;
    private readonly double matrixSpread;
    private readonly double slideOnlyShare;
    private readonly double saltShare;
    private readonly double mobilitySpread;

    public TissueChemistry(TissueSceneSettings settings)
    {
        this.settings = settings;
        dice = new Dice(settings.Seed, 101);
        kinds = Tissues.ToDictionary(ground => ground, DrawKind);
        typicalLevel = dice.LogBetween(2, 25);
        levelSpread = dice.Between(1, 2);
        regionSpread = dice.Between(0.25, 0.9);
        matrixSpread = dice.Between(0.1, 0.7);
        slideOnlyShare = dice.Chance(0.5) ? dice.Between(0, 0.6) : 0;
        saltShare = dice.Chance(0.5) ? dice.Between(0, 0.3) : 0;
        mobilitySpread = dice.Between(0, 0.8);
    }

    public GroundIon[] DrawIons()
    {
        var compounds = Enumerable.Range(0, settings.IonCount)
            .Select(_ => dice.Chance(settings.MatrixShare) ? MatrixIon() : TissueIon());
        return [.. compounds.SelectMany(WithIsotopePeaks).Take(settings.IonCount)];
    }

    /// <summary>Poisson counts of carbon-13, as far as they can be seen.</summary>
    private IEnumerable<GroundIon> WithIsotopePeaks(GroundIon ion)
    {
        var heavyAtoms = settings.HasIsotopePeaks ? dice.Between(0.1, 0.5) : 0;
        double[] heights = [heavyAtoms, heavyAtoms * heavyAtoms / 2];
        var isotopes = heights
            .Where(height => height * ion.Levels.Max() > 0.5)
            .Select(height => ion with { Levels = Array.ConvertAll(ion.Levels, level => level * height) });
        return [ion, .. isotopes];
    }

    private Kind DrawKind(Ground ground) => ground switch
    {
        Ground.Stroma => new(dice.LogBetween(1 / 8.0, 1 / 2.0), dice.Between(0.7, 1), dice.Between(0, 0.05)),
        Ground.Lesion => new(Brightness: 1, Presence: 1, dice.Between(0.05, 0.4)),
        Ground.Fat => new(dice.LogBetween(0.4, 1.2), dice.Between(0.2, 0.5), dice.Between(0.02, 0.1)),
        Ground.Necrosis => new(dice.LogBetween(0.07, 0.4), dice.Between(0.4, 1), dice.Between(0, 0.04)),
        Ground.FaintPiece => new(dice.LogBetween(0.1, 0.5), Presence: 1, OwnShare: 0),
        _ => new(dice.LogBetween(0.7, 1.4), dice.Between(0.75, 1), dice.Between(0, 0.12)),
    };

    private double DrawLevel() => typicalLevel * dice.LogNormal(levelSpread);

    /// <summary>Salt adducts gain on the tissue. A faint tissue changes the matrix less than a rich one.</summary>
    private GroundIon MatrixIon()
    {
        var levels = new double[Tissues.Length + 1];
        levels[0] = settings.MatrixLevel * DrawLevel();
        var change = dice.Chance(saltShare) ? dice.LogBetween(1, 4) : settings.MatrixOnTissue;
        change *= dice.Chance(slideOnlyShare) ? 0.01 : dice.LogNormal(matrixSpread);
        foreach (var ground in Tissues)
        {
            var effect = Math.Pow(Math.Min(1, kinds[ground].Brightness * kinds[ground].Presence), 0.2);
            levels[(int)ground] = levels[0] * Math.Pow(change, effect) * dice.LogNormal(0.15);
        }

        return new GroundIon(levels, IsMatrix: true, Mobility: 0);
    }

    private GroundIon TissueIon()
    {
        var levels = new double[Tissues.Length + 1];
        var level = DrawLevel();
        var mobility = dice.LogNormal(mobilitySpread);
        var owner = dice.OneOf(Tissues);
        if (dice.Chance(Math.Min(0.9, Tissues.Length * kinds[owner].OwnShare / 2)))
        {
            levels[(int)owner] = owner == Ground.Lesion ? 3 * level : level;
            return new GroundIon(levels, IsMatrix: false, mobility);
        }

        foreach (var ground in Tissues)
        {
            var isPresent = dice.Chance(kinds[ground].Presence);
            levels[(int)ground] = isPresent ? level * kinds[ground].Brightness * dice.LogNormal(regionSpread) : 0;
        }

        // A lesion only adds to its host, and the faint piece is the same tissue, badly prepared.
        levels[(int)Ground.Lesion] = levels[(int)Ground.First] * dice.LogNormal(0.1);
        levels[(int)Ground.FaintPiece] = levels[(int)Ground.First] * kinds[Ground.FaintPiece].Brightness;
        return new GroundIon(levels, IsMatrix: false, mobility);
    }

    /// <param name="Brightness">Of the common ions that it has.</param>
    /// <param name="Presence">The share of the common ions that it has.</param>
    /// <param name="OwnShare">About the share of the common ions' number that no other tissue has.</param>
    private sealed record Kind(double Brightness, double Presence, double OwnShare);
}
