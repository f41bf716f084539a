using System.Xml.Linq;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Raster;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Reports.Builders;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Rendering;

namespace MsiPS.Tests.Compounds;

/// <summary>What becomes of the names once a matrix has them.</summary>
public sealed class NamedIonTests : TableFiles
{
    private const string Table =
        "x,y,Region,703.575 SM 34:1;O2 [M+H]+ {C39H79N2O6P; SM},746.606 PC O-34:1 [M+H]+ {C42H84NO7P; PC O-},750,"
        + "760.585 PC 34:1 / PE 37:1 / 2 more [M+H]+ {C42H82NO8P; PC / PE},798.541 PC 34:1 [M+K]+ {C42H82NO8P; PC}\n"
        + "1,1,a,1,2,3,3,4\n2,1,b,6,2,8,1,1\n";

    [Theory]
    [InlineData("PC 34:1", 3, 4)]
    [InlineData("pc 34:1 [m+k]+", 4)]
    [InlineData("PE 37:1", 3)]
    [InlineData("PC(34:1)", 3, 4)]
    [InlineData("SM 34:1", 0)]
    [InlineData("SM(d34:1)", 0)]
    [InlineData("C42H84NO7P", 1)]
    [InlineData("PC *", 1, 3, 4)]
    [InlineData("P*:1*K]+", 4)]
    [InlineData("*", 0, 1, 3, 4)]
    public void A_name_stands_for_its_ions(string name, params int[] ions) =>
        Assert.Equal(ions, Import(Table).IonsChosen(null, [name], Work));

    [Theory]
    [InlineData("PC 34:2", "It has 'PC 34:1', 'PC O-34:1'")]
    [InlineData("PC 34", "It has 'PC 34:1'")]
    [InlineData("2 more", "'2 more'. It has")]
    [InlineData("PC 34:1 [M+Na]+", "'PC 34:1 [M+H]+', 'PC 34:1 [M+K]+'")]
    public void An_unknown_name_is_answered_with_the_closest(string name, string text) =>
        Expect.Error("CompoundNotFound", () => Import(Table).IonsChosen(null, [name], Work), text);

    [Fact]
    public void A_matrix_without_names_says_how_to_get_them() => Expect.Error(
        "NotAnnotated", () => Import("x,y,100\n1,1,1\n").IonsChosen(null, ["ATP"], Work), "Add-MsiAnnotation");

    [Fact]
    public void Names_follow_their_ions_through_selection_and_normalisation()
    {
        var selection = new IonSelection([TypedMz.Parse("750")], null, null, null, false) { Compounds = ["PE 37:1"] };
        var result = Normalization.Apply(selection.Apply(Import(Table), Work), NormalizationMethod.Max, Work);
        var rows = IonSummaries.Compute(result, result.AllIons(), Work);
        Assert.Equal([null, "PC 34:1 / PE 37:1 / 2 more"], rows.Select(row => row.Compound));
        Assert.Equal([null, "[M+H]+"], rows.Select(row => row.Adduct));
    }

    [Fact]
    public void A_merge_keeps_a_name_whole_or_drops_it_and_says_so()
    {
        var other = Import("x,y,703.575,750 a [M]+,760.585 b [M+H]+,798.541 PC 34:1 [M+K]+\n1,1,1,1,1,1\n");
        var merged = new MatrixMerge(SampleNames: ["one", "two"]).Apply([Import(Table), other], Work);
        Assert.Equal(
            ["SM 34:1;O2 [M+H]+", "PC O-34:1 [M+H]+", "a [M]+", null, "PC 34:1 [M+K]+"],
            merged.AllIons().Select(merged.NameWithAdduct));
        Assert.All(IonNames.LabelNames, label => Assert.Null(merged.IonLabels[label][3]));
        Assert.Contains("NamesDisagree", Work.WarningIds());
    }

