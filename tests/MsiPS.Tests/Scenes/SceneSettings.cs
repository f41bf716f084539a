namespace MsiPS.Tests.Scenes;

/// <summary>Everything that decides a scene. Draw it from a seed, and change what a test needs with "with".</summary>
internal sealed record SceneSettings
{
    public int Seed { get; init; }

    public Instrument Instrument { get; init; }

    public RunFaults Faults { get; init; }

    /// <summary>The error that all pixels share. No import can know it without a calibrant.</summary>
    public ScaleError RunError { get; init; }

    public int Width { get; init; }

    public int Height { get; init; }

    /// <summary>Main ions, of the tissues and the slide. Lesions, isotope peaks and side lobes come on top.</summary>
    public int CompoundCount { get; init; }

    public int TissueCount { get; init; }

    /// <summary>The share of the pixels that lie off the tissue.</summary>
    public double SlideShare { get; init; }

    /// <summary>The share of the slide's ions that the tissue shows too.</summary>
    public double SlideLikeness { get; init; }

    public int LesionCount { get; init; }

    /// <summary>The standard deviation of an ion's natural logarithm between pixels of one tissue.</summary>
    public double PixelSpread { get; init; }

    public StudySection Section { get; init; } = new();

    public int PixelCount => Width * Height;

    public static SceneSettings Draw(int seed)
    {
        var dice = new Dice(seed);
        var instrument = Instrument.Draw(dice);
        var pixels = dice.LogBetween(250, instrument.IsProfile ? 400 : 1500);
        var width = (int)Math.Sqrt(pixels * dice.LogBetween(0.6, 1.7));
        var compounds = instrument switch
        {
            { IsProfile: true } => dice.LogBetween(100, 300),
            { IsFourier: true } => dice.LogBetween(250, 3000),
            _ => dice.LogBetween(200, 1500),
        };
        return new SceneSettings
        {
            Seed = seed,
            Instrument = instrument,
            Faults = RunFaults.Draw(dice, instrument),
            RunError = dice.Chance(0.7) ? RunFaults.DrawError(dice, instrument) : default,
            Width = width,
            Height = (int)(pixels / width),
            CompoundCount = (int)compounds,
            TissueCount = dice.Whole(2, 5),
            SlideShare = dice.Chance(0.75) ? dice.Between(0.1, 0.55) : 0,
            SlideLikeness = dice.Chance(0.25) ? dice.Between(0, 0.1) : dice.Between(0.3, 1),
            LesionCount = dice.Whole(0, 3),
            PixelSpread = dice.Between(0.15, 0.5),
        };
    }

    public override string ToString() =>
        $"seed {Seed}: {Instrument}; {Width}x{Height} pixels, {CompoundCount} compounds, {TissueCount} tissues, "
        + $"slide {SlideShare:P0} (likeness {SlideLikeness:F2}), {LesionCount} lesions; run error {RunError}; {Faults}";
}
