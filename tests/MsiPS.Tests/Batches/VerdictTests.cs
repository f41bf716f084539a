using System.Text.RegularExpressions;
using MsiPS.Engine.Batches;
using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Batches.Verdicts;
using MsiPS.Engine.Simulation;

namespace MsiPS.Tests.Batches;

public sealed class VerdictTests : IDisposable
{
    private const double OffsetPpm = 12;

    private readonly Facility lab = new();

    public void Dispose() => lab.Dispose();

    [Theory]
    [InlineData("Nothing is called. [NoKeyIon]", QualityStatus.Pass), InlineData("My own.", QualityStatus.Pass)]
    [InlineData("No cluster. [NoMatrixCluster]", QualityStatus.Warn)]
    [InlineData("Lost. [SignalLost]", QualityStatus.Warn)]
    public void Only_a_fault_of_the_data_lowers_the_quality(string warning, QualityStatus expected)
    {
        var verdict = Faults.Weigh([], ["No structure. [NoStructure]", warning]);
        Assert.Equal(expected, verdict.Quality);
        Assert.Equal(expected == QualityStatus.Pass ? 1 : 0, Array.IndexOf(verdict.Warnings!, warning));
    }

    [Fact]
    public void A_fault_is_not_drowned_by_many_warnings()
    {
        var many = Enumerable.Range(0, 5000).Select(number => $"{number} {new string('x', 5000)}");
        var row = Faults.Weigh([], many.Append("Lost. [SignalLost]")).AddTo(new BatchResult());
        Assert.Equal("Lost. [SignalLost]", row.Message);
        Assert.InRange(row.Warnings!.Length, 1000, short.MaxValue);
    }

    [Theory, InlineData("DHB", QualityStatus.Pass), InlineData("Auto", QualityStatus.Pass)]
    [InlineData(null, QualityStatus.Pass), InlineData("CHCA", QualityStatus.Warn)]
    public void An_analysis_that_imports_nothing_is_judged_all_the_same(string? matrix, QualityStatus expected)
    {
        Acquire("a", offsetPpm: 0);
        lab.Defaults = new() { Matrix = matrix };
        lab.Run(Judged);
        Assert.Equal(expected, lab.Rows[0].Quality);
        Assert.Equal(expected == QualityStatus.Warn, lab.Rows[0].Warnings is [.., ']']);

        var judged = lab.Rows[0];
        lab.Run();
        Assert.Equal(judged with { Status = BatchStatus.Skipped }, lab.Rows[0]);
    }

    [Theory, InlineData(SpectrumType.Profile, QualityStatus.Fail)]
    [InlineData(SpectrumType.Centroid, QualityStatus.Pass)]
    public void Centroids_that_a_sheet_calls_profiles_fail(SpectrumType stated, QualityStatus expected)
    {
        lab.Copy(Shared.File("data/imzml/masspix"), "in");
        lab.Defaults = new() { SpectrumType = stated };
        lab.Run(Judged);
        Assert.Equal(expected, Assert.Single(lab.Rows).Quality);
    }

    [Fact]
    public void What_cannot_be_imported_does_not_pass()
    {
        lab.Acquire("a");
        lab.Write("in/a.imzML", "no XML");
        lab.Age("in/a.imzML", hours: 1);
        Assert.Equal("Succeeded", lab.Run(Judged));
        Assert.Equal(QualityStatus.Warn, lab.Rows[0].Quality);
        Assert.EndsWith("[QualityUnknown]", lab.Rows[0].Warnings, StringComparison.Ordinal);

        lab.Acquire("a");
        lab.Write("in/a.imzML", lab.Read("in/a.imzML")[..^2000]);
        lab.Age("in/a.imzML", hours: 1);
        Assert.Equal("Failed:ImzmlTruncated", lab.Run(Judged));
    }

    [Fact]
    public void The_index_links_each_result_plots_its_figures_and_keeps_text_as_text()
    {
        const string name = "a #1 & 50%";
        lab.Acquire("b");
        Acquire(name, OffsetPpm);
        lab.Run((acquisition, options, staged, log) => acquisition.Key == name
            ? Judged(acquisition, options, staged, log)
            : throw new MsiException("Broken", ErrorKind.InvalidData, "<script>alert(1)</script>"));

        var verdict = ResultRecord.In(lab.Rows[0].Output!)!.Verdict!;
        Assert.Equal(OffsetPpm, verdict.MassErrorPpm!.Value, tolerance: 2);
        Assert.Equal(144, verdict.PixelCount);

        var index = lab.Read("out/index.html");
        var addresses = Regex.Matches(index, "(?<= (href|src)=\")(?!data:)[^\"]+").Select(match => match.Value);
        Assert.Contains("a%20%231%20%26%2050%25/", addresses);
        Assert.Single(addresses, address => address.EndsWith(".png", StringComparison.Ordinal));
        Assert.All(addresses, address => Assert.True(Path.Exists(lab["out/" + Uri.UnescapeDataString(address)])));
        Assert.Equal(3, Regex.Count(index, "<svg"));
        Assert.Contains(">2026-03-04<", index, StringComparison.Ordinal);
        Assert.Contains("&lt;script&gt;alert(1)", index, StringComparison.Ordinal);
        Assert.Equal(1, Regex.Count(index, "<script"));
    }

    private static Verdict Judged(BatchInput acquisition, AnalysisOptions options, string staged, Action<string> log) =>
        new Judge(options, new Work()).OfAnalysis(acquisition, new());

    private void Acquire(string name, double offsetPpm)
    {
        var options = new PhantomOptions { Width = 12, Height = 12, CompoundCount = 20, OffsetPpm = offsetPpm };
        PhantomFiles.WriteSpectra(new Phantom(options), lab[$"in/{name}.imzML"], true, new Work());
        foreach (var file in Directory.GetFiles(lab["in"]))
        {
            File.SetLastWriteTimeUtc(file, new DateTime(2026, 3, 4, 5, 6, 7, DateTimeKind.Utc));
        }
    }
}
