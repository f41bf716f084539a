using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Where peaks are sought around a computed m/z, and what their distance from it says.</summary>
internal sealed class MassWindow
{
    /// <summary>Without a fitted scale, a tolerance is taken to be so many scales of the scatter.</summary>
    private const double ScalesPerTolerance = 2.5;

    /// <summary>
    /// A table's columns may be this far off where its strong peaks are exact. Nor is less worth a warning.
    /// </summary>
    private const double NarrowestPpm = 10;

    private readonly SearchedPeaks peaks;
    private readonly MassTolerance? given;

    /// <param name="peaks">The sample.</param>
    /// <param name="scale">The clusters' own, or null where the matrix is not there.</param>
    /// <param name="given">The user's tolerance, which is centred on the computed m/z.</param>
    public MassWindow(SearchedPeaks peaks, ClusterScale? scale, MassTolerance? given)
    {
        this.peaks = peaks;
        this.given = given;
        Scale = scale;
        var fitted = scale is null
            ? null
            : MassTolerance.Ppm(Math.Ceiling(Math.Max(NarrowestPpm, MassScatter.Reach * scale.ScatterPpm)));
        Tolerance = given ?? fitted ?? peaks.Matrix.ToleranceOrAssumed;
    }

    public ClusterScale? Scale { get; }

    public MassTolerance Tolerance { get; }

    /// <summary>The median over the clusters of the error that the window is centred on.</summary>
    public double OffsetPpm => given is null && Scale is not null ? Quantiles.Median(ErrorsPpm(Scale)) : 0;

    private MassError Error => Scale?.Error ?? MassError.None;

    public (int First, int Count) PeaksAround(double mz) =>
        MzSearch.Within(peaks.Mz, given is null ? Error.Measured(mz) : mz, peaks.Matrix.DaltonsAt(mz, Tolerance));

    /// <summary>Where the scale puts an ion of this m/z.</summary>
    public double Expected(double mz) => Error.Measured(mz);

    /// <summary>Whether peaks may be sought outside the tolerance: the matrix is there, and none was given.</summary>
    public bool IsOpen => Scale is not null && given is null;

    /// <summary>
    /// The logarithm of how much likelier a peak's place is for a cluster of this m/z than by chance.
    /// </summary>
    public double EvidenceOf(int peak, double mz)
    {
        var scatterPpm = Scale?.ScatterPpm ?? 1e6 * peaks.Matrix.DaltonsAt(mz, Tolerance) / mz / ScalesPerTolerance;

        // A weak peak scatters as the isotope peaks of its height do.
        scatterPpm = Math.Max(scatterPpm, peaks.Isotopes.LevelAt(peaks.Heights[peak]).ScatterPpm);
        var residualPpm = new MassPair(peaks.Mz[peak], mz).ResidualPpm(Error);
        return Math.Log(MassScatter.Density(residualPpm, scatterPpm) / peaks.Background.PerPpm[peak]);
    }

    /// <summary>Records the scale, and warns where it puts clusters outside the usual or the given tolerance.</summary>
    public void Report(Work work)
    {
        if (Scale is null)
        {
            return;
        }

        work.Record("MassError", Scale.ErrorText);
        work.Record("MassOffsetPpm", Math.Round(Quantiles.Median(ErrorsPpm(Scale)), 1));
        work.Record("MassSpreadPpm", Math.Round(Scale.ScatterPpm, 1));
        if (!Array.Exists(Scale.Pairs, IsOutside))
        {
            return;
        }

        var consequence = given is null
            ? "which the search allows for. Other ions will be off too: "
            : $"outside -Tolerance {given}. Leave that out, or ";
        work.Warn(
            "MassOffset",
            $"The matrix clusters of '{peaks.Matrix.Name}' miss their computed m/z by {Scale.ErrorText}, "
            + $"{consequence}recalibrate with ConvertTo-MsiCalibrated -Calibrant.");
    }

    private static IEnumerable<double> ErrorsPpm(ClusterScale scale) =>
        scale.Pairs.Select(pair => scale.Error.PpmAt(pair.Mz));

    private bool IsOutside(MassPair pair)
    {
        var tolerancePpm = 1e6 * peaks.Matrix.DaltonsAt(pair.Mz, given) / pair.Mz;
        return Math.Abs(Error.PpmAt(pair.Mz)) > Math.Max(tolerancePpm, given is null ? NarrowestPpm : 0);
    }
}
