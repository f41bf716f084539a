using System.Text;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Tests.Tables;

/// <summary>One table, as people and programs really save it.</summary>
public sealed class SavedTableTests : TableFiles
{
    private const string Clean = "x,y,region,100.05,200.1\n1,1,Rinde ä,1.5,0\n2,1,b,1234.25,7\n";

    /// <summary>The last member of every file from bgzip.</summary>
    private static readonly byte[] EmptyGzip =
        Convert.FromHexString("1F8B08040000000000FF0600424302001B0003000000000000000000");

    [Theory]
    [InlineData(Clean)]
    [InlineData("x,y,region,100.05,200.1\r\n1,1,Rinde ä,1.5,0\r\n2,1,b,1234.25,7\r\n\u001A")]
    [InlineData("x,y,region,100.05,200.1\r1,1,Rinde ä,1.5,0\r2,1,b,1234.25,7\r")]
    [InlineData("x;y;region;100,05;200,1\n1;1;Rinde ä;1,5;0\n2;1;b;1.234,25;7\n")]
    [InlineData("x,y,region,\"100,05\",\"200,1\"\n1,1,Rinde ä,\"1,5\",0\n2,1,b,\"1\u00A0234,25\",7\n")]
    [InlineData("x,y,region,100.05,200.1\n1,1,Rinde ä,1.5,0\n2,1,b,\"1,234.25\",7\n")]
    [InlineData("x\ty\tregion\t100.05\t200.1\n1\t1\tRinde ä\t1.5\t\n2\t1\tb\t1'234.25\t7\n")]
    [InlineData("sep=:\nx:y:region:100.05:200.1\n1:1:Rinde ä:1.5:0\n2:1:b:1234.25:7\n")]
    [InlineData("Peaks of x, by y,,,,\nExported,2024\n\n" + Clean)]
    [InlineData("# it's \"free, \"text\n" + Clean + "# the end\n")]
    [InlineData("# x,y,region,100.05,200.1\n1.0e+00,1.0e+00,Rinde ä,1.5e+00,0\n2,1,b,1.234250000000000000e+03,7\n")]
    [InlineData("\n,,,,\nx,y,region,100.05,200.1,,\n\n1,1,Rinde ä,1.5,0,,\n,,,,\n2,1,b,1234.25,7,\n \n")]
    [InlineData(" X , Y (px) , REGION , m/z 100.05 , mz_200.1 \n 1 , 1 , Rinde ä , 1.5 , n.d. \n2,1,b,1234.25,7\n")]
    [InlineData(
        "\"\",\"x\",\"y\",\"region\",\"X100.05\",\"X200.1\"\n"
        + "\"1\",1,1,\"Rinde ä\",1.5,NA\n\"2\",2,1,\"b\",1234.25,7\n")]
    [InlineData(
        "\"X\";\"x\";\"y\";\"region\";\"m.z.100.05\";\"X200.1\"\n"
        + "1;1;1;\"Rinde ä\";1,5;NA\n2;2;1;\"b\";1234,25;7\n")]
    [InlineData(
        "\"x\" \"y\" \"region\" \"100.05\" \"200.1\"\n"
        + "\"7\" 1 1 \"Rinde ä\" 1.5 NaN\n\"9\" 2 1 \"b\" 1234.25 7\n")]
    [InlineData("Unnamed: 0,200.1 m/z ± 10 ppm,100.05 Da,region,y,x\n0,0,1.5,Rinde ä,1,1\n1,7,1234.25,b,1,2\n")]
    [InlineData("  x \t y  region\t100.05 200.1\n  1\t1   \"Rinde ä\"\t 1.5 0 \n  2 1 b 1234.25\t7\n")]
    [InlineData("\"A title\nwith x, y, 5.5\",,\n" + Clean)]
    public void Gives_the_same_matrix(string text)
    {
        AssertClean(Import(text));
        Assert.Empty(Work.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_is_recognised_also_inside_gzip(string name, bool isMarked)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean)];
        AssertClean(Import(bytes));
        AssertClean(Import(Gzip(bytes)));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void A_code_page_is_assumed_aloud_and_can_be_named()
    {
        AssertClean(Import(Encoding.Latin1.GetBytes(Clean)));
        Assert.Contains("'Rinde ä' on line 2", Assert.Single(Work.Warnings).Text, StringComparison.Ordinal);
        var cyrillic = Import(Encoding.Latin1.GetBytes(Clean), TableOptions.From(null, "1251"));
        Assert.Equal("Rinde д", cyrillic.Labels["Region"][0]);
        Expect.Error("EncodingUnknown", () => TableOptions.From(null, "klingon"), "'klingon'");
    }

    [Theory]
    [InlineData("x;y;X100\n1;1;1,234\n", 1234, 1.234f)]
    [InlineData("x;y;X100\n1;1;1.234\n", 1.234f, 1234)]
    [InlineData("x\ty\t100,5\n1\t1\t1.234\n", 1.234f, 1234)]
    public void An_ambiguous_number_is_refused_until_the_mark_is_named(string text, float withPoint, float withComma)
    {
        Expect.Error("NumberAmbiguous", () => Import(text), "line 2", "234' in column 3", "-DecimalMark");
        Assert.Equal(withPoint, Import(text, new(DecimalMark.Point)).Values()[0][0]);
        Assert.Equal(withComma, Import(text, new(DecimalMark.Comma)).Values()[0][0]);
    }

