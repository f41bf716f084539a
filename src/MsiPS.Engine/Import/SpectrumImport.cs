using MsiPS.Engine.Formats;
using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>From raw spectra to a peak matrix: picking, alignment, recalibration and binning, as in Baquer 2020.</summary>
internal sealed class SpectrumImport
{
    private const int PixelsPerBlock = 16;

    private readonly IAcquisition file;
    private readonly ImportOptions options;
    private readonly Work work;
    private readonly Survey? survey;
    private readonly PeakSource source;
    private readonly ImportProvenance provenance;

    private SpectrumImport(IAcquisition file, ReadOptions readOptions, ImportOptions options, Work work)
    {
        (this.file, this.options, this.work) = (file, options, work);
        var keepsIons = options is { Tolerance: null, Mz: null, BinWidth: null, CorrectsMasses: false };
        survey = keepsIons && IsPeakMatrix(file) ? null : new Survey(file, options, work);
        source = new PeakSource(file, survey, options);
        provenance = new ImportProvenance(file, readOptions, IsPeakMatrix(file), survey?.Calibration ?? default);
    }

    public static PeakMatrix Read(string path, ReadOptions fileOptions, ImportOptions options, Work work)
    {
        using var file = AcquisitionFormats.Open(path, fileOptions, work);
        work.Record("SpectrumType", file.SpectrumType);
        var import = new SpectrumImport(file, fileOptions, options, work);
        return import.Assemble(
            import.survey is null ? import.StoredIons()
            : options.BinWidth is { } width ? import.FixedBins(width)
            : options.Mz is { } targets ? import.Targets(targets)
            : import.FoundIons());
    }

    /// <summary>Centroids on one shared axis list ions, unless the axis is so crowded that it is the union of unbinned peaks.</summary>
    private static bool IsPeakMatrix(IAcquisition file)
    {
        const double crowdedPpm = 20;
        return file is { SpectrumType: SpectrumType.Centroid, SharedMz: { Length: > 0 } axis }
            && (file.ExportedMatrix is not null || !(Quantiles.Median(axis.Skip(1).Select((mz, i) => 1e6 * (1 - (axis[i] / mz)))) < crowdedPpm));
    }

    private Ions StoredIons()
    {
        var mz = Array.FindAll(file.SharedMz!, each => options.MzRange?.Contains(each) ?? true);
        var bins = Bins.Around(mz, each => each * 1e-14);
        var filled = Fill(bins, source.NewReader);
        ImportNotes.Stored(filled, file, work);
        var ions = new Ions(mz, filled, file.ExportedMatrix?.Tolerance) { NamedBins = bins };
        return Frequent(ions, options.MinimumFrequency ?? 0, leastPixels: 0);
    }

    private Ions FoundIons()
    {
        var frequency = options.MinimumFrequency ?? (IsPeakMatrix(file) ? 0 : ImportOptions.DefaultMinimumFrequency);
        var histogram = new PeakHistogram(new ToleranceAxis(survey!.Tolerance, survey.ScanSpacing), survey.LargestHeight);

        // Centroids are as quick to read again as to store.
        using var spool = source.PicksPeaks ? new PeakSpool(file.PixelCount, work) : null;
        ReadAll((pixel, read) =>
        {
            var peaks = read(pixel).Span;
            histogram.Add(peaks);
            spool?.Add(pixel, peaks);
        });

        var (bins, rareMz) = IonFinder.Find(histogram, Math.Max(1, LeastPixels(frequency)), work);
        var filled = Fill(bins, spool is null ? source.NewReader : spool.NewReader);
        var ions = Frequent(
            new Ions([.. Enumerable.Range(0, bins.Count).Select(filled.Totals.MeanMz)], filled, survey.Tolerance), frequency, leastPixels: 1);
        ImportNotes.Dropped(ions.Kept, ions.Mz, filled.Totals, rareMz, work);
        return ions;
    }

    private Ions Targets(TypedMz[] typed)
    {
        // As everywhere, an m/z is meant as closely as it was typed, unless a tolerance is given.
        var reach = typed.GroupBy(mz => mz.Value).ToDictionary(
            same => same.Key,
            same => Math.Max(
                survey!.Tolerance.DaltonsAt(same.Key, survey.ScanSpacing), options.Tolerance is null ? same.Min(mz => mz.Precision) : 0));
        double[] targets = [.. reach.Keys.OrderBy(mz => mz)];
        var bins = Bins.Around(targets, mz => reach[mz]);
        var filled = Fill(bins, source.NewReader);
        ImportNotes.Targets(targets, filled.Totals, file.Name, survey!.Tolerance, work);
        return new Ions(targets, filled, survey.Tolerance) { NamedBins = bins };
    }

    private Ions FixedBins(MassTolerance width)
    {
        if (!source.IsRangeKnown)
        {
            ReadAll((pixel, read) => read(pixel));
        }

        var bins = Bins.Fixed(width, Covered(source.StoredRange) ?? throw NoPeaks());
        return new Ions(bins.Mz, Fill(bins, source.NewReader), new MassTolerance(width.Value / 2, width.Unit));
    }

