namespace MsiPS.Engine.Simulation;

/// <summary>A simulated analyzer's peak widths, axis, baseline and noise.</summary>
/// <remarks>Both kinds sample evenly and give peaks of one width in their own coordinate: flight time, √m, or frequency, 1/√m.</remarks>
internal sealed class Instrument
{
    /// <summary>A peak is detected from this many standard deviations of the noise.</summary>
    public const double DetectionSigmas = 5;

    private const double ReferenceMz = 400;
    private const double PointsPerPeakWidth = 3.5;
    private const int UsualPointCount = 60_000;
    private const double NoiseFloor = 10;

    private readonly bool isOrbitrap;
    private readonly bool hasBaseline;
    private readonly double first;
    private readonly double step;
    private readonly double width;

    public Instrument(PhantomOptions options)
    {
        isOrbitrap = options.Analyzer == MassAnalyzer.Orbitrap;
        hasBaseline = !isOrbitrap && options.SpectrumType == SpectrumType.Profile;
        first = Coordinate(options.MzRange.Low);
        var span = Coordinate(options.MzRange.High) - first;
        var givenPoints = options.PointCount ?? (hasBaseline && options.ResolvingPower is null ? UsualPointCount : null);
        width = options.ResolvingPower is null && givenPoints is { } points
            ? PointsPerPeakWidth * span / points
            : Slope(ReferenceMz) * ReferenceMz / (options.ResolvingPower ?? (isOrbitrap ? 60_000 : 20_000));
        PointCount = givenPoints ?? (int)Math.Min(PointsPerPeakWidth * span / width, int.MaxValue);
        step = span / (PointCount - 1);
    }

    public int PointCount { get; }

    /// <summary>The standard deviation of every peak's Gaussian, in points.</summary>
    public double SigmaInPoints => width / step / Math.Sqrt(8 * Math.Log(2));

    /// <summary>Full width at half maximum, in daltons.</summary>
    public double PeakWidth(double mz) => width / Slope(mz);

    public double MzAt(double point) => first + (point * step) is var at && isOrbitrap ? 1 / (at * at) : at * at;

    public double PointOf(double mz) => (Coordinate(mz) - first) / step;

    /// <summary>The chemical background of a time-of-flight profile, which falls with m/z.</summary>
    public double Baseline(double mz) => hasBaseline ? 60 + (500 * Math.Exp(-mz / 250)) : 0;

    /// <summary>The standard deviation of a point, or of a centroid's height. It grows with the baseline, as counting noise does.</summary>
    public double Noise(double mz) => Math.Sqrt((NoiseFloor * NoiseFloor) + (Baseline(mz) / 2));

    private double Coordinate(double mz) => isOrbitrap ? -1 / Math.Sqrt(mz) : Math.Sqrt(mz);

    private double Slope(double mz) => 0.5 / (isOrbitrap ? mz * Math.Sqrt(mz) : Math.Sqrt(mz));
}
