using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Tests.Tables;

public sealed class PeakTableTests : TableFiles
{
    internal const string Scils =
        "# Exported with SCiLS Lab\n# Object: a; b\nm/z;100.05;200.1\nSpot 4;1;2\nSpot 5;3;4\nSpot 7;5;6\n";
    internal const string ScilsTransposed = "# SCiLS\nm/z;Spot 4;Spot 5;Spot 7\n100.05;1;3;5\n200.1;2;4;6\n";
    internal const string Waters =
        "\n0\t\t\t0\t0\n\t\t\t1\t2\n\t\t\t200.1\t100.05\n"
        + "1\t0.05\t2.5\t2\t1\t1\t1\n2\t0.1\t2.5\t4\t3\t1\t2\n3\t0.05\t2.55\t6\t5\t1\t3\n";
    internal const string Metaspace = """
        # Generated at 2024-01-01. For help see the "manual
        # URL: example
        "mol_formula","adduct","mz","moleculeNames","moleculeIds","x0_y0","x0_y1","x1_y0"
        "C2","M+H","200.1","a, b","1, 2","2","4","6"
        "C1","M+H","100.05","c","3","1","3","5"
        "C3","M+NH4","200.1","d","4","2","4","6"

        """;

    [Theory]
    [InlineData(Scils)]
    [InlineData(ScilsTransposed)]
    [InlineData("# SCiLS\n;100.05;200.1\nSpot 4;1;2\nSpot 5;3;4\nSpot 7;5;6\n")]
    [InlineData(";Spot 4;Spot 5;Spot 7\n100,05;1;3;5\n200,1;2;4;6\n")]
    public void SCiLS_spectra_keep_their_spot_numbers_and_have_no_positions(string text)
    {
        var matrix = AssertValues(Import(text));
        Assert.False(matrix.Data.Positions.AreKnown);
        Assert.Equal([4, 5, 7], matrix.Data.Positions.X);
    }

