namespace MsiPS.Tests.Batches;

public sealed class SettingsSheetTests : IDisposable
{
    private readonly Facility lab = new();

    public void Dispose() => lab.Dispose();

    [Theory]
    [InlineData("brain [1]", true), InlineData("BRAIN [1].IMZML", true), InlineData("brain [1].d", true)]
    [InlineData("day1/brain [1]", true), InlineData(@".\day1\brain [1].imzML", true), InlineData("in/day1/*", true)]
    [InlineData("br?in*", true), InlineData("*.imzML", true), InlineData("[a-c]rain [1]*", true)]
    [InlineData("*]", true), InlineData("[", false)]
    [InlineData("brain", false), InlineData("day*", false), InlineData("day2/*", false), InlineData("*.d", false)]
    [InlineData("[z-c]rain*", false), InlineData("brain [1].npz", false), InlineData("(", false)]
    public void A_row_names_an_acquisition_by_name_path_or_wildcard(string pattern, bool fits)
    {
        lab.Acquire("day1/brain [1]");
        lab.Write("sheet.csv", $"Acquisition,Matrix\n{pattern},CHCA\n");
        lab.Run();
        Assert.Equal(fits ? "CHCA" : "DHB", lab.Told.Values.Single().Matrix);
        Assert.Equal(fits ? [] : ["SampleSheetRowUnused"], lab.Work.Warnings.Select(warning => warning.Id));
    }

    [Fact]
    public void Each_setting_comes_from_the_most_exact_row_that_has_it()
    {
        Array.ForEach(["brain1", "brain2", "kidney"], name => lab.Acquire(name));
        lab.Write("in/lists/lipids.csv", "");
        lab.Write("drawn.csv", "");
        lab.Defaults = new() { Matrix = "DHB", RegionCount = 4 };
        lab.Write("sheet.csv", """
            Sample;File;Matrix;Calibrant;Regions;Spectrum type;Polarity;Compound list;Operator
            m1;brain2;none;;drawn.csv;;;;Ann
            m2;*;;DHB;;centroid;;;Ann
            m3;brain*;9AA;9AA;6;;-;lists\lipids.csv;Bo

            """);
        lab.Run();

        var all = lab.Defaults with { Calibrant = "DHB", SpectrumType = SpectrumType.Centroid };
        var brain = all with
        {
            Matrix = "9AA",
            Calibrant = "9AA",
            RegionCount = 6,
            Polarity = Polarity.Negative,
            CompoundPath = lab["in/lists/lipids.csv"],
        };
        var drawn = brain with { Matrix = null, RegionCount = null, RegionPath = lab["drawn.csv"] };
        Assert.Equal([brain, drawn, all], lab.Told.Values);
        Assert.Empty(lab.Work.Warnings);
    }

    [Fact]
    public void An_edit_redoes_only_what_it_touches()
    {
        Array.ForEach(["a", "b", "c"], name => lab.Acquire(name));
        Array.ForEach(["regions.csv", "list.csv", "moved.csv"], name => lab.Write(name, "1"));
        lab.Run();
        lab.Write("sheet.csv", "Acquisition,Matrix\n");
        Assert.Equal("Skipped Skipped Skipped", lab.Run());
        lab.Write("sheet.csv", "Acquisition,Matrix,Regions,Compounds\na,dhb,,\nb,,regions.csv,\nc,,,list.csv\n");
        Assert.Equal("Skipped Succeeded Succeeded", lab.Run());

        lab.Write("sheet.csv", "Name,Compounds,Notes,RegionPath\nc,moved.csv,new,\nb,,,regions.csv\n");
        Assert.Equal("Skipped Skipped Skipped", lab.Run());
        lab.Write("regions.csv", "2");
        Assert.Equal("Skipped Succeeded Skipped", lab.Run());
        lab.Write("moved.csv", "2");
        Assert.Equal("Skipped Skipped Succeeded", lab.Run());

        File.Move(lab["regions.csv"], lab["tumour.csv"]);
        lab.Write("sheet.csv", "Name,Compounds,Regions\nc,moved.csv,\nb,,tumour.csv\n");
        Assert.Equal("Skipped Succeeded Skipped", lab.Run());
    }

    [Fact]
    public void An_ending_makes_a_wildcard_more_exact_only_than_its_equal()
    {
        lab.Acquire("a");
        lab.Acquire("b_n");
        lab.Write("sheet.csv", "Acquisition,Matrix\n*,SA\n*.imzML,CHCA\n*_n,9AA\n");
        lab.Run();
        Assert.Equal(["CHCA", "9AA"], lab.Told.Values.Select(options => options.Matrix));
    }

    [Theory]
    [InlineData("Matrix\na,DBH", "MatrixUnknown"), InlineData("Calibrant\na,Auto", "MatrixUnknown")]
    [InlineData("Regions\na,absent.csv", "SampleSheetValueInvalid")]
    [InlineData("Regions\na,1", "SampleSheetValueInvalid")]
    [InlineData("SpectrumType\na,2", "SampleSheetValueInvalid")]
    [InlineData("Matrix\na,DHB\nA,SA", "SampleSheetRowsConflict")]
    public void A_wrong_cell_fails_only_its_acquisition(string rest, string id)
    {
        lab.Acquire("a");
        lab.Acquire("b");
        lab.Write("sheet.csv", $"Acquisition,{rest}\n");
        Assert.Equal($"Failed:{id} Succeeded", lab.Run());
        Assert.Matches("(?i)lines? 2", lab.Rows[0].Message);
    }

    [Theory, InlineData("Matirx"), InlineData("Calibration"), InlineData("Regoins")]
    public void A_column_that_nearly_sets_something_is_warned_of(string column)
    {
        lab.Acquire("a");
        lab.Write("sheet.csv", $"Acquisition,{column}\na,CHCA\n");
        lab.Run();
        Assert.Contains($"nothing is set by '{column}'", lab.Read("out/batch.log"), StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_tables_that_a_row_names_are_acquisitions()
    {
        lab.Acquire("a");
        foreach (var name in new[] { "a.csv", "a.npz", "b.csv.gz", "notes.csv", "old/c.csv", "old/drawn.csv" })
        {
            lab.Write("in/" + name, "");
            lab.Age("in/" + name, hours: 1);
        }

        lab.Run();
        Assert.Equal(["a.imzML"], lab.Told.Keys);
        lab.Write("sheet.csv", "Acquisition,Regions\n*,\na,\nb,\n*.npz,\nold/*.csv,old/drawn.csv\n");
        lab.Run();
        Assert.Equal(["a.npz", "b.csv.gz", "old/c.csv"], lab.Told.Keys);
        Assert.Equal("a:Succeeded a:Succeeded b:Succeeded c:Succeeded", lab.Summary());
    }
}
