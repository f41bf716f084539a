namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>Everything that decides a section under a matrix. Draw it from a seed, and change it with "with".</summary>
internal sealed record MatrixSceneSettings
{
    /// <summary>The instrument, the run's mass error, the pixels and the anatomy.</summary>
    public SceneSettings Section { get; init; }

    public SceneMatrix Matrix { get; init; }

    /// <summary>0 for a section without matrix.</summary>
    public int ClusterCount { get; init; }

    /// <summary>The list keeps this many of its strongest peaks at most; twins come on top.</summary>
    public int IonCount { get; init; } = 5000;

    /// <summary>A median cluster's height, in detection limits. A median tissue ion has about 10.</summary>
    public double ClusterHeight { get; init; }

    /// <summary>The standard deviation of what each column's m/z is off by, however strong it is.</summary>
    public double ColumnScatterPpm { get; init; }

    /// <summary>The share of the peaks that stand in a second column too, 4 ppm away.</summary>
    public double TwinShare { get; init; }

    /// <summary>The share of the isotope peaks under a tenth of their main peak that the list lacks.</summary>
    public double FaintIsotopesLost { get; init; }

    /// <summary>A table knows no peak width, no tolerance and no range.</summary>
    public bool IsTable { get; init; }

    public Instrument Instrument => Section.Instrument;

    /// <summary>About 5,000 ions in 1 to 10,000 pixels, with any instrument and any form of mass error.</summary>
    public static MatrixSceneSettings Draw(int seed)
    {
        var dice = new Dice(seed, 11);
        var drawn = Instrument.Draw(dice);
        var lowMz = Math.Round(dice.Between(100, 400));
        var instrument = drawn with
        {
            IsProfile = false,
            LowMz = lowMz,
            HighMz = lowMz + Math.Round(dice.Between(700, 1000)),
            IsotopeResponse = dice.Chance(0.35) ? 0.5 : 1,
        };
        var pixels = dice.Chance(0.15) ? 1 : dice.LogBetween(2, 10_000);
        var width = (int)Math.Ceiling(Math.Sqrt(pixels));
        return new MatrixSceneSettings
        {
            Section = new SceneSettings
            {
                Seed = seed,
                Instrument = instrument,
                RunError = dice.Chance(0.8) ? RunFaults.DrawError(dice, instrument) : default,
                Width = width,
                Height = Math.Max(1, (int)Math.Round(pixels / width)),
                CompoundCount = instrument.IsFourier ? 2400 : 3400,
                TissueCount = dice.Whole(2, 5),
                SlideShare = pixels > 1 && dice.Chance(0.6) ? dice.Between(0.1, 0.5) : 0,
                PixelSpread = dice.Between(0.15, 0.5),
            },
            Matrix = SceneMatrix.All[seed % SceneMatrix.All.Length],
            ClusterCount = dice.Whole(20, 80),
            ClusterHeight = dice.LogBetween(30, 1000),
            ColumnScatterPpm = instrument.IsFourier ? dice.LogBetween(0.2, 1.5) : dice.LogBetween(1, 4),
            TwinShare = dice.Chance(0.3) ? dice.Between(0.3, 0.9) : 0,
            IsTable = dice.Chance(0.5),
        };
    }

    /// <summary>
    /// Seven mean spectra of 4,000 ions under DHB, up to 12 ppm off, that lack most faint isotope peaks.
    /// </summary>
    public static MatrixSceneSettings DrawMeanSpectra(int seed)
    {
        var drawn = Draw(seed);
        var dice = new Dice(seed, 12);
        var instrument = drawn.Instrument with
        {
            Analyzer = Analyzer.Orbitrap,
            ResolvingPower = dice.Between(40_000, 120_000),
            ResolutionExponent = -0.5,
            IsotopeResponse = dice.Between(0.4, 1),
        };
        var error = new ScaleError(Ppm: dice.Between(-4, 4), SlopePpm: dice.Between(-3, 3));
        var section = drawn.Section with { Instrument = instrument, RunError = error };
        return drawn with
        {
            Section = section with { Width = 7, Height = 1, SlideShare = 0 },
            Matrix = SceneMatrix.Dhb,
            ClusterCount = dice.Whole(15, 30),
            IonCount = 4000,
            ColumnScatterPpm = 3,
            TwinShare = 0,
            FaintIsotopesLost = 0.7,
            IsTable = true,
        };
    }

    public override string ToString() =>
        $"seed {Section.Seed}: {Matrix.Name}{Matrix.Charge:+;-} at {ClusterHeight:F0}, {Instrument.Analyzer} "
        + $"R {Instrument.ResolvingPower:F0}, {Section.PixelCount} pixels, error {Section.RunError} "
        + $"± {ColumnScatterPpm:F1} ppm, isotopes x{Instrument.IsotopeResponse:0.##}, twins {TwinShare:F1}";
}
