using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.Import;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Quality;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Batches.Verdicts;

/// <summary>
/// Gives a result its verdict, whatever script made it. It takes the script's own matrix and checks,
/// and makes up for those that the script did not make.
/// </summary>
/// <param name="options">What the analysis was told.</param>
/// <param name="batchWork">Gives the limits and Ctrl+C. It is shown no message.</param>
internal sealed class Judge(AnalysisOptions options, Work batchWork)
{
    public Verdict OfAnalysis(BatchInput acquisition, AnalysisOutput output) => OrUnjudged(output.Warnings, () =>
    {
        var ownImport = Unheard();
        var matrix = FindMatrixOf(acquisition, output) ?? Import(acquisition, ownImport);
        var warnings = output.Warnings.Concat(ownImport.Warnings.Select(warning => warning.Text)).ToList();
        var rawSource = acquisition.Files is PeakFile ? null : matrix.Provenance.Source;
        if (StatedSpectrumType.Check(rawSource, Unheard()) is { } wrong)
        {
            warnings.Add(wrong);
        }

        var checks = output.Checks.Where(check => check.Source == matrix).ToList();
        var areEnough = options.Matrix is null ? checks.Count > 0 : checks.Exists(IsMassError);
        return Describe(matrix, areEnough ? checks : Measure(matrix), warnings);
    });

    /// <summary>
    /// For a result of MsiPS 0.1.0. Its matrix may show a fault, but not what its import lost, so it never passes.
    /// </summary>
    public Verdict OfStoredMatrix(string path)
    {
        var verdict = OrUnjudged([], () =>
        {
            var matrix = PeakMatrixFile.Read(path, Unheard());
            return Describe(matrix, Measure(matrix), []);
        });
        return verdict.Quality == QualityStatus.Pass ? verdict with { Quality = null } : verdict;
    }

    /// <summary>The one that the script checked, or else imported whole: a few chosen ions say little.</summary>
    private static PeakMatrix? FindMatrixOf(BatchInput acquisition, AnalysisOutput output)
    {
        // A stored matrix names the file that it was first made from, so the first import is taken for it.
        var source = acquisition.Files is PeakFile { IsStoredMatrix: true }
            ? output.Imported.Select(matrix => matrix.Provenance.Source?.Path).FirstOrDefault()
            : acquisition.Source;
        var whole = output.Imported.Where(matrix => (matrix.Data.Ledger?.OutOfRange.Sum() ?? 0) == 0);
        return output.Checks.Select(check => check.Source).Concat(whole)
            .FirstOrDefault(matrix => matrix.Provenance.Source?.Path == source);
    }

    private static bool IsMassError(QualityCheck check) => check.Check == MassErrorCheck.Name;

    /// <summary>A finished analysis is not thrown away because it cannot be judged, unless its input is cut.</summary>
    private static Verdict OrUnjudged(IReadOnlyList<string> warnings, Func<Verdict> judge)
    {
        try
        {
            return judge();
        }
        catch (Exception cause)
            when (cause is not (OperationCanceledException or MsiException { ErrorId: "ImzmlTruncated" }))
        {
            const string id = "QualityUnknown";
            var others = Faults.Weigh([], warnings).Warnings!;
            var reason = $"Its quality could not be checked: {cause.Message} [{id}]";
            return new Verdict { Quality = QualityStatus.Warn, Warnings = [reason, .. others] };
        }
    }

    private Verdict Describe(PeakMatrix matrix, List<QualityCheck> checks, IEnumerable<string> warnings)
    {
        var work = Unheard();
        var picture = Thumbnail.Png(matrix, work);

        // A recalibration hides from the check what the instrument did.
        var beforeRecalibration = matrix.Provenance.Origins[0].Import?.MassErrorPpmBefore;
        var median = Quantiles.Median(Normalization.Divisors(matrix, NormalizationMethod.Tic, work));
        return Faults.Weigh(checks, warnings) with
        {
            PixelCount = matrix.PixelCount,
            IonCount = matrix.IonCount,
            MedianIntensity = double.IsFinite(median) ? median : null,
            MassErrorPpm = beforeRecalibration ?? checks.Find(IsMassError)?.Value,
            Thumbnail = picture is null ? null : Convert.ToBase64String(picture),
        };
    }

    private PeakMatrix Import(BatchInput acquisition, Work work)
    {
        var polarity = options.Polarity ?? Polarity.Unknown;
        if (acquisition.Files is not PeakFile peaks)
        {
            var choices = new ReadOptions
            {
                Polarity = polarity,
                SpectrumType = options.SpectrumType ?? SpectrumType.Unknown,
            };
            return SpectrumImport.Read(acquisition.Source, choices, new ImportOptions(), work);
        }

        return peaks.IsStoredMatrix
            ? PeakMatrixFile.Read(peaks.MainPath, work)
            : new PeakMatrix(PeakTableReader.Read(peaks.MainPath, new TableOptions(), work).Data with
            {
                Polarity = polarity,
            });
    }

    private List<QualityCheck> Measure(PeakMatrix matrix) =>
        AcquisitionQuality.Measure(matrix, NamedFamily(matrix), Unheard());

    private MatrixFamily? NamedFamily(PeakMatrix matrix)
    {
        if (options.Matrix is not { } name)
        {
            return null;
        }

        try
        {
            return MatrixNames.IsAuto(name)
                ? MatrixIdentification.Identify(matrix, Polarity.Unknown, Unheard())
                : MatrixPresets.Resolve(name);
        }
        catch (MsiException)
        {
            // Only the user's script knows the name.
            return null;
        }
    }

    private Work Unheard() =>
        new(null, batchWork.Cancellation) { ThreadLimit = batchWork.ThreadLimit, MemoryLimit = batchWork.MemoryLimit };
}
