using MsiPS.Engine.Import;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Studies;

/// <summary>Imports the files of a study one at a time, and gathers what each import has to say.</summary>
/// <param name="readOptions">The choices among each file's spectra.</param>
/// <param name="work">Of the whole study.</param>
/// <param name="memoryPerFile">Bytes. A larger matrix goes to a temporary file.</param>
internal sealed class StudyFiles(ReadOptions readOptions, Work work, long memoryPerFile)
{
    private readonly List<(string Path, NamedWarning Warning)> warnings = [];
    private readonly List<(string Sample, string Name, string Value)> details = [];

    /// <summary>The refusal of a study that would lack a sample.</summary>
    public static MsiException Incomplete(string cause, MsiException? failure = null) => new(
        "StudyIncomplete",
        failure?.Kind ?? ErrorKind.ObjectNotFound,
        $"{cause} No study was made, since it would lack a sample. Put that right, or leave the file out of -Path.",
        failure);

    /// <summary>A file's mean spectrum, as a matrix of one pixel. Its own matrix is let go.</summary>
    public PeakMatrix List(string path, ImportOptions options, bool keepsWarnings)
    {
        var own = NewWork(path, "listing ions", work.MemoryLimit);
        var matrix = Import(path, options, own);
        if (keepsWarnings)
        {
            // Those of an earlier list of this file no longer hold.
            warnings.RemoveAll(each => each.Path == path);
            KeepWarnings(path, own);
        }

        return MeanSpectrum(matrix, own);
    }

    public PeakMatrix Measure(string sample, string path, ImportOptions options)
    {
        var own = NewWork(path, "measuring ions", memoryPerFile);
        var matrix = Import(path, options, own);
        KeepWarnings(path, own);
        details.AddRange(own.Details.Select(detail => (sample, detail.Key, detail.Value)));
        return matrix;
    }

    /// <summary>Gives each kind of warning once, naming every file that had it, and records the details.</summary>
    public void Report()
    {
        foreach (var alike in warnings.GroupBy(each => each.Warning.Id))
        {
            var (firstPath, first) = alike.First();
            var others = alike.Select(each => each.Path).Except([firstPath]).ToList();
            var message = first.Text.Replace($" [{first.Id}]", "");
            work.Warn(first.Id, others.Count == 0 ? message : $"{message} Likewise for {Prose.Quoted(others)}.");
        }

        var sampleCount = details.Select(detail => detail.Sample).Distinct().Count();
        foreach (var alike in details.GroupBy(detail => detail.Name))
        {
            var isShared = alike.Count(detail => detail.Value == alike.First().Value) == sampleCount;
            var ofEach = string.Join("; ", alike.Select(detail => $"{detail.Sample}: {detail.Value}"));
            work.Record(alike.Key, isShared ? alike.First().Value : ofEach);
        }
    }

    private static PeakMatrix MeanSpectrum(PeakMatrix matrix, Work work)
    {
        var ions = IonSummaries.Compute(matrix, matrix.AllIons(), work);
        return new PeakMatrix(new MatrixData
        {
            Name = matrix.Name,
            Mz = matrix.Data.Mz,
            Columns = [.. ions.Select(ion => new MemoryColumn([(float)ion.Mean]))],
            Positions = new([1], [1]),
            Provenance = matrix.Provenance,
            Polarity = matrix.Polarity,
            Tolerance = matrix.Tolerance,
            ScanSpacing = matrix.Data.ScanSpacing,
        });
    }

    private Work NewWork(string path, string pass, long memoryLimit) =>
        new(new FileProgress($"{Path.GetFileName(path)}, {pass}", work), work.Cancellation)
        {
            ThreadLimit = work.ThreadLimit,
            MemoryLimit = memoryLimit,
        };

    private PeakMatrix Import(string path, ImportOptions options, Work own)
    {
        try
        {
            return SpectrumImport.Read(path, readOptions, options, own);
        }
        catch (Exception failure) when (failure is MsiException || failure.IsFileFailure())
        {
            var explained = failure as MsiException ?? SystemFailures.Explain(failure, $"'{path}'");
            throw Incomplete($"'{path}' could not be imported: {explained.Message} [{explained.ErrorId}]", explained);
        }
    }

    private void KeepWarnings(string path, Work own) => warnings.AddRange(own.Warnings.Select(each => (path, each)));

    /// <summary>Passes on a file's progress. Its warnings and details wait for those of the other files.</summary>
    private sealed class FileProgress(string step, Work study) : IWorkListener
    {
        private const int Percent = 100;

        public void Warning(string message)
        {
        }

        public void Verbose(string message)
        {
        }

        public void Progress(string activity, double fraction) =>
            study.Progress($"{step}: {activity}", (long)(Percent * fraction), Percent);
    }
}