    private void ReadAll(Action<int, ReadPeaks> visit) =>
        work.ForBlocks("Reading spectra", file.PixelCount, PixelsPerBlock, source.NewReader, (first, count, read) =>
        {
            for (var pixel = first; pixel < first + count; pixel++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                visit(pixel, read);
            }
        });

    private FilledBins Fill(Bins bins, Func<ReadPeaks> newReader) =>
        bins.Count > 0 ? FilledBins.Fill(bins, file.PixelCount, newReader, survey?.LargestHeight ?? 1, work) : throw NoPeaks();

    private int LeastPixels(double frequency) => (int)Math.Ceiling((frequency * file.PixelCount) - 1e-9);

    private Ions Frequent(Ions ions, double frequency, int leastPixels)
    {
        work.Record("MinimumFrequency", frequency);
        leastPixels = Math.Max(leastPixels, LeastPixels(frequency));
        var kept = Array.FindAll(ions.Kept, bin => ions.Filled.Totals.PixelCount(bin) >= leastPixels);
        return kept.Length > 0 ? ions with { Kept = kept, KeepsEveryPeak = frequency == 0 } : throw NoPeaks();
    }

    /// <summary>The part of the stored m/z that was asked for; null for none.</summary>
    private MzRange? Covered(MzRange stored) => options.MzRange is not { } asked ? stored
        : asked.Low <= stored.High && asked.High >= stored.Low ? new MzRange(Math.Max(asked.Low, stored.Low), Math.Min(asked.High, stored.High))
        : null;

    private PeakMatrix Assemble(Ions ions)
    {
        var mz = ions.Mz.At(ions.Kept);
        var picked = source.PicksPeaks ? survey!.Profile : null;
        var matrix = new PeakMatrix(new MatrixData
        {
            Name = file.Name,
            Mz = mz,
            Columns = ions.Filled.Columns.At(ions.Kept),
            Positions = file.Positions,
            Polarity = file.Polarity,
            PixelSize = file.PixelSize,
            PixelHeight = file.PixelHeight,
            Tolerance = ions.Tolerance,
            MeasuredRange = Covered(source.StoredRange),
            PeakWidth = survey?.Profile?.Settings.PeakWidth,
            ScanSpacing = survey?.ScanSpacing,
            MeanProfile = source.MeanProfile(),
            NoiseLevels = picked is null ? null : Array.ConvertAll(mz, each => (float)picked.Noise.At(each)),
            RawTic = source.RawTic,
            Provenance = provenance.Describe(Figures(ions, mz[mz.Length / 2]), ions.KeepsEveryPeak),
            MissingFrom = ions.NamedBins is { } bins ? provenance.Unmeasured(bins, ions.Filled.Totals, ions.Kept) : null,
        });
        ImportNotes.Result(matrix, picked?.Settings, options, work);
        ImportNotes.Pixels(matrix, ions.Filled.EmptyPixels, options.Aligns ? source.UnalignedCount : null, work);
        return matrix;
    }

    private ImportFigures Figures(Ions ions, double middleMz)
    {
        var peakWidth = source.PicksPeaks ? survey!.Profile!.Settings.PeakWidth : null;
        return new ImportFigures
        {
            SpectrumType = file.SpectrumType,
            EmptyPixels = ions.Filled.EmptyPixels,
            DriftPpm = survey?.DriftPpm,
            ResolvingPower = middleMz / peakWidth?.At(middleMz),
            ResolvingPowerMz = peakWidth is null ? null : middleMz,
            MassErrorPpmBefore = survey?.Calibrants?.MedianPpmBefore,
            MassErrorPpmAfter = survey?.Calibrants?.MedianPpmAfter,
        };
    }

    private MsiException NoPeaks() => new(
        "NoPeaksFound",
        ErrorKind.InvalidData,
        source.StoredRange is var stored && Covered(stored) is null
            ? Invariant($"The spectra of '{file.Name}' reach from m/z {stored.Low:F1} to {stored.High:F1}, ")
                + Invariant($"and -MzRange {options.MzRange} lies outside that.")
            : $"'{file.Name}' has no peak{(options.MzRange is null ? "" : " in -MzRange")} that enough pixels share. Lower -MinimumFrequency"
                + (source.PicksPeaks ? " or -SignalToNoise, check -SpectrumType" : "") + ", widen -Tolerance, or sum into fixed bins with -BinWidth.");

    /// <summary>The filled bins with the m/z of each, and which of them become ions.</summary>
    private sealed record Ions(double[] Mz, FilledBins Filled, MassTolerance? Tolerance)
    {
        public int[] Kept { get; init; } = [.. Enumerable.Range(0, Mz.Length)];

        /// <summary>Whether no ion was dropped for being rare, and none left out for not being asked for.</summary>
        public bool KeepsEveryPeak { get; init; }

        /// <summary>The bins, where each stands for an ion that the file or the user named; else null.</summary>
        public Bins? NamedBins { get; init; }
    }
}
