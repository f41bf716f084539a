using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Ledger;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>The four ways to choose an import's bins. Each reads every pixel and fills them.</summary>
internal sealed class IonBinning(IAcquisition file, PeakSource source, ImportOptions options, Work work)
{
    /// <summary>Few enough that threads finish together, and enough that each reads the file in runs.</summary>
    private const int PixelsPerBlock = 16;

    /// <summary>
    /// An ion's peaks outnumber its pixels. With less than this multiple of the pixels needed, it may yet prove rare.
    /// </summary>
    private const double SurelyFrequent = 1.5;

    /// <summary>For a file that is already a peak matrix.</summary>
    public BinnedIons KeepStoredIons()
    {
        // Some tens of a double's last digit, so that each bin holds its own m/z and no other.
        const double relativeHalfWidth = 1e-14;

        var mz = Array.FindAll(file.SharedMz!, IsInRange);
        var bins = Bins.Around(mz, each => each * relativeHalfWidth);

        // Without a survey the heights are unknown. They only set the rounding of sums that are not used here.
        var filled = FillNamed(bins, usualLargestHeight: 1);
        ImportNotes.WarnOfStoredValues(filled.Totals, source.Accounts.EmptyPixels, file, work);

        var frequency = options.MinimumFrequency ?? 0;
        work.Record("MinimumFrequency", frequency);
        var ions = filled.Ions(mz) with { Tolerance = file.ExportedMatrix?.Tolerance, NamedBins = bins };
        return RequireAny(KeepWanted(ions, PixelsFor(frequency))) with { KeepsEveryPeak = frequency == 0 };
    }

    /// <summary>A first pass over the peaks finds the ions, and a second fills their bins.</summary>
    public BinnedIons FindIons(double minimumFrequency, Survey survey)
    {
        work.Record("MinimumFrequency", minimumFrequency);
        var neededPixels = Math.Max(1, PixelsFor(minimumFrequency));
        var keepsPatches = options.MinimumFrequency is null && neededPixels > 1;

        // Centroids are as quick to read again as to store.
        using var spool = source.PicksPeaks ? new PeakSpool(file.PixelCount, work) : null;
        var found = IonFinder.Find(CountPeaks(survey, spool), neededPixels, work).Touching(options.MzRange);
        var (sure, doubtful) = found.SplitAt(keepsPatches ? SurelyFrequent * neededPixels : neededPixels);

        using var rare = new RareIons(doubtful, file.Positions, source.Accounts, work);
        var filling = new BinFilling(source.Accounts, survey.LargestHeight, work);
        var frequent = filling.Fill(sure, spool is null ? source.NewReader : spool.NewReader, (pixel, all, unbinned) =>
        {
            source.Accounts.Enter(pixel, all);
            rare.Take(pixel, unbinned, options.MzRange);
        });

        var chosen = doubtful.At(rare.Choose(neededPixels, keepsPatches, survey.Heights));
        var rescued = filling.Fill(chosen, rare.NewReader, (pixel, _, unbinned) =>
        {
            foreach (var peak in unbinned)
            {
                source.Accounts.Drop(pixel, peak, IsInRange(peak.Mz) ? Fate.Rare : Fate.OutOfRange);
            }
        });

        var ions = KeepWanted(frequent.Ions(), neededPixels).With(KeepWanted(rescued.Ions(), neededPixels: 1));
        RequireAny(ions);
        ImportNotes.RecordDropped(ions, neededPixels, found.Lacking(ions.Mz).Where(IsInRange), source.Accounts, work);
        new LostSignal(file, source.Accounts, rareWereUnwanted: options.MinimumFrequency is not null)
            .Warn(survey.Heights, mz => survey.Tolerance.DaltonsAt(mz, survey.ScanSpacing), work);
        return ions with { Tolerance = survey.Tolerance, KeepsEveryPeak = minimumFrequency == 0 };
    }

    /// <summary>Exactly the m/z that the user gave, however rare.</summary>
    public BinnedIons ExtractTargets(TypedMz[] targets, Survey survey)
    {
        var windows = new TargetWindows(targets, survey, options, work);
        var bins = windows.Bins;
        var filled = FillNamed(bins, survey.LargestHeight);
        var unreached = windows.Unreached(source.StoredRange(), filled.Totals);
        if (!options.IsMzFromStudy)
        {
            new TargetWarnings(windows, filled.Totals, file.Name, work).Give(unreached);
        }

        return filled.Ions(windows.Mz) with { Tolerance = survey.Tolerance, NamedBins = bins, Unreached = unreached };
    }

    public BinnedIons SumIntoFixedBins(MassTolerance width, Survey survey)
    {
        if (!source.IsRangeKnown)
        {
            ReadEveryPixel((pixel, read) => read(pixel));
        }

        var range = source.CoveredRange() ?? throw NoPeaks();
        var bins = new FixedBins(width).Covering(range);
        var filled = FillNamed(bins, survey.LargestHeight);
        return filled.Ions(bins.Mz) with { Tolerance = new MassTolerance(width.Value / 2, width.Unit) };
    }

    private PeakHistogram CountPeaks(Survey survey, PeakSpool? spool)
    {
        var histogram = survey.NewHistogram(survey.Tolerance);
        var range = histogram.RangeAround(options.MzRange);
        ReadEveryPixel((pixel, read) =>
        {
            var peaks = read(pixel);
            spool?.Add(pixel, peaks.Span);
            if (range is { } ends)
            {
                peaks.KeepPositiveWithin(ends.Low, ends.High);
            }

            histogram.Add(peaks.Span);
        });
        return histogram;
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

    /// <summary>For named bins. A peak that lies in none was not asked for, unless they are all of a study's.</summary>
    private FilledBins FillNamed(Bins bins, double usualLargestHeight)
    {
        if (bins.Count == 0)
        {
            throw NoPeaks();
        }

        var accounts = source.Accounts;
        return new BinFilling(accounts, usualLargestHeight, work).Fill(bins, source.NewReader, (pixel, all, unbinned) =>
        {
            accounts.Enter(pixel, all);
            foreach (var peak in unbinned)
            {
                var wasWanted = options.IsMzFromStudy && IsInRange(peak.Mz);
                accounts.Drop(pixel, peak, wasWanted ? Fate.Stray : Fate.OutOfRange);
            }
        });
    }

    private int PixelsFor(double frequency)
    {
        // Without it, 0.07 of 100 pixels would be 8.
        const double roundingError = 1e-9;
        return (int)Math.Ceiling((frequency * file.PixelCount) - roundingError);
    }

    private bool IsInRange(double mz) => options.MzRange?.Contains(mz) ?? true;

    /// <summary>Drops the ions that their exact m/z puts out of range, or that prove to have too few pixels.</summary>
    private BinnedIons KeepWanted(BinnedIons ions, int neededPixels)
    {
        var isWanted = Enumerable.Range(0, ions.Mz.Length)
            .ToLookup(ion => IsInRange(ions.Mz[ion]) && ions.PixelCounts[ion] >= neededPixels);
        var values = new float[file.PixelCount];
        foreach (var ion in isWanted[false])
        {
            work.Cancellation.ThrowIfCancellationRequested();
            ions.Columns[ion].CopyTo(0, values, values.Length);
            source.Accounts.DropIon(ions.Mz[ion], values, IsInRange(ions.Mz[ion]) ? Fate.Rare : Fate.OutOfRange);
        }

        return ions.At([.. isWanted[true]]);
    }

    private BinnedIons RequireAny(BinnedIons ions)
    {
        if (ions.Mz.Length == 0)
        {
            throw NoPeaks();
        }

        return ions;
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
