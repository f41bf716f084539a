using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Tables.Samples;
using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;

namespace MsiPS.Tests.Transforms;

public class MatrixMergeTests
{
    [Fact]
    public void Ions_are_matched_and_pixels_follow_their_samples_in_any_order()
    {
        PeakMatrix[] parts =
        [
            Part("s10", [100.0004, 300], 30),
            Part("s2", [100, 200, 300], 20).Labelled(_ => "wall"),
            Part("s1", [99.9999, 200.001], 10),
        ];
        Assert.All(new[] { parts, [parts[1], parts[2], parts[0].OnDisk()] }, order =>
        {
            var merged = Merge(order);
            Assert.Equal([100.0001, 200.0005, 300], merged.Mz.Select(mz => Math.Round(mz, 8)));
            Assert.Equal([[10, 10, 20, 20, 30, 30], [11, 11, 21, 21, 0, 0], [0, 0, 22, 22, 31, 31]], merged.Values());
            Assert.Equal(["s1", "s1", "s2", "s2", "s10", "s10"], merged.Samples);
            Assert.Equal([null, null, "wall", "wall", null, null], merged.Labels[Label.Region]);
            Assert.Equal([1, 2, 1, 2, 1, 2], merged.Data.Positions.X);
        });
    }

    [Fact]
    public void What_one_sample_resolves_stays_apart_and_matches_do_not_chain()
    {
        var resolved = Merge([Part("a", [500, 500.003], 1), Part("b", [500.002], 5)]);
        Assert.Equal([[1, 1, 0, 0], [2, 2, 5, 5]], resolved.Values());

        var ladder = Merge([.. Enumerable.Range(0, 7).Select(step => Part($"s{step}", [500 + (0.004 * step)], 1))]);
        Assert.All(ladder.Values(), column => Assert.InRange(column.Count(value => value > 0) / 2, 1, 3));
    }

