namespace MsiPS.Engine.Evidence.Lists;

/// <summary>What is known of the scatter of a matrix's m/z before any is matched.</summary>
/// <param name="Matrix">Has the m/z.</param>
/// <param name="Tolerance">The user's, or null to measure it.</param>
internal sealed record MassAccuracy(PeakMatrix Matrix, MassTolerance? Tolerance)
{
    /// <summary>
    /// A measured tolerance is this many scales of the scatter, which leaves out under 1% of the ions.
    /// </summary>
    public const double ScalesInTolerance = 5;

    /// <summary>A user's tolerance is taken to hold 88% of the ions at least.</summary>
    private const double LeastScalesInTolerance = 2;

    /// <summary>Single ions of even the best instruments lie so far off.</summary>
    private const double LeastTolerancePpm = 2;

    /// <summary>Room for the decoys. A wider window would leave the band of mass defects in which ions lie.</summary>
    private const double ScalesInWindow = 10;

    /// <summary>Lets a window hold several ions of an ordinary list, however exact the instrument is.</summary>
    private const double LeastWindowPpm = 40;

    /// <summary>Finer rounding is lost in any instrument's scatter.</summary>
    private const int MostDecimals = 4;

    /// <summary>Half the last digit, where the m/z were rounded; else 0.</summary>
    public double RoundingDa { get; } = RoundingOf(Matrix.Data.Mz);

    /// <summary>
    /// The scale of a peak's scatter, with its rounding. An even spread has a scale of half its reach.
    /// </summary>
    public double ScalePpm(double mz, double scatterPpm)
    {
        var roundingPpm = 1e6 * RoundingDa / 2 / mz;
        var scalePpm = Math.Sqrt((scatterPpm * scatterPpm) + (roundingPpm * roundingPpm));
        return GivenPpm(mz) is { } given ? Math.Min(scalePpm, given / LeastScalesInTolerance) : scalePpm;
    }

    public double TolerancePpm(double mz, double scatterPpm) =>
        GivenPpm(mz) ?? Math.Max(LeastTolerancePpm, ScalesInTolerance * ScalePpm(mz, scatterPpm));

    /// <summary>The half-width of the window of <see cref="ListPairs"/>.</summary>
    public double WindowPpm(double mz, double scatterPpm) =>
        Math.Max(Math.Max(LeastWindowPpm, ScalesInWindow * ScalePpm(mz, scatterPpm)), GivenPpm(mz) ?? 0);

    public double? GivenPpm(double mz) => Tolerance is null ? null : 1e6 * Matrix.DaltonsAt(mz, Tolerance) / mz;

    /// <summary>The scatter to assume where no known ion shows it.</summary>
    public double AssumedScatterPpm(double? isotopeScatterPpm)
    {
        // The distance between isotope peaks is free of the scale's own error, so it promises too much.
        const double overIsotopeScatter = 2;
        const double leastPpm = 1;
        const double scalesInGiven = 3;

        var mz = Matrix.Mz[Matrix.IonCount / 2];
        var ofIsotopes = overIsotopeScatter * isotopeScatterPpm;
        var ofBinning = 1e6 * Matrix.DaltonsAt(mz) / mz / ScalesInTolerance;
        var ofGiven = GivenPpm(mz) / scalesInGiven;
        return ofGiven ?? Math.Max(leastPpm, ofIsotopes ?? ofBinning);
    }

    private static double RoundingOf(double[] mz)
    {
        // Single precision holds about seven digits.
        const double storedPrecision = 6e-8;
        for (var decimals = 0; decimals < MostDecimals; decimals++)
        {
            if (Array.TrueForAll(mz, each => Math.Abs(each - Math.Round(each, decimals)) <= storedPrecision * each))
            {
                return Math.Pow(10, -decimals) / 2;
            }
        }

        return 0;
    }
}
