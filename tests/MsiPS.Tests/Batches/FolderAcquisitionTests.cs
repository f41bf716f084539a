using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Verdicts;
using MsiPS.Engine.Spectra;

namespace MsiPS.Tests.Batches;

/// <summary>A batch knows an acquisition only by its contract, so a made-up format of many files must work.</summary>
public sealed class FolderAcquisitionTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_folder_is_analysed_once_it_is_whole_and_again_when_any_file_changes_or_arrives()
    {
        Directory.CreateDirectory(folder["a.run/1 method.m"]);
        File.WriteAllText(folder["a.run/1 method.m/settings.xml"], "first");
        Assert.Equal("NotReady:IndexPending", Run());

        File.WriteAllText(folder["a.run/index"], "");
        Assert.Equal("Succeeded", Run());
        Assert.Equal("Skipped", Run());

        File.WriteAllText(folder["a.run/1 method.m/settings.xml"], "other");
        Assert.Equal("Succeeded", Run());

        File.WriteAllText(folder["a.run/more"], "");
        Assert.Equal("Succeeded", Run());
        Assert.Equal("Skipped", Run());
    }

    private string Run()
    {
        var work = new Work();
        var destination = new BatchFolder(folder["out"]);
        destination.Prepare(work);

        var batch = new Batch(destination, new BatchPlan(new AnalysisOptions()), TimeSpan.Zero, force: false, work);
        var acquisition = new BatchInput(new RunFolder(folder["a.run"]), "a", "a.run");
        var result = Assert.Single(batch.Run([acquisition], (_, _, _, _) => new Verdict()).ToList());
        return $"{result.Status}:{result.ErrorId}".TrimEnd(':');
    }

    private sealed record RunFolder(string MainPath) : IAcquisitionFiles
    {
        public string Name => Path.GetFileNameWithoutExtension(MainPath);

        public bool Exists => Directory.Exists(MainPath);

        public string AnyFileInWords => $"a file in '{MainPath}'";

        public IReadOnlyList<AcquisitionFile> List()
        {
            var paths = Directory.GetFiles(MainPath, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal);
            return [.. paths.Select(path => new AcquisitionFile(Path.GetRelativePath(MainPath, path), path))];
        }

        public Incompleteness? FindMissingFile() =>
            File.Exists(Path.Combine(MainPath, "index")) ? null : new("IndexPending", "It has no index yet.");

        public Incompleteness? FindShortFile(Work work) => null;
    }
}
