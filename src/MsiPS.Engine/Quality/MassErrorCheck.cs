using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Quality;

/// <summary>
/// Judges the m/z against known masses: the clusters of a matrix, or the calibrants of a recalibration.
/// </summary>
internal static class MassErrorCheck
{
    public const string Name = "MassError";

    /// <summary>
    /// The accuracy that is commonly asked of a formula's assignment, so that no instrument needs better.
    /// </summary>
    private const double StrictestLimitPpm = 5;

    /// <summary>
    /// A wider tolerance for centroids comes from drift or from the user, and not from the instrument.
    /// </summary>
    private const double WidestCentroidLimitPpm = 20;

    /// <summary>A calibrated instrument places a peak well within this share of its width.</summary>
    private const double ShareOfPeakWidth = 0.2;

    /// <summary>An error of a whole peak width puts every ion where another could be.</summary>
    private const double FailingFactor = 1 / ShareOfPeakWidth;

    /// <summary>The error is the one that covers this share of the ions, since a median hides a slope's ends.</summary>
    private const double CoveredIons = 0.9;

    /// <summary>Null where no known mass is at hand.</summary>
    public static Finding? Judge(JudgedSample sample, MatrixFamily? calibrant, Work work)
    {
        var lostItsClusters = sample.Origin?.RemovedMatrixMz is { Length: > 0 };
        if (calibrant is null || lostItsClusters)
        {
            return OfRecalibration(sample);
        }

        if (FindClusters(sample, calibrant, work) is { } clusters)
        {
            var fitted = sample.Matrix.Mz.Select(mz => Math.Abs(clusters.Error.PpmAt(mz)));
            var error = Math.Max(clusters.MedianPpmBefore, Quantiles.At(fitted, CoveredIons));
            var observation = Invariant($"By the clusters of {calibrant.Name}, the m/z are up to {error:0.#} ppm off ")
                + $"(fitted error: {clusters.Error}).";
            return Graded(sample, error, observation, $"Use ConvertTo-MsiCalibrated -Calibrant {calibrant.Name}.");
        }

        var notFound = $"The ions match the clusters of {calibrant.Name} no better than chance.";
        return new Finding(Name, Value: null, LimitPpm(sample), QualityStatus.Warn, notFound)
        {
            Remedy = "Either the matrix is another, the spectra hold too few of its clusters, or the m/z are far off.",
        };
    }

    private static Finding? OfRecalibration(JudgedSample sample)
    {
        if (sample.Origin?.Import is not { MassErrorPpmBefore: { } before, MassErrorPpmAfter: { } after })
        {
            return null;
        }

        var observation = Invariant($"Recalibration took the calibrants' median error from {before:0.#} ")
            + Invariant($"to {after:0.#} ppm.");
        return Graded(sample, after, observation, "Check that each calibrant is the right ion, to four decimals.");
    }

    private static Finding Graded(JudgedSample sample, double errorPpm, string observation, string remedy)
    {
        var limit = LimitPpm(sample);
        var status = Finding.Grade(errorPpm, limit, FailingFactor * limit);
        return new Finding(Name, errorPpm, limit, status, observation) { Remedy = remedy };
    }

    /// <summary>
    /// At the middle ion: from the peak width, or else from the tolerance in which an m/z is matched.
    /// </summary>
    private static double LimitPpm(JudgedSample sample)
    {
        var matrix = sample.Matrix;
        var mz = matrix.Mz[matrix.IonCount / 2];
        var limit = matrix.Data.PeakWidth is { } width
            ? 1e6 * ShareOfPeakWidth * width.At(mz) / mz
            : Math.Min(1e6 * matrix.DaltonsAt(mz) / mz, WidestCentroidLimitPpm);
        return Math.Round(Math.Max(limit, StrictestLimitPpm), 1);
    }

    private static MassCalibration? FindClusters(JudgedSample sample, MatrixFamily calibrant, Work work)
    {
        var matrix = sample.Matrix;
        var ions = matrix.Mz.Select((mz, ion) => new Peak(mz, (float)sample.IonMeans[ion]));
        Peak[] detected = [.. ions.Where(ion => ion.Height > 0)];
        if (detected.Length == 0)
        {
            return null;
        }

        // Nothing is recalibrated, so the search's own figures and warnings are not for the user.
        var unheard = new Work(cancellation: work.Cancellation) { ThreadLimit = work.ThreadLimit };
        try
        {
            return Recalibration.OnMatrix(calibrant, detected, matrix.Polarity, matrix.Name, unheard);
        }
        catch (MsiException error) when (error.ErrorId == "CalibrantNotFound")
        {
            return null;
        }
    }
}
