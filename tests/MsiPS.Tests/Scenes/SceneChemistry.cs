namespace MsiPS.Tests.Scenes;

/// <summary>Draws a scene's compounds, and gives them isotope peaks and side lobes.</summary>
internal sealed class SceneChemistry(SceneSettings settings)
{
    private const double Carbon13Shift = 1.0033548;

    /// <summary>A peak whose median height is under this, in detection limits, is all but never seen.</summary>
    private const double Faintest = 0.1;

    /// <summary>H2, CH2, C2H4, O, Na for H, and K for H: what parts the members of a chemical series.</summary>
    private static readonly double[] SeriesSteps = [2.01565, 14.01565, 28.0313, 15.994915, 21.981944, 37.955882];

    private readonly Dice dice = new(settings.Seed, 1);
    private readonly Instrument instrument = settings.Instrument;
    private readonly List<Compound> compounds = [];
    private readonly int regionCount = 1 + settings.TissueCount + settings.LesionCount;

    /// <summary>In order of m/z.</summary>
    public SceneIon[] DrawIons()
    {
        var slideCount = settings.CompoundCount / 5;
        for (var i = 0; i < settings.CompoundCount; i++)
        {
            var isOfSlide = i < slideCount;
            Add(DrawMz(isOfSlide), isOfSlide ? SlideLevels() : TissueLevels(), isLocal: false);
        }

        for (var lesion = 1 + settings.TissueCount; lesion < regionCount; lesion++)
        {
            for (var left = dice.Whole(5, 30); left > 0; left--)
            {
                var levels = new double[regionCount];
                levels[lesion] = 3 * DrawLevel();
                Add(DrawMz(isOfSlide: false), levels, isLocal: true);
            }
        }

        var ions = compounds.SelectMany(WithIsotopePeaks).SelectMany(WithSideLobes);
        return [.. ions.Where(ion => ion.Mz < instrument.HighMz).OrderBy(ion => ion.Mz)];
    }

    private static IEnumerable<SceneIon> Visible(IEnumerable<SceneIon> ions) =>
        ions.Where(ion => ion.RelativeHeight * ion.Compound.Levels.Max() >= Faintest);

    private void Add(double mz, double[] levels, bool isLocal)
    {
        var section = settings.Section;
        var fold = Math.Pow(section.FoldChange, dice.Sign());
        var isChanged = dice.Chance(section.ChangedShare);
        compounds.Add(new Compound(compounds.Count, mz, levels, isLocal, isChanged ? fold : 1));
    }

    private double DrawMz(bool isOfSlide)
    {
        while (true)
        {
            var isRelative = compounds.Count > 0 && dice.Chance(0.35);
            var mz = isRelative ? dice.OneOf(compounds).Mz + (dice.Sign() * dice.OneOf(SeriesSteps)) : NewMz(isOfSlide);

            // Two routes through a series can end at one formula.
            var isNew = !compounds.Exists(other => Math.Abs(other.Mz - mz) < 1e-5);
            if (isNew && mz > instrument.LowMz + 1 && mz < instrument.HighMz - 1)
            {
                return mz;
            }
        }
    }

    /// <summary>The mass defect grows with the share of hydrogen: least in matrix clusters, most in lipids.</summary>
    private double NewMz(bool isOfSlide)
    {
        var isLipid = !isOfSlide && dice.Chance(0.5);
        var nominal = Math.Round(isLipid ? 780 + (110 * dice.Normal()) : dice.Between(100, instrument.HighMz));
        var defectPerDalton = (isOfSlide, isLipid) switch
        {
            (true, _) => dice.Between(0, 0.00025),
            (_, true) => dice.Between(0.00055, 0.00085),
            _ => dice.Between(0.0001, 0.0007),
        };
        return nominal * (1 + defectPerDalton);
    }

    /// <summary>Five decades from half the detection limit, each with 40% as many ions as the one below.</summary>
    private double DrawLevel()
    {
        var decades = dice.Exponential() / -Math.Log(0.4) % 5;
        return 0.5 * Math.Pow(10, decades);
    }

    private double[] SlideLevels()
    {
        var level = 2 * DrawLevel();
        var onTissue = dice.Chance(settings.SlideLikeness) ? level * dice.LogBetween(0.03, 0.7) : 0;
        var levels = Enumerable.Range(0, regionCount).Select(_ => onTissue * dice.LogNormal(0.3)).ToArray();
        levels[SceneAnatomy.Slide] = level;
        return levels;
    }

    /// <summary>Two in five are missing from some tissues. A lesion also has the ions of the first tissue.</summary>
    private double[] TissueLevels()
    {
        var level = DrawLevel();
        var presence = dice.Chance(0.4) ? 0.3 : 1;
        var home = dice.Whole(1, settings.TissueCount);
        var levels = new double[regionCount];
        for (var region = 1; region < regionCount; region++)
        {
            var isPresent = region == home || dice.Chance(presence);
            var inTissue = isPresent ? level : 0;
            levels[region] = (region > settings.TissueCount ? levels[1] : inTissue) * dice.LogNormal(0.6);
        }

        return levels;
    }

    /// <summary>Poisson counts of carbon-13, which is 1.08% of carbon.</summary>
    private IEnumerable<SceneIon> WithIsotopePeaks(Compound compound)
    {
        var main = new SceneIon { Mz = compound.Mz, Role = PeakRole.Main, Compound = compound, RelativeHeight = 1 };
        var heavyAtoms = 0.0108 * compound.Mz * dice.Between(0.5, 0.72) / 12;
        int[] factorials = [1, 1, 2, 6];
        var isotopes = Enumerable.Range(1, 3).Select(count => new SceneIon
        {
            Mz = compound.Mz + (count * Carbon13Shift),
            Role = PeakRole.Isotope,
            Parent = main,
            Compound = compound,
            RelativeHeight = instrument.IsotopeResponse * Math.Pow(heavyAtoms, count) / factorials[count],
        });
        return [main, .. Visible(isotopes)];
    }

    /// <summary>Two on each side, the outer a third as high as the inner.</summary>
    private IEnumerable<SceneIon> WithSideLobes(SceneIon ion)
    {
        double[] places = [-1.75, -1, 1, 1.75];
        var lobes = places.Select(place => new SceneIon
        {
            Mz = ion.Mz + (place * instrument.LobeDistance * instrument.WidthAt(ion.Mz)),
            Role = PeakRole.SideLobe,
            Parent = ion,
            Compound = ion.Compound,
            RelativeHeight = ion.RelativeHeight * instrument.LobeHeight / (place * place),
        });
        return [ion, .. Visible(lobes)];
    }
}
