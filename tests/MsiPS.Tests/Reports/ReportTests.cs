using System.Globalization;
using System.Net;
using System.Text.RegularExpressions;
using MsiPS.Engine.KeyIons;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Reports.Writers.Page;
using MsiPS.Tests.Rendering;

namespace MsiPS.Tests.Reports;

public class ReportTests
{
    private static readonly PeakMatrix Stripes = Analyses.Striped("test", "A", "B");

    [Fact]
    public void A_matrix_alone_gives_summary_quality_and_history()
    {
        var import = new Work();
        var figures = new ImportFigures { MassErrorPpmBefore = 12.34, MassErrorPpmAfter = 0.567 };
        var matrix = Matrices.OfSpectra([1, 2], [0, 0], [3, 0], [0, 1])
            .WithProvenance(new() { Origins = [new() { Import = figures }] });
        import.Warn("Odd", "Something was odd.");
        var html = Analyses.Report([matrix.After("Import-MsiImzml", import)]);
        Assert.Equal(["Summary", "Acquisition quality", "History"], All(html, "h2"));
        Has(
            Section(html, "Summary"),
            "4 pixels and 2 ions. 1 pixel is empty (25%).",
            "12.3 ppm before recalibration and 0.57 ppm after",
            "Something was odd. [Odd]");
        Has(Section(html, "History"), "Import-MsiImzml", $"MsiPS {HistoryStep.CurrentVersion}");
    }

    [Fact]
    public void Sections_keep_their_order_and_each_present_cluster_shows_its_evidence()
    {
        var html = Analyses.Report(Enumerable.Reverse(Analyses.OfPhantom));
        Assert.Equal(
            [
                "Summary", "Acquisition quality", "Matrix peaks", "Principal components", "Regions and key ions",
                "Spectral similarity", "Ion groups", "History",
            ],
            All(html, "h2"));
        Assert.Equal(
            ["Before matrix removal", "After matrix removal"],
            All(html, "h3").Where(heading => heading.EndsWith("removal", StringComparison.Ordinal)));
        var cards = All(html, "details");
        var present = Analyses.OfPhantom.OfType<MatrixCluster>().Where(cluster => cluster.IsPresent).ToList();
        Assert.Contains(present, cluster => cluster.OverlappedCount > 0);
        Assert.All(present, cluster =>
        {
            var card = Assert.Single(
                cards, each => each.TrimStart().StartsWith(cluster.Name + " ", StringComparison.Ordinal));
            var correlations = cluster.PeakCount > 1 ? "Correlation of the images" : "";
            Has(card, cluster.Reason, $"Pattern of {cluster.Name}", correlations);
            Assert.Equal(cluster.PeakCount - cluster.OverlappedCount, Regex.Count(card, @"m/z [\d.]+ matrix"));
            Assert.Equal(cluster.OverlappedCount, Regex.Count(card, @"m/z [\d.]+ overlapped"));
        });
    }

    [Fact]
    public void Equal_runs_give_equal_bytes_in_any_culture_and_on_any_threads()
    {
        var usual = Analyses.Report(Analyses.OfPhantom);
        CultureInfo.CurrentCulture = new CultureInfo("")
        {
            NumberFormat = { NumberDecimalSeparator = "#", NumberGroupSeparator = "@", NegativeSign = "~" },
        };
        Assert.Equal(usual, Analyses.Report(Analyses.OfPhantom, threads: 1));
    }

    [Fact]
    public void Near_misses_are_shown_where_no_cluster_is_present()
    {
        // Silver's two isotopes are about equally strong, and share their image.
        double[] mz = [106.9045, 108.9042];
        var matrix = Matrices.Of(mz, 16, (pixel, ion) => ion == 0 ? 100 * pixel : pixel % 2, width: 4);
        var silver = new MatrixChoice("Ag") { Polarity = Polarity.Positive };
        var search = MatrixAnnotation.Search(matrix, silver, new() { Rule = MatrixRule.Published }, new Work());
        Has(
            Section(Analyses.Report(search.Clusters), "Matrix peaks"),
            "No cluster of Ag is present",
            "Near misses",
            "Not accepted. Matched 2 of 2 peaks");
    }

    [Fact]
    public void Pairs_are_counted_and_each_region_leads_with_its_planted_ion()
    {
        var matrix = Matrices.Of(
            [.. Enumerable.Range(1, 60).Select(ion => 100.0 * ion)],
            20,
            (pixel, ion) => (ion < 3 && ion / 2 == pixel / 10 ? 9 + ion : 1) * (100 + (pixel % 10)));
        var rows = Analyses.KeyIons(matrix.Labelled(pixel => pixel < 10 ? "A" : "B"));
        Has(
            Section(Analyses.Report(rows), "Regions and key ions"),
            "3 ions differ between the 2 regions",
            "m/z 200.0000 in A, m/z 300.0000 in B",
            "Region Against Up Down A B 2 1");
    }

    [Fact]
    public void A_region_does_not_lead_with_an_ion_that_is_stronger_elsewhere()
    {
        // Against A, the first ion is up in B by more than the second, but it belongs to C.
        double[][] levels = [[1, 20, 90], [1, 9, 7]];
        double[] mz = [.. Enumerable.Range(1, 60).Select(ion => 100.0 * ion)];
        double Level(int pixel, int ion) => ion < 2 ? levels[ion][pixel / 10] : 1;
        var matrix = Matrices.Of(mz, 30, (pixel, ion) => Level(pixel, ion) * (100 + (pixel % 10)))
            .Labelled(pixel => "ABC"[pixel / 10].ToString());
        var rows = Analyses.KeyIons(matrix).Where(row => row.Region == "B");
        Has(
            Section(Analyses.Report(rows), "Regions and key ions"),
            "Up in B m/z 200.0000 against A",
            "m/z 100.0000 against A");
    }

