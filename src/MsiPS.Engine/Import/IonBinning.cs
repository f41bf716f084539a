using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>The four ways to choose an import's bins. Each reads every pixel and fills them.</summary>
internal sealed class IonBinning(IAcquisition file, PeakSource source, ImportOptions options, Work work)
{
    /// <summary>Few enough that threads finish together, and enough that each reads the file in runs.</summary>
    private const int PixelsPerBlock = 16;

    /// <summary>For a file that is already a peak matrix.</summary>
    public BinnedIons KeepStoredIons()
    {
        // Some tens of a double's last digit, so that each bin holds its own m/z and no other.
        const double relativeHalfWidth = 1e-14;

        var mz = Array.FindAll(file.SharedMz!, each => options.MzRange?.Contains(each) ?? true);
        var bins = Bins.Around(mz, each => each * relativeHalfWidth);

        // Without a survey the heights are unknown. They only set the rounding of sums that are not used here.
        var filled = Fill(bins, source.NewReader, usualLargestHeight: 1);
        ImportNotes.WarnOfStoredValues(filled, file, work);

        var ions = new BinnedIons(mz, filled, file.ExportedMatrix?.Tolerance) { NamedBins = bins };
        return KeepFrequent(ions, options.MinimumFrequency ?? 0, leastPixels: 0);
    }

    /// <summary>A first pass over the peaks finds the ions, and a second fills their bins.</summary>
    public BinnedIons FindIons(double minimumFrequency, Survey survey)
    {
        var histogram = survey.NewHistogram(survey.Tolerance);

        // Centroids are as quick to read again as to store.
        using var spool = source.PicksPeaks ? new PeakSpool(file.PixelCount, work) : null;
        ReadEveryPixel((pixel, read) =>
        {
            var peaks = read(pixel).Span;
            histogram.Add(peaks);
            spool?.Add(pixel, peaks);
        });

        var (bins, rareMz) = IonFinder.Find(histogram, Math.Max(1, PixelsFor(minimumFrequency)), work);
        var filled = Fill(bins, spool is null ? source.NewReader : spool.NewReader, survey.LargestHeight);
        double[] mz = [.. Enumerable.Range(0, bins.Count).Select(filled.Totals.MeanMz)];

        var ions = KeepFrequent(new BinnedIons(mz, filled, survey.Tolerance), minimumFrequency, leastPixels: 1);
        ImportNotes.RecordDropped(ions, rareMz, work);
        return ions;
    }

    /// <summary>Exactly the m/z that the user gave, however rare.</summary>
    public BinnedIons ExtractTargets(TypedMz[] targets, Survey survey)
    {
        var windows = new TargetWindows(targets, survey, options, work);
        var bins = windows.Bins;
        var filled = Fill(bins, source.NewReader, survey.LargestHeight);
        var unreached = windows.Unreached(source.StoredRange(), filled.Totals);
        if (!options.IsMzFromStudy)
        {
            new TargetWarnings(windows, filled.Totals, file.Name, work).Give(unreached);
        }

        return new BinnedIons(windows.Mz, filled, survey.Tolerance) { NamedBins = bins, Unreached = unreached };
    }

    public BinnedIons SumIntoFixedBins(MassTolerance width, Survey survey)
    {
        if (!source.IsRangeKnown)
        {
            ReadEveryPixel((pixel, read) => read(pixel));
        }

        var range = source.CoveredRange() ?? throw NoPeaks();
        var bins = new FixedBins(width).Covering(range);
        var filled = Fill(bins, source.NewReader, survey.LargestHeight);
        return new BinnedIons(bins.Mz, filled, new MassTolerance(width.Value / 2, width.Unit));
    }

    private void ReadEveryPixel(Action<int, ReadPeaks> visit)
    {
        work.ForBlocks("Reading spectra", file.PixelCount, PixelsPerBlock, source.NewReader, (first, count, read) =>
        {
            for (var pixel = first; pixel < first + count; pixel++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                visit(pixel, read);
            }
        });
    }

    private FilledBins Fill(Bins bins, Func<ReadPeaks> newReader, double usualLargestHeight)
    {
        if (bins.Count == 0)
        {
            throw NoPeaks();
        }

        return FilledBins.Fill(bins, file.PixelCount, newReader, usualLargestHeight, work);
    }

    private int PixelsFor(double frequency)
    {
        // Without it, 0.07 of 100 pixels would be 8.
        const double roundingError = 1e-9;
        return (int)Math.Ceiling((frequency * file.PixelCount) - roundingError);
    }

    private BinnedIons KeepFrequent(BinnedIons ions, double minimumFrequency, int leastPixels)
    {
        work.Record("MinimumFrequency", minimumFrequency);
        var neededPixels = Math.Max(leastPixels, PixelsFor(minimumFrequency));
        var kept = Array.FindAll(ions.Kept, bin => ions.Filled.Totals.PixelCount(bin) >= neededPixels);
        if (kept.Length == 0)
        {
            throw NoPeaks();
        }

        return ions with { Kept = kept, KeepsEveryPeak = minimumFrequency == 0 };
    }

    private MsiException NoPeaks() => new("NoPeaksFound", ErrorKind.InvalidData, WhyNoPeaks());

    private string WhyNoPeaks()
    {
        if (source.CoveredRange() is null)
        {
            var stored = source.StoredRange();
            return Invariant($"The spectra of '{file.Name}' reach from m/z {stored.Low:F1} to {stored.High:F1}, ")
                + Invariant($"and -MzRange {options.MzRange} lies outside that.");
        }

        var inRange = options.MzRange is null ? "" : " in -MzRange";
        var pickingAdvice = source.PicksPeaks ? " or -SignalToNoise, check -SpectrumType" : "";
        return $"'{file.Name}' has no peak{inRange} that enough pixels share. "
            + $"Lower -MinimumFrequency{pickingAdvice}, widen -Tolerance, or sum into fixed bins with -BinWidth.";
    }
}