    [Theory]
    [InlineData("x,y,100.5\np1,1,1,7\np2,2,1,8\n")]
    [InlineData("x\ty\t100.5\n5\t1\t1\t7\n9\t2\t1\t8\n")]
    [InlineData("x,y,100.5 (m/z)\n1,1,7\n2,1,8\n")]
    [InlineData("a\nb\nc\n0\t0\t0\t100.5\n1\t0.1\t0.1\t7\t1\t1\n2\t0.2\t0.1\t8\t1\t2\n")]
    [InlineData("a\nb\nc\nindex\tx\ty\t100.5\n1\t0.1\t0.1\t7\t1\t1\n2\t0.2\t0.1\t8\t1\t2\n")]
    [InlineData("a\nb\nc\n\t\t\t100.5\n\n1\t0.1\t0.1\t7\t\t\n2\t0.2\t0.1\t8\t\t\n")]
    public void Bare_row_names_units_and_other_spellings_of_Waters_text_read_alike(string text)
    {
        var matrix = Import(text);
        Assert.Equal([100.5], matrix.Mz);
        Assert.Equal([[7f, 8f]], matrix.Values());
        Assert.Equal([1, 2], matrix.Data.Positions.X);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void Row_numbers_are_told_from_x_where_y_runs_first()
    {
        var rows = Enumerable.Range(1, 12).Select(row => $"{row},1,{row},7\n");
        Assert.Equal(Enumerable.Range(1, 12), Import("x,y,100.5\n" + string.Concat(rows)).Data.Positions.Y);
    }

    [Fact]
    public void Merging_keeps_the_spot_numbers()
    {
        var spots = Write("Spot index;x;y\n3;10.5;7.25\n4;30.5;7.25\n6;30.5;27.25\n", "spots.csv");
        var section = Attach(Import(Scils), spots);
        var merged = new Engine.Transforms.Merging.MatrixMerge(SampleNames: ["a", "b"]).Apply([section, section], Work);
        Assert.Equal([4, 5, 7, 4, 5, 7], merged.Data.Positions.Spots!);
    }

    [Fact]
    public void METASPACE_warns_of_clipping_and_counts_a_repeated_image_once()
    {
        var at = AssertValues(Import(Metaspace)).Data.Positions;
        Assert.Equal([(0, 0), (0, 1), (1, 0)], at.X.Zip(at.Y));
        Assert.Equal(["HotSpotsClipped", "MzRepeated"], Work.WarningIds());
    }

    [Fact]
    public void Waters_text_is_sorted_and_put_on_a_grid()
    {
        var at = AssertValues(Import(Waters)).Data.Positions;
        Assert.Equal([(1, 1), (2, 1), (1, 2)], at.X.Zip(at.Y));
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void A_bare_matrix_with_mz_as_its_header_counts_its_pixels() =>
        Assert.Equal([1, 2], Import("100.5,200.5,300.5\n1,2,3\n4,5,6\n").Data.Positions.X);

    [Fact]
    public void Jitter_of_the_stage_is_no_step()
    {
        var at = Import("x,y,100\n10.01,5,1\n29.98,5.02,1\n70,4.99,1\n9.99,25,1\n30.02,25.01,1\n").Data.Positions;
        Assert.Equal([(1, 1), (2, 1), (4, 1), (1, 2), (2, 2)], at.X.Zip(at.Y));
        Assert.Equal(["PositionsFractional"], Work.WarningIds());
    }

    [Theory]
    [InlineData("x,y,100.5,100.5.1\n1,1,1,2\n", 3, "MzRepeated")]
    [InlineData("x,y,100.5\n1,1,-4\n", 0, "IntensityNegative")]
    [InlineData("x,y,100.5\n1,1,12", 12, "TableMayBeCutShort")]
    [InlineData("x,y,100.5,PC 760.585\n1,1,1,2\n", 1, "ColumnNotMz")]
    [InlineData("x,y,n/a,100.5\n1,1,2,1\n", 1, "ColumnNotMz")]
    [InlineData("x,y,100.5,Inf\n1,1,1,2\n", 1, "ColumnNotMz")]
    [InlineData("x,y,#REF!,100.5\n1,1,2,1\n", 1, "ColumnNotMz")]
    [InlineData("x,y,100.5,region\n1,1,1,NA\n", 1, "LabelValueMissing")]
    public void A_doubtful_table_is_read_with_a_warning(string text, float value, string warning)
    {
        Assert.Equal([[value]], Import(text).Values());
        Assert.Equal([warning], Work.WarningIds());
    }

    [Theory]
    [InlineData("", "TableEmpty", "is empty")]
    [InlineData("x,y,100\n\n", "TableEmpty", "no rows")]
    [InlineData("PK\u0003\u0004\0\0abcdefgh", "ZipDamaged", "Excel")]
    [InlineData("x,y,region\n1,1,a\n", "HeaderNotFound", "Add-MsiRegion")]
    [InlineData("1,1,0.5,3.2\n2,1,20.5,30.5\n", "HeaderNotFound", "line 1")]
    [InlineData("10.5,2.5,7.5\n11.5,20.5,30.5\n1,2,3\n", "HeaderNotFound", "line 1")]
    [InlineData("x,yy,100.5,200.5,300.5\n1,1,20.5,30.5,40.5\n", "HeaderNotFound", "line 1")]
    [InlineData("x,y,0,1\n1,1,5,6\n", "MzInvalid", "'0' in column 3")]
    [InlineData("x,y,x,100\n1,1,2,5\n", "ColumnRepeated", "columns 1 and 3")]
    [InlineData("x,y,100,\n1,1,5,6\n", "ColumnUnnamed", "column 4")]
    [InlineData("x,y,100,200\n1,1,5,6\n2,1,5\n", "RowLengthWrong", "line 3")]
    [InlineData("x,y,100\n1,1,5,6\n2,1,5,7\n", "RowLengthWrong", "line 2")]
    [InlineData("x,y,100\n1,1,Inf\n", "CellNotNumber", "'Inf' in column 3")]
    [InlineData("x,y,100\n1,1,1e39\n", "CellNotNumber", "too large")]
    [InlineData("x;y;100\n1;1;0.5\n2;1;0.5\n3;1;0,5\n", "DecimalMarksMixed", "line 4")]
    [InlineData("x,y,100\n1,,5\n", "PositionInvalid", "column 2")]
    [InlineData("x,y,100\n1,1,5\n2,1,5\n1,1,6\n", "PositionRepeated", "line 2 and line 4")]
    [InlineData("x,y,100\n0.5,1,5\n1.5,1,5\n3,1,6\n", "PositionsOffGrid", "1.5 is followed by 3")]
    [InlineData("x,y,a,100\n1,1,\"b,5\n2,1,\"c,5\n", "QuoteNotClosed", "line 2")]
    [InlineData("x,y,a,b,100\n1,1,5\" disc,\"b,5\n2,1,c,d,5\n", "QuoteNotClosed", "line 2")]
    [InlineData("x,y,100\n1,1,5\n2,1,\"6", "QuoteNotClosed", "line 3")]
    [InlineData("x,y,\"100\n1,1,5\n", "QuoteNotClosed", "line 1")]
    [InlineData("x,y,100\n1,1,\"1\"2\n", "CellNotNumber", "'\"1\"2' in column 3")]
    [InlineData("m/z;100\nSpot 1;5\nMean;5\n", "PositionInvalid", "'Mean'")]
    public void A_table_that_could_be_misread_is_refused(string text, string id, string phrase) =>
        Expect.Error(id, () => Import(text), "table.csv", phrase);

    [Fact]
    public void The_bladder_reads_as_an_independent_parser_reads_it()
    {
        var expected = Shared.Matrix("data/bladder-dhb");
        var peaks = PeakTableReader.Read(Shared.File("data/bladder-dhb/peaks.csv.gz"), new(), Work);
        var matrix = Attach(peaks, Shared.File("data/bladder-dhb/regions.csv"));
        Assert.Equal(expected.Mz, matrix.Mz);
        Assert.True(expected.Values().Zip(matrix.Values()).All(pair => pair.First.SequenceEqual(pair.Second)));
        Assert.True(expected.Labels["Region"].SequenceEqual(matrix.Labels["Region"]));
        Assert.Empty(Work.Warnings);
    }

    private static PeakMatrix AssertValues(PeakMatrix matrix)
    {
        Assert.Equal([100.05, 200.1], matrix.Mz);
        Assert.Equal([[1f, 3, 5], [2, 4, 6]], matrix.Values());
        Assert.Empty(matrix.Labels);
        return matrix;
    }
}
