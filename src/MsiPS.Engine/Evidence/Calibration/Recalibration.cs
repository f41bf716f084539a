using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>Finds the error of a whole data set's mass scale from ions of known mass, and says what it found.</summary>
internal static class Recalibration
{
    private const int MostListed = 40;

    /// <summary>The largest error that is looked for, in words.</summary>
    public static string Reach =>
        Invariant($"{MassScaleSearch.UsualLimitPpm} ppm or {MassScaleSearch.UsualLimitDaltons} Da");

    /// <summary>Refuses a matrix whose clusters do not clearly beat chance.</summary>
    /// <param name="matrix">The calibrant.</param>
    /// <param name="ions">The data set's common ions, ascending, with their mean heights.</param>
    /// <param name="polarity">Unknown tries both.</param>
    /// <param name="name">The data set's, for messages.</param>
    /// <param name="work">Takes the figures.</param>
    public static MassCalibration OnMatrix(MatrixFamily matrix, Peak[] ions, Polarity polarity, string name, Work work)
    {
        if (ClusterSearch.Find(matrix, ions, polarity, work) is not { } found)
        {
            throw new MsiException(
                "CalibrantNotFound",
                ErrorKind.ObjectNotFound,
                $"The ions of '{name}' match the clusters of {matrix.Name} on no one mass scale clearly better than "
                + $"chance, within {Reach}. Check the matrix and the polarity, or give known masses with -ReferenceMz "
                + "in place of -Calibrant.");
        }

        var calibration = OnPairs(found.Presence.Scale.Pairs, work);
        work.Record("CalibrantPolarity", found.Polarity);
        work.Record("CalibrantEvidence", found.Presence);
        return calibration;
    }

    /// <summary>For ions that a search has recognised, of which a few may be wrong.</summary>
    public static MassCalibration OnPairs(MassPair[] recognised, Work work)
    {
        var pairs = CalibrantFit.WithoutOutliers(recognised);
        var calibration = CalibrantFit.Calibrate(pairs);
        Record(calibration, pairs, work);
        return calibration;
    }

    /// <summary>Takes the likeliest reading of the references, and warns where it is not clearly right.</summary>
    public static MassCalibration OnReferences(
        double[] references, Peak[] ions, MassTolerance tolerance, MzCurve? scanSpacing, string name, Work work)
    {
        double TolerancePpmAt(double mz) => 1e6 * tolerance.DaltonsAt(mz, scanSpacing) / mz;
        var search = new ReferenceSearch(references, ions, TolerancePpmAt);
        if (search.InReach.Length == 0)
        {
            throw new MsiException(
                "ReferenceMzNotFound",
                ErrorKind.ObjectNotFound,
                $"'{name}' has no common ion within {Reach} of any -ReferenceMz. "
                + "Give the exact m/z of ions that most pixels show.");
        }

        var best = search.FindBest(work);
        var pairs = best.Pairs;
        var used = Array.ConvertAll(pairs, pair => pair.ReferenceMz);

        // A reference that disagrees is skipped only where a majority outvotes it.
        var isOutvoted = 2 * used.Length > search.InReach.Length;
        WarnOfSkipped([.. references.Except(isOutvoted ? used : search.InReach)], name, work);
        if (!isOutvoted || !search.Agrees(best))
        {
            work.Warn(
                "CalibrationPoor",
                $"The reference masses disagree by more than the tolerance {tolerance} in '{name}'. The axis follows "
                + $"m/z {Listed(used)}. Check that each is the right ion, to four decimals.");
        }

        if (search.RivalOf(best) is { } rival)
        {
            WarnOfRival(best, rival, name, work);
        }

        var calibration = MassCalibration.Measure(
            pairs, best.Error, others => new MassErrorRegression(others).InForm(best.Form));
        Record(calibration, pairs, work);
        return calibration;
    }

    private static void WarnOfSkipped(double[] skipped, string name, Work work)
    {
        if (skipped.Length > 0)
        {
            work.Warn(
                "ReferenceMzSkipped",
                $"'{name}' has no common ion that fits the reference m/z {Listed(skipped)}, so the others were used. "
                + "Check it, or leave it out.");
        }
    }

    private static void WarnOfRival(ReferenceReading best, ReferenceReading rival, string name, Work work)
    {
        var taken = best.Pairs.Select(pair => Invariant($"{pair.Mz:F4} for {pair.ReferenceMz}"));
        var doubt = rival.Ions.Length == 0
            ? "chance can put such an ion so near, and the reference may be absent"
            : $"an error of {rival.Error} fits nearly as well";
        work.Warn(
            "CalibrationUnconfirmed",
            $"The m/z of '{name}' were moved for an error of {best.Error}, by taking {Prose.List(taken)}. Nothing "
            + $"confirms that move: {doubt}. Give three or more strong ions as -ReferenceMz, or use -Calibrant.");
    }

    private static string Listed(double[] references) => Prose.List(references.Select(mz => Invariant($"{mz}")));

    private static void Record(MassCalibration calibration, MassPair[] pairs, Work work)
    {
        var references = pairs.Select(pair => pair.ReferenceMz).OrderBy(mz => mz);
        work.Record("MassError", calibration.Error);
        work.Record("CalibrantCount", pairs.Length);
        work.Record("CalibrantMz", Prose.List(references.Select(mz => Invariant($"{mz:F4}")), MostListed));
        work.Record("MassErrorPpmBefore", calibration.MedianPpmBefore);
        work.Record("MassErrorPpmAfter", calibration.MedianPpmAfter ?? 0);
        work.Record(
            "MassErrorCheck",
            calibration.MedianPpmAfter is null
                ? "None: the fit passes through every reference, so the error of 0 after it measures nothing"
                : "Each calibrant against a fit to the others");
    }
}
