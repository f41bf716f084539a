using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Tells the history and the user what an import estimated and dropped.</summary>
internal static class ImportNotes
{
    private const int ListedIons = 5;

    /// <summary>Records the settings that were applied, and warns of any that could not be.</summary>
    public static void ReportSettings(PeakMatrix matrix, PickerSettings? picking, ImportOptions options, Work work)
    {
        if (matrix.Tolerance is { } tolerance)
        {
            work.Record("Tolerance", tolerance);
        }

        if (picking is not null)
        {
            RecordPicking(matrix, picking, work);
        }
        else if (options.SignalToNoise is not null || options.SmoothingWindow is not null)
        {
            work.Warn(
                "PickingIgnored",
                $"'{matrix.Name}' holds centroids, so -SignalToNoise and -SmoothingWindow have no effect. "
                + "If it holds profiles, give -SpectrumType Profile.");
        }
    }

    /// <summary>A file that is already a matrix keeps its values, even those that later steps do not expect.</summary>
    public static void WarnOfStoredValues(FilledBins filled, IAcquisition file, Work work)
    {
        if (filled.EmptyPixels == file.PixelCount)
        {
            work.Warn(
                "SpectraEmpty",
                $"Every intensity read from '{file.Path}' is zero. Check its ibd file, or export it again.");
        }

        if (filled.Totals.NegativeCount > 0)
        {
            var negatives = Prose.Count(filled.Totals.NegativeCount, "negative intensity", "negative intensities");
            work.Warn(
                "IntensityNegative",
                $"'{file.Path}' has {negatives}. They are kept, but distort normalisation and fold changes. "
                + "Give -Tolerance to bin the file again without them.");
        }
    }

    /// <param name="ions">After the frequency filter.</param>
    /// <param name="rareMz">The ions that were too rare even to get a bin, the strongest first.</param>
    /// <param name="work">Takes the figures.</param>
    public static void RecordDropped(BinnedIons ions, double[] rareMz, Work work)
    {
        // Bins that were dropped only just missed the frequency, so they come before the rarer ions.
        var totals = ions.Filled.Totals;
        var droppedBins = Enumerable.Range(0, ions.Mz.Length).Except(ions.Kept).OrderByDescending(totals.Intensity);
        double[] droppedMz = [.. droppedBins.Select(bin => ions.Mz[bin]), .. rareMz];

        work.Record("IntensityKept", Math.Round(ions.Kept.Sum(totals.Intensity) / totals.AllIntensity, 4));
        work.Record("RareIonsDropped", droppedMz.Length);
        if (droppedMz.Length > 0)
        {
            work.Record("RareMzDropped", Prose.List(droppedMz.Select(mz => Invariant($"{mz:F4}")), ListedIons));
        }
    }

    private static void RecordPicking(PeakMatrix matrix, PickerSettings picking, Work work)
    {
        var firstWindow = picking.WindowFor(picking.PointsPerPeakAt(matrix.Mz[0]));
        var lastWindow = picking.WindowFor(picking.PointsPerPeakAt(matrix.Mz[^1]));
        object window = firstWindow == lastWindow ? firstWindow : Invariant($"{firstWindow}..{lastWindow}");
        work.Record("SignalToNoise", picking.SignalToNoise);
        work.Record("SmoothingWindow", window);

        var middleIon = matrix.IonCount / 2;
        var middleMz = matrix.Mz[middleIon];
        work.Record("NoiseLevel", matrix.Data.NoiseLevels![middleIon]);
        if (picking.PeakWidth is { } width)
        {
            work.Record("ResolvingPower", Invariant($"{middleMz / width.At(middleMz):F0} at m/z {middleMz:F0}"));
            work.Record("PointsPerPeak", Math.Round(picking.PointsPerPeakAt(middleMz), 1));
        }
    }
}
