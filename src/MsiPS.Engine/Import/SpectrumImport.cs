using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>
/// From raw spectra to a peak matrix: picking, alignment, recalibration and binning, as in Baquer 2020.
/// </summary>
internal sealed class SpectrumImport
{
    private readonly IAcquisition file;
    private readonly ImportOptions options;
    private readonly Work work;
    private readonly bool isPeakMatrix;

    /// <summary>Null where the file's own ions are kept as they are.</summary>
    private readonly Survey? survey;
    private readonly PeakSource source;
    private readonly ImportProvenance provenance;

    private SpectrumImport(IAcquisition file, ReadOptions readOptions, ImportOptions options, Work work)
    {
        this.file = file;
        this.options = options;
        this.work = work;
        isPeakMatrix = IsPeakMatrix(file);

        var mayKeepStoredIons = options is { Tolerance: null, Mz: null, BinWidth: null, CorrectsMasses: false };
        survey = isPeakMatrix && mayKeepStoredIons ? null : new Survey(file, options, work);
        source = new PeakSource(file, survey, options);
        provenance = new ImportProvenance(file, readOptions, isPeakMatrix, survey?.Calibration ?? MassError.None);
    }

    /// <summary>Null unless peaks are picked from profiles.</summary>
    private ProfileSurvey? PickedProfile => source.PicksPeaks ? survey!.Profile : null;

    public static PeakMatrix Read(string path, ReadOptions fileOptions, ImportOptions options, Work work)
    {
        using var file = AcquisitionFormats.Open(path, fileOptions, work);
        work.Record("SpectrumType", file.SpectrumType);
        ImportProvenance.RecordFragmentation(file, work);
        var import = new SpectrumImport(file, fileOptions, options, work);
        return AreaImport.Apply(import.Assemble(import.BinPeaks()), file.Path, file.RegionNumbers, work);
    }

    /// <summary>Centroids on one shared axis list ions, unless that axis is the union of unbinned peaks.</summary>
    private static bool IsPeakMatrix(IAcquisition file)
    {
        // A list of ions has a median gap far above this, and the peaks of one ion in many pixels one far below it.
        const double crowdedPpm = 20;

        if (file is not { SpectrumType: SpectrumType.Centroid, SharedMz: { Length: > 0 } axis })
        {
            return false;
        }

        if (file.ExportedMatrix is not null)
        {
            return true;
        }

        var gapsPpm = axis.Skip(1).Select((next, i) => 1e6 * (1 - (axis[i] / next)));
        var isCrowded = Quantiles.Median(gapsPpm) < crowdedPpm;
        return !isCrowded;
    }

    private BinnedIons BinPeaks()
    {
        var binning = new IonBinning(file, source, options, work);
        if (survey is null)
        {
            return binning.KeepStoredIons();
        }

        if (options.BinWidth is { } width)
        {
            return binning.SumIntoFixedBins(width, survey);
        }

        if (options.Mz is { } targets)
        {
            return binning.ExtractTargets(targets, survey);
        }

        var defaultFrequency = isPeakMatrix ? 0 : ImportOptions.DefaultMinimumFrequency;
        return binning.FindIons(options.MinimumFrequency ?? defaultFrequency, survey);
    }

    private PeakMatrix Assemble(BinnedIons ions)
    {
        var mz = ions.Mz;
        var ledger = source.CloseLedger();
        var noise = PickedProfile?.Noise;
        var matrix = new PeakMatrix(new MatrixData
        {
            Name = file.Name,
            Mz = mz,
            Columns = ions.Columns,
            Positions = file.Positions,
            Polarity = file.Polarity,
            PixelSize = file.PixelSize,
            PixelHeight = file.PixelHeight,
            Tolerance = ions.Tolerance,
            MeasuredRange = source.CoveredRange(),
            PeakWidth = survey?.Profile?.Settings.PeakWidth,
            ScanSpacing = survey?.ScanSpacing,
            MeanProfile = source.MeanProfile(),
            NoiseLevels = noise is null ? null : Array.ConvertAll(mz, each => (float)noise.At(each)),
            RawTic = source.RawTic,
            Ledger = ledger,
            Provenance = provenance.Describe(Figures(middleMz: mz[mz.Length / 2]), Kind(), ions.KeepsEveryPeak),
            MissingFrom = provenance.Unmeasured(ions),
        });

        ImportNotes.ReportSettings(matrix, PickedProfile?.Settings, options, work);
        ImportNotes.RecordLedger(ledger, source.RawTic, work);
        work.Record("EmptyPixels", source.Accounts.EmptyPixels);
        survey?.Alignment.Report(work);
        return matrix;
    }

    private IntensityKind Kind()
    {
        if (options.BinWidth is not null)
        {
            return survey?.Profile is null ? IntensityKind.BinnedCentroids : IntensityKind.BinnedProfile;
        }

        if (PickedProfile is { } profile)
        {
            return profile.Settings.PicksByArea ? IntensityKind.Area : IntensityKind.Height;
        }

        return IntensityKind.Centroid;
    }

    private ImportFigures Figures(double middleMz)
    {
        var peakWidth = PickedProfile?.Settings.PeakWidth;
        return new ImportFigures
        {
            SpectrumType = file.SpectrumType,
            EmptyPixels = source.Accounts.EmptyPixels,
            EmptyStretches = source.EmptyStretches(),
            DriftPpm = survey?.DriftPpm,
            HarmfulDriftPpm = survey?.Alignment.HarmfulDriftPpm,
            UnalignedShare = survey?.Alignment.UnalignedShare,
            ResolvingPower = middleMz / peakWidth?.At(middleMz),
            ResolvingPowerMz = peakWidth is null ? null : middleMz,
            MassErrorPpmBefore = survey?.Calibrants?.MedianPpmBefore,
            MassErrorPpmAfter = survey?.Calibrants?.MedianPpmAfter,
        };
    }
}