    [Theory]
    [InlineData("x;y;100,5\n1;1;1,234\n", 1.234f)]
    [InlineData("x;y;100.5\n1;1;1.234\n", 1.234f)]
    [InlineData("x;y;X100\n1;1;1.234\n2;1;0,5\n", 1234)]
    [InlineData("x,y,100.5\n1,1,\"1,234\"\n", 1234)]
    public void The_rest_of_the_table_settles_a_number(string text, float value) =>
        Assert.Equal(value, Import(text).Values()[0][0]);

    [Fact]
    public void Gzip_of_several_members_is_read_whole() =>
        AssertClean(Import([.. Gzip(Utf8(Clean[..30])), .. Gzip(Utf8(Clean[30..])), 0, 0]));

    [Fact]
    public void Gzip_may_have_a_checksum_of_its_header()
    {
        // RFC 1952: the flags FHCRC, FEXTRA and FNAME, their fields, and the low half of the header's CRC-32.
        var plain = Gzip(Utf8(Clean));
        byte[] header = [.. plain[..3], 0b1110, .. plain[4..10], 2, 0, 0, 7, .. "peaks.csv\0"u8];
        var checksum = System.IO.Hashing.Crc32.Hash(header)[..2];
        AssertClean(Import([.. header, .. checksum, .. plain[10..]]));

        checksum[0] ^= 1;
        Expect.Error("GzipDamaged", () => Import([.. header, .. checksum, .. plain[10..]]));
    }

    [Fact]
    public void Gzip_that_is_cut_anywhere_or_has_a_wrong_checksum_is_refused()
    {
        var whole = Gzip(Utf8(Clean));
        Assert.All(
            Enumerable.Range(2, whole.Length - 2),
            length => Expect.Error("GzipDamaged", () => Import(whole[..length]), "cut short"));
        whole[^6] ^= 1;
        Expect.Error("GzipDamaged", () => Import(whole));
    }

    [Fact]
    public void Gzip_may_have_empty_members_and_long_padding_between_them()
    {
        var padding = new byte[200_000];
        AssertClean(Import([.. Gzip(Utf8(Clean[..30])), .. padding, .. Gzip(Utf8(Clean[30..])), .. EmptyGzip]));
    }

    [Fact]
    public void Gzip_whose_second_member_has_a_damaged_header_is_refused()
    {
        var second = Gzip(Utf8("3,1,c,1,1\n"));
        second[1] ^= 1;
        Expect.Error("GzipDamaged", () => Import([.. Gzip(Utf8(Clean)), .. second]));
    }

    [Theory]
    [InlineData("\"PC\" head", "\"PC\" head")]
    [InlineData("\"a\" and \"b\"", "\"a\" and \"b\"")]
    [InlineData("\"a;\"", "a;")]
    [InlineData("5\" disc", "5\" disc")]
    [InlineData(" \" a \"\"b\"\"\" ", " a \"b\"")]
    public void Only_quotes_around_a_whole_cell_are_removed(string cell, string text) =>
        Assert.Equal(text, Import($"x,y,region,100\n1,1,{cell},5\n").Labels["Region"][0]);

    [Fact]
    public void Lines_are_counted_as_an_editor_shows_them()
    {
        var path = Write("Sample\n\nSample_Name;Note\na;\"two\r\nlines\"\n\nb\n");
        var table = Table.Open(path, header => header.Has("sample", "sample name"), "Sample", Work);
        Assert.Equal(
            [(4, "a", "two\r\nlines"), (7, "b", "")],
            table.Rows().Select(row => ((int)row.Line, row[0], row[table.Header.Find("remark", "NOTE")])));
    }

    [Theory]
    [InlineData('7', TableLimits.CellBytes * 3, "a cell of more than 1 MB")]
    [InlineData(',', TableLimits.Columns + 1, "16,777,216 columns")]
    public void A_line_past_a_limit_is_refused(char filler, int count, string phrase) =>
        Expect.Error("TableTooLarge", () => Import("x,y,100\n1,1," + new string(filler, count)), phrase, "line 2");

    [Theory]
    [InlineData("\"", "3,1,5\n", "a quote that is never closed")]
    [InlineData("", ",,", "16,777,216 columns")]
    public void A_limit_is_also_kept_below_the_first_lines(string start, string filler, string phrase)
    {
        var text = new StringBuilder("x,y,100\n");
        text.AppendJoin("", Enumerable.Range(1, 300).Select(x => $"{x},2,5\n")).Append("1,1,").Append(start);
        text.Insert(text.Length, filler, TableLimits.Columns * 2 / 3);
        Expect.Error("TableTooLarge", () => Import(text.ToString()), phrase, "line 302");
    }

    private static void AssertClean(PeakMatrix matrix)
    {
        Assert.Equal([100.05, 200.1], matrix.Mz);
        Assert.Equal([[1.5f, 1234.25f], [0, 7]], matrix.Values());
        Assert.Equal([1, 2, 1, 1], [.. matrix.Data.Positions.X, .. matrix.Data.Positions.Y]);
        Assert.Equal("Region", Assert.Single(matrix.Labels).Key);
        Assert.Equal(["Rinde ä", "b"], matrix.Labels["Region"]);
    }
}
