namespace MsiPS.Tests.Batches;

public sealed class VendorFolderTests : IDisposable
{
    private readonly Facility lab = new();

    public VendorFolderTests() => lab.Copy(Shared.File("data/vendor/maldi-tsf.d"), "in/run.d");

    public void Dispose() => lab.Dispose();

    [Fact]
    public void A_run_is_analysed_once_it_is_whole_and_not_searched()
    {
        lab.Acquire("run.d/method.m/inner");
        lab.Write("in/run.d/analysis.tsf-wal", "pending");
        Assert.Equal("NotReady:AcquisitionNotClosed", lab.Run());
        File.Delete(lab["in/run.d/analysis.tsf-wal"]);
        Assert.Equal("Succeeded", lab.Run());
        Assert.Equal(lab["out/run"], lab.Rows[0].Output);
    }

    [Theory, InlineData("run"), InlineData("RUN"), InlineData("run.d/inside"), InlineData("renamed")]
    public void Of_a_run_and_its_export_the_one_that_has_a_result_stays(string export)
    {
        lab.Run();
        Export(export);
        Assert.Equal("Skipped", lab.Run());
        Assert.EndsWith("run.d", lab.Rows[0].Source, StringComparison.Ordinal);

        // The first release, which saw only the export, left the same.
        Directory.Delete(lab["out"], recursive: true);
        lab.Run(only: [export + ".imzML"]);
        Assert.Equal("Skipped", lab.Run());
        Assert.EndsWith(".imzML", lab.Rows[0].Source, StringComparison.Ordinal);
    }

    [Fact]
    public void An_export_stands_in_for_a_run_without_a_result_and_another_file_does_not()
    {
        lab.Acquire("other");
        File.Delete(lab["in/run.d/analysis.tsf_bin"]);
        Assert.Equal("Succeeded NotReady:TimsFilePending", lab.Run());
        Export("renamed");
        lab.Run();
        Assert.Equal("other:Succeeded renamed:Succeeded", lab.Summary());
    }

    [Fact]
    public void An_export_whose_ibd_never_came_gives_way_to_its_run()
    {
        Export("run");
        File.Delete(lab["in/run.ibd"]);
        Assert.Equal("NotReady:IbdPending", lab.Run());
        lab.Age("in/run.imzML", hours: 25);
        Assert.Equal("Succeeded", lab.Run());
    }

    [Fact]
    public void A_flex_run_keeps_its_result_when_an_export_appears_among_its_spots()
    {
        lab.Copy(Shared.File("data/vendor/flex/hpc/0_A20/1/1SRef"), "in/flex/0_R00X001Y001/1/1SRef");
        Assert.Equal("Succeeded Succeeded", lab.Run());
        lab.Acquire("flex/export");
        Assert.Equal("Skipped Skipped", lab.Run());
        Directory.Delete(lab["out/flex"], recursive: true);
        lab.Run();
        Assert.Equal("export:Succeeded run:Succeeded", lab.Summary());
    }

    [Fact]
    public void A_run_that_only_its_vendor_reads_is_warned_of_until_it_is_exported()
    {
        lab.Write("in/waters/liver.raw/_HEADER.TXT", "");
        lab.Run();
        var warning = Assert.Single(lab.Work.Warnings);
        Assert.Contains("liver.raw' holds Waters data", warning.Text, StringComparison.Ordinal);
        lab.Acquire("waters/liver");
        lab.Run();
        Assert.Empty(lab.Work.Warnings);
    }

    private void Export(string name)
    {
        const string source = """<sourceFile id="a" location="file:///D:/data/run.d/" name="analysis.tsf"/>""";
        lab.Acquire(name);
        if (name == "renamed")
        {
            var header = lab.Read("in/renamed.imzML");
            lab.Write("in/renamed.imzML", header.Replace("</fileContent>", "</fileContent>" + source));
            lab.Age("in/renamed.imzML", hours: 2);
        }
    }
}
