namespace MsiPS.Engine.Simulation;

/// <summary>A simulated analyzer's peak widths, axis, baseline and noise.</summary>
/// <remarks>
/// Both kinds sample evenly and give peaks of one width in their own coordinate: flight time, √m, or frequency, 1/√m.
/// </remarks>
internal sealed class Instrument
{
    /// <summary>A peak is detected from this many standard deviations of the noise, as in a default import.</summary>
    public const double DetectionSigmas = 5;

    /// <summary>Resolving powers are stated at this m/z.</summary>
    private const double ReferenceMz = 400;
    private const double UsualOrbitrapResolvingPower = 60_000;
    private const double UsualTimeOfFlightResolvingPower = 20_000;

    /// <summary>Enough to show a peak's shape. More would only make the files larger.</summary>
    private const double PointsPerPeakWidth = 3.5;

    /// <summary>A time-of-flight profile stores every point, so by default its size sets its resolving power.</summary>
    private const int UsualPointCount = 60_000;

    /// <summary>The noise where there is no baseline. All heights of a phantom are chosen against it.</summary>
    private const double NoiseFloor = 10;

    private readonly bool isOrbitrap;
    private readonly bool hasBaseline;

    // In the analyzer's own coordinate.
    private readonly double axisStart;
    private readonly double axisStep;
    private readonly double peakWidth;

    public Instrument(PhantomOptions options)
    {
        isOrbitrap = options.Analyzer == MassAnalyzer.Orbitrap;
        hasBaseline = !isOrbitrap && options.SpectrumType == SpectrumType.Profile;
        axisStart = CoordinateAt(options.MzRange.Low);
        var axisLength = CoordinateAt(options.MzRange.High) - axisStart;

        var givenPoints = options.PointCount;
        if (hasBaseline && options.ResolvingPower is null)
        {
            givenPoints ??= UsualPointCount;
        }

        var usualResolvingPower = isOrbitrap ? UsualOrbitrapResolvingPower : UsualTimeOfFlightResolvingPower;
        peakWidth = options.ResolvingPower is null && givenPoints is { } points
            ? PointsPerPeakWidth * axisLength / points
            : CoordinatePerDalton(ReferenceMz) * ReferenceMz / (options.ResolvingPower ?? usualResolvingPower);
        PointCount = givenPoints ?? (int)Math.Min(PointsPerPeakWidth * axisLength / peakWidth, int.MaxValue);
        axisStep = axisLength / (PointCount - 1);
    }

    public int PointCount { get; }

    /// <summary>Of every peak's Gaussian, whose full width at half maximum is √(8 ln 2) times this.</summary>
    public double SigmaInPoints => peakWidth / axisStep / Math.Sqrt(8 * Math.Log(2));

    /// <summary>Full width at half maximum, in daltons.</summary>
    public double PeakWidth(double mz) => peakWidth / CoordinatePerDalton(mz);

    public double MzAt(double point)
    {
        var coordinate = axisStart + (point * axisStep);
        var square = coordinate * coordinate;
        return isOrbitrap ? 1 / square : square;
    }

    public double PointAt(double mz) => (CoordinateAt(mz) - axisStart) / axisStep;

    /// <summary>The chemical background of a time-of-flight profile, which falls with m/z.</summary>
    public double Baseline(double mz)
    {
        const double floor = 60;
        const double excessAtZero = 500;
        const double decayDaltons = 250;
        return hasBaseline ? floor + (excessAtZero * Math.Exp(-mz / decayDaltons)) : 0;
    }

    /// <summary>
    /// The standard deviation of a point, or of a centroid's height. Its variance grows with the baseline, as that of
    /// counts does.
    /// </summary>
    public double Noise(double mz)
    {
        const double variancePerBaseline = 0.5;
        return Math.Sqrt((NoiseFloor * NoiseFloor) + (variancePerBaseline * Baseline(mz)));
    }

    /// <summary>The frequency is negated, so that both coordinates rise with m/z.</summary>
    private double CoordinateAt(double mz) => isOrbitrap ? -1 / Math.Sqrt(mz) : Math.Sqrt(mz);

    /// <summary>The derivative of <see cref="CoordinateAt"/>.</summary>
    private double CoordinatePerDalton(double mz) => 0.5 / (isOrbitrap ? mz * Math.Sqrt(mz) : Math.Sqrt(mz));
}
