using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>Tells the history and the user what an import estimated and dropped.</summary>
internal static class ImportNotes
{
    private const int ListedIons = 5;

    /// <summary>The share of the pixels that is worth a warning.</summary>
    private const double ManyPixels = 0.2;

    public static void Result(PeakMatrix matrix, PickerSettings? picking, ImportOptions options, Work work)
    {
        if (matrix.Tolerance is { } tolerance)
        {
            work.Record("Tolerance", tolerance);
        }

        if (picking is null)
        {
            if (options.SignalToNoise is not null || options.SmoothingWindow is not null)
            {
                work.Warn(
                    "PickingIgnored",
                    $"'{matrix.Name}' holds centroids, so -SignalToNoise and -SmoothingWindow have no effect. "
                    + "If it holds profiles, give -SpectrumType Profile.");
            }

            return;
        }

        var middle = matrix.Mz[matrix.IonCount / 2];
        int WindowAt(double mz) => picking.WindowFor(picking.PointsPerPeakAt(mz));
        int lowest = WindowAt(matrix.Mz[0]), highest = WindowAt(matrix.Mz[^1]);
        work.Record("SignalToNoise", picking.SignalToNoise);
        work.Record("SmoothingWindow", lowest == highest ? lowest : Invariant($"{lowest}..{highest}"));
        work.Record("NoiseLevel", matrix.Data.NoiseLevels![matrix.IonCount / 2]);
        if (picking.PeakWidth is { } width)
        {
            work.Record("ResolvingPower", Invariant($"{middle / width.At(middle):F0} at m/z {middle:F0}"));
            work.Record("PointsPerPeak", Math.Round(picking.PointsPerPeakAt(middle), 1));
        }
    }

    /// <summary>A file that is already a matrix keeps its values, even those that later steps do not expect.</summary>
    public static void Stored(FilledBins filled, IAcquisition file, Work work)
    {
        if (filled.EmptyPixels == file.PixelCount)
        {
            work.Warn("SpectraEmpty", $"Every intensity read from '{file.Path}' is zero. Check its ibd file, or export it again.");
        }

        if (filled.Totals.NegativeCount > 0)
        {
            work.Warn(
                "IntensityNegative",
                $"'{file.Path}' has {Prose.Count(filled.Totals.NegativeCount, "negative intensity", "negative intensities")}. "
                + "They are kept, but distort normalisation and fold changes. Give -Tolerance to bin the file again without them.");
        }
    }

    public static void Dropped(int[] kept, double[] mz, BinTotals totals, double[] rareMz, Work work)
    {
        // These only just missed the frequency, so they come before the rarer ones.
        var dropped = Enumerable.Range(0, mz.Length)
            .Except(kept)
            .OrderByDescending(totals.Intensity)
            .Select(bin => mz[bin])
            .Concat(rareMz)
            .ToList();
        work.Record("IntensityKept", Math.Round(kept.Sum(totals.Intensity) / totals.AllIntensity, 4));
        work.Record("RareIonsDropped", dropped.Count);
        if (dropped.Count > 0)
        {
            work.Record("RareMzDropped", Prose.List(dropped.Select(each => Invariant($"{each:F4}")), ListedIons));
        }
    }

    public static void Targets(double[] mz, BinTotals totals, string name, MassTolerance tolerance, Work work)
    {
        string[] Where(Func<int, bool> holds) =>
            [.. Enumerable.Range(0, mz.Length).Where(holds).Select(bin => Invariant($"{mz[bin]:0.####}"))];
        if (Where(bin => totals.PixelCount(bin) == 0) is { Length: > 0 } absent)
        {
            work.Warn(
                "MzNotDetected",
                $"No pixel of '{name}' has a peak within {tolerance} of m/z {Prose.List(absent)}, so those ions are zero everywhere. "
                + "Widen -Tolerance, lower -SignalToNoise, or recalibrate with -Calibrant or -ReferenceMz.");
        }

        if (Where(bin => totals.PeakCount(bin) > (1 + ManyPixels) * totals.PixelCount(bin)) is { Length: > 0 } mixed)
        {
            work.Warn(
                "MzMixed",
                $"In '{name}', several peaks of one pixel were summed for m/z {Prose.List(mixed)}. Type more digits, or narrow -Tolerance.");
        }
    }

    public static void Pixels(PeakMatrix matrix, int empty, int? unaligned, Work work)
    {
        work.Record("EmptyPixels", empty);
        if (unaligned is not { } count)
        {
            return;
        }

        work.Record("UnalignedPixels", count);
        if (count > ManyPixels * matrix.PixelCount)
        {
            work.Warn(
                "AlignmentIncomplete",
                $"{Prose.Count(count, "pixel")} of '{matrix.Name}' share too few peaks with the others to be aligned, and keep their drift. "
                + "Lower -SignalToNoise, or widen -Tolerance to cover it.");
        }
    }
}