    [Fact]
    public void A_method_without_a_result_says_why_in_the_summary_and_in_its_section()
    {
        Notice[] notices =
        [
            new(NoticeKind.Error, "Get-KeyIon", "Too few regions."),
            Notice.FromNote("Group-IonImage: Not run."),
            Notice.FromNote("So: hi"),
        ];
        var html = Analyses.Report([Stripes], notices);
        Has(
            Section(html, "Summary"),
            "Regions and key ions No result. Error from Get-KeyIon: Too few regions.",
            "Not run.",
            "Notes Note: So: hi");
        Has(Section(html, "Regions and key ions"), "No result.", "Too few regions.");
        Has(Section(html, "Ion groups"), "No result.", "Not run.");
    }

    [Fact]
    public void Each_data_set_has_a_chapter_with_its_own_warnings()
    {
        var other = Analyses.Striped("other", "C", "D");
        var html = Analyses.Report(
            [Stripes, .. Analyses.KeyIons(other), .. Analyses.Components(Stripes), 5],
            [new(NoticeKind.Warning, null, "'other' is odd.")]);
        Assert.Equal(["2 data sets", "test", "other", "Other results"], All(html, "h1"));
        var phrases = All(html, "article")
            .Select(chapter => Regex.Matches(chapter, "PC1|Up in C|is odd").Select(match => match.Value));
        Assert.Equal(["PC1", "is odd, Up in C", ""], phrases.Select(found => string.Join(", ", found.Distinct())));
    }

    [Fact]
    public void Without_positions_the_images_are_explained_and_the_rest_goes_on()
    {
        var unplaced = Stripes.Data with { Positions = Stripes.Data.Positions with { AreKnown = false } };
        var html = Analyses.Report(Analyses.KeyIons(new PeakMatrix(unplaced)));
        Assert.DoesNotContain("<img", html, StringComparison.Ordinal);
        Has(Section(html, "Regions and key ions"), "has no pixel positions", "log2 fold change", "100.0000 A B Up");
    }

    [Fact]
    public void The_history_of_a_merge_has_a_pipeline_for_each_sample()
    {
        static HistoryStep Step(string command, string? sample = null) =>
            new(command, [], sample is null ? [] : [new(Label.Sample, sample)], [], "1");
        HistoryStep[] history =
            [Step("Read", "a"), Step("Shape", "a"), Step("Read", "b"), Step("Merge"), Step("Select")];
        Assert.Equal(
            "@(\n    Read |\n        Shape\n    Read\n) | Merge |\n    Select",
            HistoryScript.For(history));
    }

    [Fact]
    public void A_drawing_that_fails_is_a_warning_and_a_note_in_its_place()
    {
        var work = new Work();
        Drawing[] drawings =
            [new("First", _ => throw new InvalidOperationException("<no>")), new("Second", _ => "fine")];
        Drawing.DrawAll(drawings, work);
        Assert.Equal(["ReportPartFailed"], work.WarningIds());
        Has(drawings[0].Html + drawings[1].Html, "'First' could not be drawn: &lt;no&gt;.", "fine");
    }

    [Fact]
    public void Five_thousand_ions_of_noise_stay_under_15_MB_and_the_report_says_what_it_left_out()
    {
        // Noise compresses worst. The ions share 100 columns, which keeps the test small.
        var random = new SeededRandom(1);
        double[] noiseMz = [.. Enumerable.Range(1, 100).Select(ion => (double)ion)];
        var noise = Matrices.Of(noiseMz, 300 * 300, (_, _) => 1 + random.Next(1000), width: 300);
        var matrix = new PeakMatrix(noise.Data with
        {
            Mz = [.. Enumerable.Range(0, 5000).Select(ion => 100 + (0.2 * ion))],
            Columns = [.. Enumerable.Range(0, 5000).Select(ion => noise.Data.Columns[ion % 100])],
        }).Labelled(pixel => pixel % 300 == 0 ? $"{pixel / 6000}" : null);
        var rows = KeyIonFinder.Find(matrix, new() { Scopes = [KeyIonScope.Rest], All = true }, new Work());
        var html = Analyses.Report(rows);
        Assert.InRange(html.Length, 1_000_000, 15_000_000);
        Has(Section(html, "Summary"), "74,000 of 75,000 rows of the table", "3 of 15 regions' images");
        Has(html, "their resolution was lowered");
    }

    private static void Has(string text, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, text, StringComparison.Ordinal));

    private static string Section(string html, string title) =>
        All(html, "section").Single(section => section.StartsWith(title, StringComparison.Ordinal));

    /// <summary>The words inside each element of a kind.</summary>
    private static List<string> All(string html, string tag)
    {
        var elements = Regex.Matches(html, $"<{tag}[ >].*?</{tag}>", RegexOptions.Singleline);
        return [.. elements.Select(element => Words(element.Value))];
    }

    private static string Words(string markup)
    {
        var text = WebUtility.HtmlDecode(Regex.Replace(markup, "<[^>]*>", " "));
        return Regex.Replace(text, @"\s+", " ").Trim();
    }
}
