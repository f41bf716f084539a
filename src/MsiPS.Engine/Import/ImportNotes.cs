using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Ledger;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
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
    public static void WarnOfStoredValues(BinTotals totals, int emptyPixels, IAcquisition file, Work work)
    {
        if (emptyPixels == file.PixelCount)
        {
            work.Warn(
                "SpectraEmpty",
                $"Every intensity read from '{file.Path}' is zero. Copy or export it again.");
        }

        if (totals.NegativeCount > 0)
        {
            var negatives = Prose.Count(totals.NegativeCount, "negative intensity", "negative intensities");
            work.Warn(
                "IntensityNegative",
                $"'{file.Path}' has {negatives}. They are kept, but distort normalisation and fold changes. "
                + "Give -Tolerance to bin the file again without them.");
        }
    }

    /// <summary>Each part of the ledger as a share of all stored signal.</summary>
    public static void RecordLedger(SignalLedger ledger, double[] rawTic, Work work)
    {
        var stored = Sums.InAnyOrder(rawTic);
        if (stored <= 0)
        {
            return;
        }

        void RecordShare(string name, double[] part) =>
            work.Record(name, Math.Round(Sums.InAnyOrder(part) / stored, 4));

        RecordShare("KeptShare", ledger.Kept);
        RecordShare("NoiseShare", ledger.Noise);
        RecordShare("RareShare", ledger.Rare);
        RecordShare("OutOfRangeShare", ledger.OutOfRange);
    }

    /// <param name="ions">After the frequency filter.</param>
    /// <param name="neededPixels">What that filter asked for.</param>
    /// <param name="rareMz">The ions that it dropped, the most frequent first.</param>
    /// <param name="accounts">Of every pixel.</param>
    /// <param name="work">Takes the figures.</param>
    public static void RecordDropped(
        BinnedIons ions, int neededPixels, IEnumerable<double> rareMz, SignalAccounts accounts, Work work)
    {
        double[] droppedMz = [.. rareMz];
        work.Record("IntensityKept", Math.Round(accounts.KeptShareOfPeaks(), 4));
        work.Record("LocalIonsKept", ions.PixelCounts.Count(count => count < neededPixels));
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
        work.Record("PeakIntensity", picking.PicksByArea ? "Area" : "Height");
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
