using System.Text;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Tests.Regions;
using static MsiPS.Tests.Support.Workbooks;

namespace MsiPS.Tests.Tables;

public sealed class WorkbookTests : TableFiles
{
    private const string Csv = "x,y,100.05\n1,1,7\n";

    private static readonly object[][] Peaks =
        [["Exported today"], [], ["x", "y", 100.05, 200.125], [1, 1, 1.234, 5], [2, 1, null, 6.5]];

    [Theory]
    [InlineData(null)]
    [InlineData(DecimalMark.Comma)]
    public void Numbers_keep_their_value_whichever_mark_is_named(DecimalMark? mark)
    {
        var matrix = Import(WithRows(Peaks), new(mark));
        Assert.Equal([100.05, 200.125], matrix.Mz);
        Assert.Equal([[1.234f, 0], [5, 6.5f]], matrix.Values());
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Cells_read_as_the_sheet_shows_them_and_merged_ones_hold_for_each_row()
    {
        object[][] rows =
        [
            ["Sample", "Condition", "Note"],
            [new XmlCell("s=\"2\"", "7"), "wild\ntype", new XmlCell("s=\"1\"", "46082")],
            ["\"5 inch", null, new XmlCell("t=\"b\"", "1")],
            ["\"NA\"", "a;b,c", new XmlCell("t=\"e\"", "#N/A")],
        ];
        var sheet = Sheet(rows, "<mergeCells><mergeCell ref=\"B2:B3\"/></mergeCells>");
        Assert.Equal(
            ["2: 007|wild type|2026-03-01", "3: \"5 inch|wild type|TRUE", "4: NA|a;b,c|#N/A"],
            Samples(Zip(Parts(("Sheet1", sheet)))));
    }

    [Fact]
    public void The_first_visible_sheet_with_the_table_is_read_and_another_such_is_named()
    {
        static (string, string) Listing(string name) => (name, Sheet([["Sample", "Sheet"], ["a", name]]));
        var notes = ("Notes", Sheet([["Sections were cut at 10 um"]]));

        Assert.Equal(["2: a|One"], Samples(Zip(Parts(notes, Listing("hidden"), ("Empty", Sheet([])), Listing("One")))));
        Assert.Empty(Work.Warnings);

        Assert.Equal(["2: a|One"], Samples(Zip(Parts(Listing("One"), Listing("Two")))));
        Assert.Matches("'One'.*'Two'.*SheetAssumed", Assert.Single(Work.Warnings).Text);

        Expect.Error("HeaderNotFound", () => Samples(Zip(Parts(notes))), "Sections were cut");
        Expect.Error("TableEmpty", () => Samples(Zip(Parts(Listing("hidden")))), "no visible sheet");
    }

    [Fact]
    public void Regions_come_from_a_workbook()
    {
        var path = Write(WithRows(["x", "y", "region"], [1, 1, "cortex"], [2, 1, 3]), "regions.xlsx");
        Assert.Equal(["3", "cortex"], Attach(Import(WithRows(Peaks)), path).Labels["Region"].Values);
    }

    [Fact]
    public void A_cell_with_an_error_is_no_intensity() => Expect.Error(
        "CellNotNumber", () => Import(WithRows(["x", "y", 100], [1, 1, new XmlCell("t=\"e\"", "#DIV/0!")])), "line 2");

    [Fact]
    public void A_workbook_that_would_unpack_beyond_reason_is_refused()
    {
        var parts = Parts(("Sheet1", Sheet(Peaks)));
        parts[FirstSheet] = [.. parts[FirstSheet], .. Enumerable.Repeat((byte)' ', 20 << 20)];
        Expect.Error("TableTooLarge", () => Import(Zip(parts)), "20 MB once unpacked");

        var farCorner = Sheet([["x"], [1]]).Replace("A2", "XFD1048576").Replace("r=\"2\"", "r=\"1048576\"");
        Expect.Error("TableTooLarge", () => Import(Zip(Parts(("Sheet1", farCorner)))), "16,384 columns");
    }

    [Fact]
    public void An_archive_gives_its_only_table()
    {
        var files = new Dictionary<string, byte[]>
        {
            ["README.txt"] = Utf8("Peaks"),
            ["__MACOSX/._peaks.csv"] = [0, 5],
            ["export/peaks.csv"] = Encoding.Unicode.GetBytes(Csv),
            ["export/section.png"] = [1],
        };
        Assert.Equal([[7f]], Import(Zip(files, comment: "Packed today")).Values());
        Assert.Equal("peaks", TextFile.StemOf("peaks.csv.zip"));

        files["export/more.csv"] = Utf8(Csv);
        Expect.Error("TableNotText", () => Import(Zip(files)), "2 tables");
    }

    [Fact]
    public void Damage_to_the_archive_never_changes_a_value()
    {
        var expected = Import(WithRows(Peaks)).Values();
        Fuzzer.Run([WithRows(Peaks)], bytes => Assert.Equal(expected, Import(bytes).Values()));
        Fuzzer.Run([Zip(new() { ["a.csv"] = Utf8(Csv) })], bytes => Assert.Equal([[7f]], Import(bytes).Values()));
    }

    [Theory, InlineData("2147483647"), InlineData("-2147483648")]
    public void A_row_with_an_impossible_number_is_refused_before_the_library_counts_up_to_it(string number)
    {
        var parts = Parts(("Sheet1", Sheet([["sample"], ["a"]], "")));
        var xml = System.Text.Encoding.UTF8.GetString(parts[FirstSheet]);
        parts[FirstSheet] = Utf8(xml.Replace("<row r=\"2\"", $"<row r=\"{number}\"", StringComparison.Ordinal));

        var error = Assert.Throws<MsiException>(() => Samples(Zip(parts)));
        Assert.Contains("a row beyond the last", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(FirstSheet)]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/styles.xml")]
    public void Damaged_XML_in_a_sound_archive_gives_regions_or_our_own_error(string part)
    {
        object[][] rows = [["x", "y", "region"], [1, 1, "a"], [2, 1, null], [2, 2, new XmlCell("s=\"1\"", "5")]];
        var parts = Parts(("Sheet1", Sheet(rows, "<mergeCells><mergeCell ref=\"C2:C3\"/></mergeCells>")));
        Fuzzer.Run([parts[part]], xml =>
        {
            parts[part] = xml;
            Assert.NotEmpty(Attach(RegionFileTests.Square, Write(Zip(parts))).Labels["Region"].Values);
        });
    }

    private List<string> Samples(byte[] workbook)
    {
        var table = Table.Open(Write(workbook, "samples.xlsx"), header => header.Has("sample"), "Sample", Work);
        return [.. table.Rows().Select(row => $"{row.Line}: {string.Join('|', row.Texts())}")];
    }
}
