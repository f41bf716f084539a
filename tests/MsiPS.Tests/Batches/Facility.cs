using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Finding;
using MsiPS.Engine.Batches.Sheets;
using MsiPS.Engine.Batches.Verdicts;
using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.Batches;

/// <summary>A folder "in" of small acquisitions, and batches over it into "out".</summary>
internal sealed class Facility : IDisposable
{
    private readonly TemporaryFolder folder = new();

    /// <summary>How many times the usual analysis has run.</summary>
    public int Analyses { get; private set; }

    public AnalysisOptions Defaults { get; set; } = new() { Matrix = "DHB" };

    /// <summary>Of the last run.</summary>
    public List<BatchResult> Rows { get; private set; } = [];

    /// <summary>What the last run told each analysis, by the acquisition's path.</summary>
    public Dictionary<string, AnalysisOptions> Told { get; } = [];

    /// <summary>Of the last run.</summary>
    public Work Work { get; private set; } = new();

    public string this[string name] => Path.GetFullPath(folder[name]);

    public void Dispose() => folder.Dispose();

    public void Acquire(string name, int seed = 1)
    {
        var options = PhantomOptions.Default with { Width = 3, Height = 3, CompoundCount = 3, Seed = seed };
        PhantomFiles.WriteSpectra(new Phantom(options), this[$"in/{name}.imzML"], true, new Work());
        Age($"in/{name}.imzML", hours: 2);
        Age($"in/{name}.ibd", hours: 2);
    }

    public void Age(string name, double hours) =>
        File.SetLastWriteTimeUtc(this[name], DateTime.UtcNow.AddHours(-hours));

    /// <summary>Copies the files at the top of a folder, as if that had been done hours ago.</summary>
    public void Copy(string from, string to)
    {
        Directory.CreateDirectory(this[to]);
        foreach (var file in new DirectoryInfo(from).GetFiles())
        {
            File.WriteAllBytes(this[$"{to}/{file.Name}"], File.ReadAllBytes(file.FullName));
            Age($"{to}/{file.Name}", hours: 2);
        }
    }

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    /// <summary>Each row's name and status, in the order of the summary.</summary>
    public string Summary()
    {
        var lines = File.ReadLines(this["out/summary.csv"]).Skip(1);
        return string.Join(" ", lines.Select(line => string.Join(":", line.Split(',')[..2])));
    }

    /// <summary>The usual analysis writes its number into result.txt.</summary>
    public Verdict Analyse(BatchInput acquisition, AnalysisOptions options, string staged, Action<string> log)
    {
        Told[acquisition.RelativePath] = options;
        File.WriteAllText(Path.Combine(staged, "result.txt"), $"{++Analyses}");
        return new Verdict { Quality = QualityStatus.Pass };
    }

    /// <summary>Runs a batch, with sheet.csv if that is there, and gives each row's status and error id.</summary>
    public string Run(Analysis? analysis = null, bool force = false, string input = "in", string[]? only = null)
    {
        var work = new Work();
        var destination = new BatchFolder(this["out"]);
        var sheet = File.Exists(this["sheet.csv"]) ? new SettingsSheet(this["sheet.csv"], this[input], work) : null;
        var inputs = new BatchInputs(this[input], destination, work)
        {
            ChooseTables = sheet is null ? null : sheet.ChooseTables,
        };
        var acquisitions = only is null ? inputs.All() : inputs.Named(only);
        sheet?.WarnOfUnusedRows(acquisitions, work);

        Told.Clear();
        var batch = new Batch(destination, new BatchPlan(Defaults, sheet), Batch.DefaultMinimumAge, force, work);
        batch.Start(acquisitions, only is null ? this[input] : null);
        Rows = [.. batch.Run(acquisitions, analysis ?? Analyse)];
        Work = work;
        return string.Join(" ", Rows.Select(row => $"{row.Status}:{row.ErrorId}".TrimEnd(':')));
    }

    /// <summary>The usual analysis, after a step of the test's own in the folder that it builds.</summary>
    public Analysis With(Action<BatchInput, string> step) => (acquisition, options, staged, log) =>
    {
        step(acquisition, staged);
        return Analyse(acquisition, options, staged, log);
    };
}
