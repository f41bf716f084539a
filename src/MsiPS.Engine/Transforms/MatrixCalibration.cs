using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Evidence.Lists;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Transforms;

/// <summary>Corrects a matrix's m/z by ions of known mass. The intensities stay as they are.</summary>
internal static class MatrixCalibration
{
    /// <param name="matrix">From any source.</param>
    /// <param name="calibrant">The MALDI matrix whose clusters are looked for.</param>
    /// <param name="polarity">The user's, for a matrix that has none. Where neither is known, both are tried.</param>
    /// <param name="work">Takes the figures.</param>
    public static PeakMatrix OnClusters(PeakMatrix matrix, MatrixFamily calibrant, Polarity polarity, Work work)
    {
        var stated = WithPolarity(matrix, polarity);
        var ions = MeanPeaks(matrix, work);
        return Apply(stated, Recalibration.OnMatrix(calibrant, ions, stated.Polarity, matrix.Name, work));
    }

    /// <summary>Refuses a matrix whose ions confirm no one scale.</summary>
    public static PeakMatrix OnList(PeakMatrix matrix, CompoundList list, Polarity polarity, Work work)
    {
        var stated = WithPolarity(matrix, polarity);
        var accuracy = new MassAccuracy(matrix, Tolerance: null);
        var axis = ListAxis.Find(new SearchedPeaks(matrix, work), new(list), stated.Polarity, accuracy, work);
        if (axis.Doubt is { } doubt)
        {
            throw new MsiException(
                "CalibrantNotFound",
                ErrorKind.ObjectNotFound,
                $"'{matrix.Name}' cannot be recalibrated on {list.Name}: {doubt} Check the polarity, "
                + "or give -Calibrant or -ReferenceMz.");
        }

        var calibration = Recalibration.OnPairs(axis.Scale.Pairs, work);
        work.Record("CalibrantPolarity", axis.Catalogue.Polarity);
        work.Record("CalibrantEvidence", axis.Scale);
        return Apply(stated, calibration);
    }

    public static PeakMatrix OnReferences(PeakMatrix matrix, double[] references, Work work)
    {
        var calibration = Recalibration.OnReferences(
            references, MeanPeaks(matrix, work), matrix.ToleranceOrAssumed, matrix.Data.ScanSpacing, matrix.Name, work);
        return Apply(matrix, calibration);
    }

    private static PeakMatrix WithPolarity(PeakMatrix matrix, Polarity polarity)
    {
        if (polarity == Polarity.Unknown || polarity == matrix.Polarity)
        {
            return matrix;
        }

        if (matrix.Polarity != Polarity.Unknown)
        {
            throw new MsiException(
                "PolarityConflict",
                ErrorKind.InvalidArgument,
                $"'{matrix.Name}' says that its polarity is {matrix.Polarity}, not {polarity}. Leave out -Polarity.");
        }

        return new PeakMatrix(matrix.Data with { Polarity = polarity });
    }

    /// <summary>A column of zeros was never measured, so its m/z says nothing about the scale.</summary>
    private static Peak[] MeanPeaks(PeakMatrix matrix, Work work) =>
    [
        .. IonSummaries.Compute(matrix, matrix.AllIons(), work)
            .Where(ion => ion.Frequency > 0)
            .Select(ion => new Peak(ion.Mz, (float)ion.Mean)),
    ];

    private static PeakMatrix Apply(PeakMatrix matrix, MassCalibration calibration)
    {
        var data = matrix.Data;
        var error = calibration.Error;
        var range = data.MeasuredRange;
        var profile = data.MeanProfile;
        return new PeakMatrix(data with
        {
            Mz = Corrected(data.Mz, error),
            MeasuredRange = range is null ? null : Corrected(range, error),
            PeakWidth = Corrected(data.PeakWidth, error),
            ScanSpacing = Corrected(data.ScanSpacing, error),
            MeanProfile = profile is null ? null : profile with { Mz = Corrected(profile.Mz, error) },
            Provenance = data.Provenance.WithEach(origin => Corrected(origin, calibration)),
        });
    }

    private static Origin Corrected(Origin origin, MassCalibration calibration)
    {
        var error = calibration.Error;
        var figures = origin.Import ?? new ImportFigures();
        var normalization = origin.Normalization;
        return origin with
        {
            Import = figures with
            {
                EmptyStretches = Array.ConvertAll(figures.EmptyStretches, stretch => Corrected(stretch, error)),
                ResolvingPowerMz = figures.ResolvingPowerMz is { } mz ? error.Corrected(mz) : null,
                MassErrorPpmBefore = calibration.MedianPpmBefore,
                MassErrorPpmAfter = calibration.MedianPpmAfter,
            },
            Normalization = normalization is null
                ? null
                : normalization with { ReferenceMz = Corrected(normalization.ReferenceMz, error) },
            RemovedMatrixMz = origin.RemovedMatrixMz is { } removed ? Corrected(removed, error) : null,
        };
    }

    /// <summary>The widths change by less than a thousandth, so only the knots move.</summary>
    private static MzCurve? Corrected(MzCurve? curve, MassError error) =>
        curve is null ? null : new MzCurve(Corrected(curve.Mz, error), curve.Daltons);

    private static MzRange Corrected(MzRange range, MassError error) =>
        new(error.Corrected(range.Low), error.Corrected(range.High));

    private static double[] Corrected(double[] mz, MassError error) => Array.ConvertAll(mz, error.Corrected);
}