    [Fact]
    public void Any_name_comes_back_from_a_table()
    {
        string[] names =
        [
            .. Analyses.HostileNames, "a, \"b\"; c|d", "x {y} [M+H]+", "1.5", "N-{2-[(a)]}", "x [2M-H]- {C; d}", null,
        ];
        var matrix = Named(Matrices.Of([.. names.Select((_, ion) => 100.5 + ion)], 2, (pixel, ion) => ion), names);

        using var stream = new MemoryStream();
        new PeakTableWriter(matrix).Write(stream, Work);
        var read = Import(stream.ToArray());
        Assert.Equal(matrix.Mz, read.Mz);
        Assert.Equal(names, read.IonLabels[Label.Compound]);
        Assert.Equal(matrix.IonLabels[Label.Adduct], read.IonLabels[Label.Adduct]);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Names_follow_columns_that_are_out_of_order_and_a_label_with_a_number_is_no_ion()
    {
        var matrix = Import("x,y,10 mg dose,200 b [M-H]-,100 a [M+Cl]-\n1,1,low,1,2\n");
        Assert.Equal(["a [M+Cl]-", "b [M-H]-"], matrix.AllIons().Select(matrix.NameWithAdduct));
        Assert.Equal(["10 mg dose"], matrix.Labels.Keys);
    }

    [Fact]
    public void Damaged_names_in_a_table_give_a_matrix_or_our_own_error() =>
        Fuzzer.Run([Utf8(Table)], bytes => Assert.NotEmpty(Import(bytes).Mz));

    [Fact]
    public void Names_stay_text_in_titles_plots_and_the_report_and_never_reach_a_file_name()
    {
        var striped = Analyses.Striped("s", "a", "b");
        var matrix = Named(striped, [.. striped.Mz.Select((_, ion) => Analyses.HostileNames.ElementAtOrDefault(ion))]);
        var keyIons = Analyses.KeyIons(matrix);
        var first = keyIons.First(row => row.Mz == 100);
        Assert.Equal("<script>", first.Compound);

        var picture = RowPictures.ForRow(first).Single();
        Assert.Equal(("100.0000", "m/z 100.0000 \u00B7 <script> [M+H]+"), (picture.Key, picture.Title));
        foreach (var kind in new[] { PlotKind.Volcano, PlotKind.Roc, PlotKind.Histogram, PlotKind.Spectrum })
        {
            var svg = XDocument.Parse(Analyses.Plots(kind, [first])[0].ToSvg(900, 500));
            Assert.Contains("<script>", svg.Root.Value);
        }

        var html = Analyses.Report([matrix, .. keyIons]);
        Assert.Contains("(&lt;script&gt;) in a", html);
        Assert.Equal(Analyses.Report([striped]).Split("<script").Length, html.Split("<script").Length);
    }

    [Fact]
    public void The_report_shares_each_regions_named_signal_among_the_classes_of_the_first_names()
    {
        var report = ReportBuilder.Build([new PlainRow(Import(Table), () => [])], [], null, Work);
        var view = report.Chapters[0].Sections.Select(section => section.Result).OfType<AnnotationsView>().Single();
        Assert.Equal(4, view.StoredNames.Total);
        Assert.Equal(["a", "b"], view.Classes.Regions.Shown);
        Assert.Equal(
            ["PC 2 0.7 0.2", "SM 1 0.1 0.6", "PC O- 1 0.2 0.2"],
            view.Classes.Classes.Shown.Select(row =>
                FormattableString.Invariant($"{row.Name} {row.IonCount} {row.Shares[0]} {row.Shares[1]}")));
        Assert.Matches("<td>PC</td><td[^>]*>2</td><td[^>]*>70%</td><td[^>]*>20%<", Analyses.Report([Import(Table)]));
    }

    [Fact]
    public void A_title_that_is_too_wide_keeps_the_likeliest_isomer()
    {
        var title = Lettering.Fitted("m/z 496.3402 \u00B7 LPC 16:0 / LPE 19:0 [M+H]+", size: 16, width: 260);
        Assert.Matches("LPC 16:0.*\u2026$", title);
    }

    [Fact]
    public void The_report_gives_a_regions_best_named_ion_where_its_leading_one_has_no_name()
    {
        static double Intensity(int pixel, int ion) => (pixel < 10 && ion < 2 ? 90 - (80 * ion) : 1) * (100 + pixel);
        var matrix = Matrices.Of([.. Enumerable.Range(1, 40).Select(ion => 100.0 * ion)], 20, Intensity, width: 10)
            .Labelled(pixel => pixel < 10 ? "a" : "b");
        var named = Named(matrix, [.. matrix.Mz.Select(mz => mz == 200 ? "ATP" : null)]);
        var html = Analyses.Report(Analyses.KeyIons(named));
        Assert.Matches(@"are m/z.100\.0000 in a.* with a name, they are m/z.200\.0000 \(ATP\) in a\.", html);
    }

    private static PeakMatrix Named(PeakMatrix matrix, string[] names) => matrix
        .WithIonLabel(new Label(Label.Compound, names))
        .WithIonLabel(new Label(Label.Adduct, [.. names.Select(name => name is null ? null : "[M+H]+")]))
        .WithIonLabel(new Label(Label.CompoundClass, names));
}
