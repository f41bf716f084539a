using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>The provenance of an imported matrix: the import's part, and what an exported matrix brings.</summary>
/// <param name="file">The spectra.</param>
/// <param name="options">The choices among them.</param>
/// <param name="isPeakList">Whether they are a finished list of ions, from any program.</param>
/// <param name="calibration">The error that the import takes off every m/z.</param>
internal sealed class ImportProvenance(IAcquisition file, ReadOptions options, bool isPeakList, MassError calibration)
{
    private readonly ExportedMatrix past = file.ExportedMatrix ?? new ExportedMatrix();

    /// <summary>A list of ions has been through a filter, unless it says that it has not.</summary>
    private bool FileHasEveryIon => past.Provenance.HasEveryIon || (!isPeakList && file.ExportedMatrix is null);

    /// <summary>Tells the history that the ions are fragments, where they are.</summary>
    public static void RecordFragmentation(IAcquisition file, Work work)
    {
        if (file.Fragmentation is not { } fragmentation)
        {
            return;
        }

        work.Record("MsLevel", fragmentation.MsLevel);
        if (fragmentation.PrecursorMz is { } mz)
        {
            work.Record("PrecursorMz", mz);
        }
    }

    public Provenance Describe(ImportFigures figures, IntensityKind kind, bool keptEveryPeak)
    {
        var provenance = past.Provenance with { HasEveryIon = keptEveryPeak && FileHasEveryIon };
        return provenance.WithEach(origin => new Origin
        {
            Source = new SourceFile(file.Path) { Options = options },
            FirstSource = origin.Source,
            Import = figures,
            IntensityKind = file.ExportedMatrix is null ? kind : origin.IntensityKind,
            Fragmentation = file.Fragmentation,
            Normalization = Recalibrated(origin.Normalization),
            RemovedMatrixMz = origin.RemovedMatrixMz is { } removed ? Recalibrated(removed) : null,
        });
    }

    /// <summary>
    /// The bins that are empty only because the spectra do not reach them, or a filtered list has no measured ion
    /// there, as <see cref="MatrixData.MissingFrom"/>; null for none.
    /// </summary>
    public string[][]? Unmeasured(BinnedIons ions)
    {
        var unmeasured = ions.Unreached.Concat(FilteredOut(ions)).ToHashSet();
        string[] MissingFrom(int bin) => unmeasured.Contains(bin) ? [file.Name] : [];
        return unmeasured.Count > 0 ? [.. Enumerable.Range(0, ions.Mz.Length).Select(MissingFrom)] : null;
    }

    private int[] FilteredOut(BinnedIons ions)
    {
        if (FileHasEveryIon || ions.NamedBins is not { } bins || file.SharedMz is not { Length: > 0 } listed)
        {
            return [];
        }

        var trustsZeros = file.ExportedMatrix is not { UnmeasuredMz: null };
        var placeholders = (past.UnmeasuredMz ?? []).Select(mz => MzSearch.Nearest(listed, mz)).ToHashSet();
        var measured = Recalibrated([.. listed.Where((_, ion) => !placeholders.Contains(ion))]);
        bool IsUnmeasured(int bin)
        {
            var first = MzSearch.FirstAtLeast(measured, bins.Low[bin]);
            var holdsMeasuredIon = first < measured.Length && measured[first] <= bins.High[bin];
            return ions.PixelCounts[bin] == 0 && !(trustsZeros && holdsMeasuredIon);
        }

        return [.. Enumerable.Range(0, bins.Count).Where(IsUnmeasured)];
    }

    private PixelNormalization? Recalibrated(PixelNormalization? normalization) =>
        normalization is null ? null : normalization with { ReferenceMz = Recalibrated(normalization.ReferenceMz) };

    private double[] Recalibrated(double[] mz) => Array.ConvertAll(mz, calibration.Corrected);
}