    [Fact]
    public void Samples_are_matched_on_their_median_scale_in_any_order()
    {
        PeakMatrix[] parts =
        [
            Part("a", Measured(ppm: -30), 1),
            Part("b", Measured(ppm: 2), 1),
            Part("c", Measured(ppm: 2, daltons: 0.02), 1),
        ];
        var work = new Work();
        var merged = Merge(parts, work);

        Assert.Equal(Measured(ppm: 2).Length, merged.IonCount);
        Assert.All(merged.Mz.Zip(Measured(ppm: 2)), pair => Assert.Equal(pair.Second, pair.First, 2e-7 * pair.Second));
        Assert.Equal(merged.Mz, Merge([parts[2], parts[0], parts[1]]).Mz);
        Assert.Empty(work.WarningIds());
        Assert.StartsWith("a: -32.0 ppm; b: none; c: +", Detail(work, "MassErrors"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_sample_that_fits_no_better_than_chance_is_not_moved_and_does_not_hinder_the_others()
    {
        var random = new SeededRandom(2);
        double[] strange = [.. Measured(ppm: 0).Select(mz => mz + random.Between(0.03, 0.2)), 2000];
        var work = new Work();
        var merged = Merge([Part("a", strange, 1), Part("b", Measured(0), 1), Part("c", Measured(30), 1)], work);

        Assert.Subset(merged.Mz.ToHashSet(), strange.ToHashSet());
        Assert.Equal("a: no fit; b: -15.0 ppm; c: +15.0 ppm", Detail(work, "MassErrors"));
        Assert.Contains("FewSharedIons", work.WarningIds());
    }

    [Fact]
    public void Matrices_on_one_list_keep_it_even_where_their_strong_ions_lie_a_bin_apart()
    {
        double[] bins = [.. Enumerable.Range(0, 4000).Select(bin => 500 + (0.01 * bin))];
        PeakMatrix Binned(string name, int shift) =>
            new(Matrices.Of(bins, 2, (_, bin) => (bin + shift) % 23 == 0 ? 9 : 1).Data with { Name = name });

        var work = new Work();
        Assert.Equal(bins, Merge([Binned("a", 0), Binned("b", 1).WithIons([.. Enumerable.Range(5, 3000)])], work).Mz);
        Assert.Null(Detail(work, "MassErrors"));
    }

    [Fact]
    public void A_merge_can_be_merged_again()
    {
        var merged = Merge([Part("b", [100, 200], 2), Merge([Part("c", [100], 3), Part("a", [100, 200], 1)])]);
        Assert.Equal(["a", "b", "c"], merged.Samples!.Values);
        Assert.Equal(["c"], merged.SamplesMissing(1));
    }

    [Theory]
    [InlineData("0.05", true)]
    [InlineData("0", false)]
    public void An_ion_that_a_filter_may_have_dropped_is_flagged_in_the_merge_and_in_its_calls(
        string minimumFrequency, bool isFlagged)
    {
        var work = new Work();
        var hasEveryIon = minimumFrequency == "0";
        var a = Imported(Part("a", [100, 200], 1), hasEveryIon);
        var b = Imported(Part("b", [100], 1), hasEveryIon);
        var merged = Merge([a, b], work);

        // These few pixels could not beat chance.
        var rows = KeyIonFinder.Find(merged, new() { By = Label.Sample, Rule = KeyIonRule.Published }, work);
        Assert.All(rows, row => Assert.Equal((200, isFlagged ? "b" : null), (row.Mz, row.MissingFrom)));
        Assert.NotEmpty(rows);
        Assert.Equal(isFlagged ? ["IonsMissingFromSamples", "KeyIonMissingFromSample"] : [], work.WarningIds());
        Assert.All(work.Warnings, warning => Assert.Contains("-Mz", warning.Text, StringComparison.Ordinal));
    }

    [Fact]
    public void Namesakes_are_told_apart_by_their_folders_or_by_the_user()
    {
        var part = Part("section", [100], 1);
        var treated = Imported(part, path: @"C:\data\treated\day1\section.imzML");
        var control = Imported(part, path: "/data/control/day1/section.imzML");
        Assert.Equal(["control/day1/section", "treated/day1/section"], Merge([treated, control]).Samples!.Values);
        var named = new MatrixMerge(SampleNames: ["y", "x"]).Apply([part, part], new Work());
        Assert.Equal(["x", "y"], named.Samples!.Values);
        Expect.Error("SampleRepeated", () => Merge([control, control]), "'section'", "-SampleName");
        Expect.Error("SampleNameCountWrong", () => new MatrixMerge(SampleNames: ["x"]).Apply([part, part], new Work()));
    }

    [Fact]
    public void Facts_are_kept_where_every_sample_has_them()
    {
        var a = new PeakMatrix(Imported(Part("a", [100], 1)).Data with
        {
            PixelSize = 50,
            RawTic = [1, 2],
            NoiseLevels = [2],
            Polarity = Polarity.Negative,
        });
        var b = new PeakMatrix(Imported(Part("b", [100], 1)).Data with
        {
            PixelSize = 50,
            RawTic = [3, 4],
            Tolerance = MassTolerance.Ppm(30),
        });
        var merged = Merge([b, a]).Data;
        Assert.Equal(50, merged.PixelSize);
        Assert.Equal(Polarity.Negative, merged.Polarity);
        Assert.Equal(MassTolerance.Ppm(30), merged.Tolerance);
        Assert.Null(merged.NoiseLevels);
        Assert.Equal([1, 2, 3, 4], merged.RawTic);
        Assert.Equal(["a", "b"], merged.History.Select(step => step.Details["Sample"]));

        var positive = new PeakMatrix(b.Data with { Polarity = Polarity.Positive });
        Expect.Error("PolaritiesDiffer", () => Merge([a, positive]), "'a'", "'b'");
    }

    [Fact]
    public void Differences_that_would_pass_for_biology_are_warned_of()
    {
        string[] Warnings(PeakMatrix other, Func<PeakMatrix, PeakMatrix>? step = null)
        {
            var work = new Work();
            var a = Part("a", [100, 200], 1);
            Merge([step is null ? a : step(a), other], work);
            return [.. work.WarningIds().Except(["IonsMissingFromSamples"])];
        }

        var b = Part("b", [100, 200], 1);
        Assert.Empty(Warnings(Normalized(b), Normalized));
        Assert.Equal(["NormalizationDiffers"], Warnings(b, Normalized));
        Assert.Equal(["SegmentedSeparately"], Warnings(Segmented(b), Segmented));
        Assert.Equal(["PixelSizesDiffer"], Warnings(new PeakMatrix(b.Data with { PixelSize = 20 })));
        var unplaced = b.Data with { Positions = b.Data.Positions with { AreKnown = false } };
        Assert.Equal(["PositionsDropped"], Warnings(new PeakMatrix(unplaced)));
        Assert.Equal(["MassScalesDiffer"], Warnings(Part("b", [100.002, 200.004], 1)));
        Assert.Equal(["FewSharedIons"], Warnings(Part("b", [150, 250], 1)));
    }

    [Fact]
    public void A_sample_sheet_gives_labels_by_name_or_by_file()
    {
        var work = new Work();
        var merged = WithSheet("File;Condition;Animal\nD:\\runs\\B.imzML;Treated;\na;Control;m1\nc;Control;m3\n", work);
        Assert.Equal(["Control", "Control", "Treated", "Treated"], merged.Labels["Condition"]);
        Assert.Equal(["m1", "m1", null, null], merged.Labels["Animal"]);
        WithSheet("Sample,Condition\na,Control\nb,control\n", work);
        Assert.Equal(["SampleSheetRowUnused", "SampleSheetValuesAlike"], work.WarningIds());
    }

    [Fact]
    public void A_sample_sheet_warns_when_it_changes_a_label()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["sheet.csv"], "Sample,Condition\na,Treated\nb,Control\n");
        var work = new Work();
        PeakMatrix[] parts = [Part("a", [100], 1).Labelled(_ => "Control", "Condition"), Part("b", [100], 2)];

        new MatrixMerge(Sheet: new SampleSheet(folder["sheet.csv"], work)).Apply(parts, work);

        Assert.Equal(["LabelReplaced"], work.WarningIds());
    }

    [Theory]
    [InlineData("Sample,Condition\na,x\n", "SampleNotInSheet")]
    [InlineData("Sample,Condition\na,x\nb,y\nb,z\n", "SampleSheetRowRepeated")]
    [InlineData("Sample,Region\na,x\nb,y\n", "SampleSheetColumnTaken")]
    [InlineData("Sample,Dose,dose\na,1,2\nb,1,2\n", "ColumnRepeated")]
    public void A_faulty_sample_sheet_is_refused(string text, string errorId) =>
        Expect.Error(errorId, () => WithSheet(text, new Work()), "sheet.csv");

    private static double[] Measured(double ppm, double daltons = 0)
    {
        var trueMz = Enumerable.Range(0, 40).Select(i => 200 + (17.3137 * i) + (0.0713 * i * i));
        return [.. trueMz.Select(mz => (mz * (1 + (1e-6 * ppm))) + daltons)];
    }

    private static string? Detail(Work work, string name) =>
        work.Details.FirstOrDefault(detail => detail.Key == name).Value;

    private static PeakMatrix WithSheet(string text, Work work)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["sheet.csv"], text);
        return new MatrixMerge(Sheet: new SampleSheet(folder["sheet.csv"], work))
            .Apply([Part("a", [100], 1).Labelled(pixel => $"{pixel}"), Part("b", [100], 2)], work);
    }

    private static PeakMatrix Merge(PeakMatrix[] parts, Work? work = null) =>
        new MatrixMerge().Apply(parts, work ?? new Work());

    private static PeakMatrix Part(string name, double[] mz, int firstValue) =>
        new(Matrices.Of(mz, 2, (_, ion) => firstValue + ion).Data with { Name = name });

    private static PeakMatrix Normalized(PeakMatrix part) =>
        Normalization.Apply(part, NormalizationMethod.Tic, new Work());

    private static PeakMatrix Segmented(PeakMatrix part) => new Segmentation(1).Apply(part, Label.Region, new Work());

    private static PeakMatrix Imported(PeakMatrix part, bool hasEveryIon = true, string path = "/data/any.imzML") =>
        part.WithStep(new HistoryStep("Import-MsiImzml", [], [], [], "0"))
            .WithProvenance(new() { Origins = [new() { Source = new(path) }], HasEveryIon = hasEveryIon });
}
