using MsiPS.Engine.Import;
using MsiPS.Engine.Reports;
using MsiPS.Tests.Rendering;

namespace MsiPS.Tests.Reports;

public sealed class ReportBrowserTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private static readonly string LayoutFaults =
        File.ReadAllText(Path.Combine(Shared.Checkout, "tests/MsiPS.Tests/Reports/layout-faults.js"));

    private readonly TemporaryFolder folder = new();

    [Theory, InlineData("phantom"), InlineData("bladder"), InlineData("colonies"), InlineData("hostile")]
    public async Task A_report_loads_cleanly_and_all_its_text_can_be_read(string subject)
    {
        var html = Analyses.Report(Results(subject));
        foreach (var width in new[] { 1280, 768 })
        {
            await Open(html, width);
            Assert.Empty(await browser.Evaluate<string[]>(LayoutFaults));
            Assert.Empty(browser.Complaints);
            var fetched = Assert.Single(browser.Requests, url => !url.StartsWith("data:", StringComparison.Ordinal));
            Assert.EndsWith("/report.html", fetched, StringComparison.Ordinal);
            var widths = await browser.Evaluate<int[]>("Array.from(document.images, image => image.naturalWidth)");
            Assert.True(widths.Length > 5 && widths.All(pixels => pixels > 0));
        }
    }

    [Fact]
    public async Task The_layout_check_finds_each_kind_of_fault()
    {
        await Open("""
            <svg width="200" height="60" viewBox="0 0 200 60">
              <text y="20">one</text><text y="22">two</text>
              <text x="195" y="20">far</text><text y="50" font-size="5">wee</text>
            </svg>
            """);
        var faults = await browser.Evaluate<string[]>(LayoutFaults);
        Assert.Equal(["clipped: far", "too small: wee", "overlap: one | two"], faults);
    }

    [Fact]
    public async Task A_table_sorts_by_value_and_filters()
    {
        await Open(Analyses.Report([10.0, double.NaN, -2.5, 9.0, double.PositiveInfinity, 1e-7]));
        const string sort = "document.querySelector('th button').click()";
        const string filter =
            "box = document.querySelector('input'); box.value = '1'; box.dispatchEvent(new Event('input'))";
        Task<string[]> After(string action) => browser.Evaluate<string[]>(
            $"{action}; Array.from(document.querySelectorAll('tbody tr:not([hidden])'), row => row.textContent)");

        Assert.Equal(["-2.5", "1E-07", "9", "10", "\u221E", ""], await After(sort));
        Assert.Equal(["\u221E", "10", "9", "1E-07", "-2.5", ""], await After(sort));
        Assert.Equal(["10", "1E-07"], await After(filter));
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Names_stay_text()
    {
        var names = Analyses.HostileNames[..5];
        var keyIons = Analyses.KeyIons(Analyses.Striped("</title><script>", names));
        await Open(Analyses.Report(keyIons, [Notice.FromNote("<img src=x>")]));

        Assert.Equal("</title><script>", await browser.Evaluate<string>("document.querySelector('h1').textContent"));
        var swatches = await browser.Evaluate<string[]>(
            "Array.from(document.querySelectorAll('.swatches span'), name => name.textContent)");
        Assert.Equal(names.Order(), swatches.Order());
        Assert.Equal(1, await browser.Evaluate<int>("document.scripts.length"));
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task The_policy_stops_a_file_or_script_that_got_into_the_page()
    {
        File.WriteAllText(folder["near.svg"], """<svg xmlns="http://www.w3.org/2000/svg" width="5" height="5"/>""");
        const string intruders = "<img src=near.svg><script>document.title = 'ran'</script>";
        await Open(Analyses.Report([1.0]).Replace("<main>", "<main>" + intruders, StringComparison.Ordinal));

        Assert.Equal(0, await browser.Evaluate<int>("document.images[0].naturalWidth"));
        Assert.NotEqual("ran", await browser.Evaluate<string>("document.title"));
        var violations = browser.Complaints.Where(
            complaint => complaint.Contains("Content Security Policy", StringComparison.Ordinal));
        Assert.Equal(2, violations.Count());
    }

    [Fact]
    public async Task Print_unfolds_everything_and_shortens_long_tables()
    {
        var keyIons = Analyses.KeyIons(Analyses.Striped("test", "A", "B"));
        await Open(Analyses.Report([.. keyIons, .. Enumerable.Range(0, 100).Cast<object>()]));
        await browser.EmulatePrint();

        var counts = await browser.Evaluate<int[]>("""
            const closedFolds = () => document.querySelectorAll('details:not([open])').length;
            const closedOnScreen = closedFolds();
            dispatchEvent(new Event('beforeprint'));
            const rows = Array.from(document.querySelectorAll('[id$=other-results] tbody tr'));
            [closedOnScreen, closedFolds(), rows.filter(row => row.offsetHeight > 0).length]
            """);
        Assert.Equal([1, 0, 40], counts);
    }

    public void Dispose() => folder.Dispose();

    private static List<object> Results(string subject) => subject switch
    {
        "phantom" => Analyses.OfPhantom,
        "bladder" => Analyses.Of(Shared.Matrix("data/bladder-dhb"), "DHB"),
        "colonies" => Analyses.Of(Colonies(), "CHCA"),
        _ => [.. Analyses.HostileNames[^2..].SelectMany(KeyIonsOfHostileRegions)],
    };

    private static IEnumerable<KeyIon> KeyIonsOfHostileRegions(string dataset) =>
        Analyses.KeyIons(Analyses.Striped(dataset, Analyses.HostileNames));

    private static PeakMatrix Colonies()
    {
        var matrix = SpectrumImport.Read(Shared.File("data/vibrio-chca/vibrio.imzML"), new(), new(), new Work());
        var regions = Shared.Rows("data/vibrio-chca/regions.csv")
            .ToDictionary(row => (Shared.Number(row["x"]), Shared.Number(row["y"])), row => row["region"]);
        return matrix.Labelled(pixel => regions[(matrix.Data.Positions.X[pixel], matrix.Data.Positions.Y[pixel])]);
    }

    private Task Open(string html, int width = 1280)
    {
        File.WriteAllText(folder["report.html"], html);
        return browser.Open(folder["report.html"], width);
    }
}
