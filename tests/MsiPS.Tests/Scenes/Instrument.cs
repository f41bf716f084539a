namespace MsiPS.Tests.Scenes;

internal enum Analyzer
{
    Orbitrap,
    FtIcr,
    TimeOfFlight,
}

/// <summary>How a scene is measured. Heights are in detection limits until <see cref="Gain"/> scales them.</summary>
internal sealed record Instrument
{
    public Analyzer Analyzer { get; init; }

    public bool IsProfile { get; init; }

    public double LowMz { get; init; }

    public double HighMz { get; init; }

    /// <summary>At m/z 400, by the full width at half height.</summary>
    public double ResolvingPower { get; init; }

    /// <summary>The resolving power goes as m/z to this power.</summary>
    public double ResolutionExponent { get; init; }

    /// <summary>The standard deviation of a strong peak's position, in peak widths.</summary>
    public double StrongScatter { get; init; }

    /// <summary>What is added to it, in quadrature, at the detection limit.</summary>
    public double WeakScatter { get; init; }

    /// <summary>The stored height of a peak at the detection limit.</summary>
    public double Gain { get; init; }

    /// <summary>Noise peaks for each peak width of the axis.</summary>
    public double NoiseDensity { get; init; }

    /// <summary>The first side lobe's height over its parent's; 0 for none.</summary>
    public double LobeHeight { get; init; }

    /// <summary>From a peak to its first side lobe, in peak widths.</summary>
    public double LobeDistance { get; init; }

    /// <summary>The share of their natural height that isotope peaks keep.</summary>
    public double IsotopeResponse { get; init; }

    /// <summary>Of a profile.</summary>
    public double PointsPerWidth { get; init; }

    /// <summary>The standard deviation of a profile's point.</summary>
    public double PointNoise { get; init; }

    public bool IsFourier => Analyzer != Analyzer.TimeOfFlight;

    /// <summary>Every point is stored, with baseline and noise, and so are peaks under the detection limit.</summary>
    public bool IsFullProfile => IsProfile && !IsFourier;

    public static Instrument Draw(Dice dice)
    {
        var analyzer = dice.OneOf([Analyzer.Orbitrap, Analyzer.FtIcr, Analyzer.TimeOfFlight, Analyzer.TimeOfFlight]);
        var isFourier = analyzer != Analyzer.TimeOfFlight;
        var isProfile = dice.Chance(0.15);
        var low = Math.Round(isProfile ? dice.Between(400, 700) : dice.LogBetween(100, 500));
        var span = Math.Round(isProfile ? dice.Between(150, 300) : dice.Between(500, 1000));
        var (power, exponent) = analyzer switch
        {
            Analyzer.Orbitrap => (dice.LogBetween(45_000, 200_000), -0.5),
            Analyzer.FtIcr => (dice.LogBetween(130_000, 500_000), -1),
            _ => (dice.LogBetween(10_000, isProfile ? 25_000 : 50_000), dice.Between(0, 0.3)),
        };
        return new Instrument
        {
            Analyzer = analyzer,
            IsProfile = isProfile,
            LowMz = low,
            HighMz = low + span,
            ResolvingPower = power,
            ResolutionExponent = exponent,
            StrongScatter = dice.Between(0.008, 0.03),
            WeakScatter = dice.Between(0.04, 0.15),
            Gain = dice.LogBetween(10, 10_000),
            NoiseDensity = dice.LogBetween(0.0002, 0.015),
            LobeHeight = isFourier && dice.Chance(0.6) ? dice.LogBetween(0.002, 0.025) : 0,
            LobeDistance = dice.Between(2.2, 4),
            IsotopeResponse = dice.Chance(0.3) ? dice.Between(0.15, 0.7) : 1,
            PointsPerWidth = dice.Between(3, 6),
            PointNoise = dice.Between(0.08, 0.125),
        };
    }

    /// <summary>The full width at half height, in daltons.</summary>
    public double WidthAt(double mz) => mz / (ResolvingPower * Math.Pow(mz / 400, ResolutionExponent));

    /// <summary>In peak widths. Detector noise limits a Fourier analyzer, and the count of ions the other.</summary>
    public double ScatterAt(double height)
    {
        var weakVariance = WeakScatter * WeakScatter / (IsFourier ? height * height : height);
        return Math.Sqrt((StrongScatter * StrongScatter) + weakVariance);
    }

    public override string ToString() =>
        $"{Analyzer} {(IsProfile ? "profile" : "centroid")}, m/z {LowMz}-{HighMz}, R {ResolvingPower:F0} at 400, "
        + $"scatter {StrongScatter:F3}-{WeakScatter:F3} widths, noise {NoiseDensity:F4} a width, "
        + $"lobes {LobeHeight:0.###}, isotopes x{IsotopeResponse:0.##}";
}
