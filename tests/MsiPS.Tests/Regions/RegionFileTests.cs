using System.Buffers.Binary;
using System.Globalization;
using System.IO.Hashing;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Formats.Pictures;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Tables.Regions;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Tables;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Tests.Regions;

public sealed class RegionFileTests : TableFiles
{
    internal const string Csv = "x,y,region\n1,1,a b\n2,1,a b\n2,2,c\n";
    internal const string SpotList =
        "# flexImaging\n# X-pos Y-pos spot-name region\n"
        + "-10 5 R00X001Y001 a b\n-5 5 R00X002Y001 a b\n-5 0 R01X002Y002 c\n";
    internal const string Pdata =
        "\"run\" \"tissue\"\n\"1\" \"r\" \"a b\"\n\"2\" \"r\" \"a b\"\n\"3\" \"r\" \"\"\n\"4\" \"r\" \"c\"\n";
    internal const string Spots = "# SCiLS\nSpot index;x;y;region\n0;10.5;7.25;a b\n1;30.5;7.25;a b\n3;30.5;27.25;c\n";
    internal const string Xml = """
        <?xml version="1.0"?>
        <ClinProtSpectraImport>
          <Class Name="a&#32;b"><Element Spot="0_R00X001Y001"/><Element Spot="R00X002Y001"/></Class>
          <Class Name="c"><Element Path="d" Spot="R00X002Y002"></Element></Class>
        </ClinProtSpectraImport>
        """;

    internal static PeakMatrix Square { get; } = Matrices.Of([100], 4, (_, _) => 1, width: 2);

    private static PeakMatrix Merged { get; } =
        new PeakMatrix(Square.Data with { Positions = new([1, 2, 1, 2], [1, 1, 1, 1]) })
            .Labelled(pixel => pixel < 2 ? "m1" : "m10", Label.Sample);

    [Theory]
    [InlineData(Csv)]
    [InlineData(SpotList)]
    [InlineData(Xml)]
    [InlineData(Pdata)]
    [InlineData(Spots)]
    [InlineData("\"tissue\"\n\"1\" \"a b\"\n\"2\" \"a b\"\n\"3\" \"\"\n\"4\" \"c\"\n")]
    [InlineData("Regions\nY;X;Tissue\n1;1;a b\n1,0;2;a b\n2;1\n2;2;c\n")]
    [InlineData("spot name,ROI,area\nR00X001Y001,a b,1\nR00X002Y001,a b,1\nR00X002Y002,c,1\n")]
    [InlineData("Dataset,X,Y,Z,Tic,Region\ntest,1,1,,5,a b\ntest,2,1,,5,a b\ntest,2,2,,5,c\nother,1,2,,5,d\n")]
    public void Every_layout_is_recognised(string text)
    {
        Assert.Equal(["a b", "a b", null, "c"], Attach(Square, Write(text)).Labels["Region"]);
        Assert.Empty(Work.Warnings);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Regions_that_are_written_as_rows_read_back(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        string[] names = ["NA", "=A1", "İç", "1,5", " i "];
        var random = new SeededRandom(2);
        var matrix = Matrices.Of([100], 300, (_, _) => 1, width: 17).Labelled(_ => names[random.Next(names.Length)]);
        using var table = new RowTable();
        foreach (var pixel in Enumerable.Range(0, 300).Reverse())
        {
            var region = matrix.Labels["Region"][pixel];
            table.Add([("X", 1 + (pixel % 17)), ("Y", 1 + (pixel / 17)), ("REGION", region), ("Tic", 0.5)]);
        }

        AtomicFile.Write(Folder["rows.csv"], false, stream => table.Write(stream, Work));
        Assert.Equal(matrix.Labels["Region"], Attach(matrix.Labelled(_ => "old"), Folder["rows.csv"]).Labels["Region"]);
    }

    [Theory]
    [InlineData("x,y,region\n1,1,Tumour\n2,1,tumour\n", "RegionNamesAlike")]
    [InlineData("x,y,region\n1,1,Tumour\n2,1,NA\n", "LabelValueMissing")]
    [InlineData("\"x\",\"y\",\"region\"\n1,1,\"Tumour\"\n2,1,NA\n", "")]
    public void Only_doubtful_names_give_a_warning(string text, string warning)
    {
        Assert.Equal("Tumour", Attach(Square, Write(text)).Labels["Region"][0]);
        Assert.Equal(warning, string.Concat(Work.WarningIds()));
    }

    [Fact]
    public void The_real_spot_list_gives_the_same_regions_as_its_CSV()
    {
        var rows = Shared.Rows("data/vibrio-chca/regions.csv");
        int[] Axis(string name) => [.. rows.Select(row => (int)Shared.Number(row[name]))];
        var unplaced = Matrices.Of([100], rows.Count, (_, _) => 1);
        var matrix = new PeakMatrix(unplaced.Data with { Positions = new(Axis("x"), Axis("y")) });
        var expected = rows.Select(row => row["region"]);
        Assert.Equal(expected, Attach(matrix, Shared.File("data/vibrio-chca/spot-list.txt")).Labels["Region"]);
        Assert.Equal(expected, Attach(matrix, Shared.File("data/vibrio-chca/regions.csv")).Labels["Region"]);
        Assert.Empty(Work.Warnings);
    }

    [Fact]
    public void SCiLS_spots_count_from_zero_and_give_positions_and_a_region_for_each_file()
    {
        var left = Write(
            "Spot index;x;y\n3;3438.2888183594;9799.4345703125\n6;3438.2888183594;9879.4345703125\n", "left.csv");
        var right = Write("Spot index;x;y\n4;3478.2888183594;9839.4345703125\n", "right.csv");
        var matrix = Attach(Import(PeakTableTests.Scils), left, right);
        Assert.Equal([(1, 1), (2, 2), (1, 3)], matrix.Data.Positions.X.Zip(matrix.Data.Positions.Y));
        Assert.Equal(40, matrix.PixelSize);
        Assert.Equal(["left", "right", "left"], matrix.Labels["Region"]);
        Assert.Empty(Work.Warnings);
        Assert.Equal(["right", null], Attach(PixelSelection.Keep(matrix, [1, 2], Work), right).Labels["Region"]);

        Work = new();
        Assert.False(Attach(Import(PeakTableTests.Scils), left).Data.Positions.AreKnown);
        Assert.Equal(["PositionsUnknown"], Work.WarningIds());
        Expect.Error("PositionsUnknown", () => Attach(Import(PeakTableTests.Scils), Write(Csv, "r.csv")), "-SpotPath");
    }

    [Theory]
    [InlineData(
        "x,y,region\n11,21,a\n12,25,b\n",
        "RegionsMatchNoPixel",
        "x 11 to 12, y 21 to 25, and the pixels have x 1 to 2, y 1 to 2")]
    [InlineData("Spot index;x;y\n7;1;1\n", "RegionsMatchNoPixel", "spots 8 to 8")]
    [InlineData("Spot index;x;y\n0;10;10\n1;20;10\n2;30;10\n", "SpotsDoNotFit", "whole data set")]
    [InlineData("x,y,region\n1,1,a\n1,1,b\n", "RegionsOverlap", "'a' and 'b' at x 1, y 1")]
    [InlineData("x,y,region\n1.5,1,a\n", "PositionInvalid", "line 2")]
    [InlineData("x,y,region\n1,1,a\n2,1", "RowLengthWrong", "cut short")]
    [InlineData("x,y,one,two\n1,1,a,b\n", "RegionColumnNotFound", "-Column")]
    [InlineData("col,row,region\n1,1,a\n1,2,a\n2,1,b\n2,2,b\n", "HeaderNotFound", "x, y and region")]
    [InlineData("x,y,region,sample\n1,1,a,p\n1,1,b,q\n", "RegionSampleUnknown", "'p', 'q'")]
    [InlineData("\"a\"\n\"1\" \"b\"\n", "RegionCountWrong", "4 pixels")]
    [InlineData(SpotList + "-5 0 R01X00", "PositionInvalid", "line 6")]
    [InlineData(
        "<ClinProtSpectraImport><Class Name='a'><Element Spot='R00X001Y001'/>", "RegionXmlInvalid", "cut short")]
    [InlineData("<ClinProtSpectraImport/>", "RegionXmlInvalid", "no Class")]
    [InlineData("<ImagingSequence/>", "RegionXmlInvalid", "no Area")]
    [InlineData("<!DOCTYPE a [<!ENTITY b 'c'>]><ClinProtSpectraImport/>", "DtdRefused", "DOCTYPE")]
    public void A_file_that_does_not_fit_is_refused(string text, string id, string phrase) =>
        Expect.Error(id, () => Attach(Square, Write(text)), "table.csv", phrase);

    [Fact]
    public void A_partial_match_warns_and_spots_a_file_that_counts_from_zero()
    {
        Attach(Square, Write("x,y,region\n0,0,a\n1,1,b\n"));
        Assert.Matches(
            "1 of the 2 positions.*x 0 to 1.*count from 0.*RegionsMatchInPart", Assert.Single(Work.Warnings).Text);
    }

    [Fact]
    public void A_pixel_that_two_files_claim_goes_to_neither()
    {
        var first = Write("x,y\n1,1\n2,1\n", "a.csv");
        var second = Write("x,y\n2,1\n1,2\n", "b.csv");
        Assert.Equal(["a", null, "b", null], Attach(Square, first, second).Labels["Region"]);
        Assert.Equal(["RegionsOverlap"], Work.WarningIds());
    }

    [Fact]
    public void Regions_of_a_merged_matrix_go_to_the_sample_that_is_named()
    {
        const string first = "x,y,region\n1,1,a\n";
        var old = Merged.Labelled(_ => "old");
        Assert.Equal(
            [null, "a", "b", null], Attach(old, Write("Sample,x,y,region\nM1,2,1,a\nm10,1,1,b\n")).Labels["Region"]);
        Assert.Equal(["old", "old", "a", null], Attach(old, Write(first, "m10.regions.csv")).Labels["Region"]);
        Assert.Equal(["a", null, "old", "old"], Attach(old, [Write(first)], new(), sample: "m1").Labels["Region"]);
        Assert.Equal(["LabelReplaced"], Work.WarningIds());
        Expect.Error("RegionSampleUnknown", () => Attach(Merged, Write(first)), "-Sample");
        Expect.Error(
            "RegionSampleUnknown", () => Attach(Merged, Write("Sample,x,y,region\nother,1,1,a\n")), "'m1', 'm10'");
    }

    [Fact]
    public void Planes_are_told_apart_by_z()
    {
        var stack = new PeakMatrix(Square.Data with { Positions = new([1, 2, 1, 2], [1, 1, 1, 1], [1, 1, 2, 2]) });
        Assert.Equal([null, null, "a", null], Attach(stack, Write("x,y,z,region\n1,1,2,a\n")).Labels["Region"]);
        Assert.Equal(["a", null, "a", null], Attach(stack, Write("x,y,region\n1,1,a\n")).Labels["Region"]);
        Assert.Equal(["RegionsOnEveryPlane"], Work.WarningIds());
    }

    [Fact]
    public void The_column_follows_the_label_unless_one_is_named()
    {
        string[] file = [Write("x,y,region,grade\n1,1,a,3\n")];
        Assert.Equal("3", Attach(Square, file, new RegionColumn("Grade")).Labels["Grade"][0]);
        Assert.Equal("a", Attach(Square, file, new RegionColumn("Grade", "region")).Labels["Grade"][0]);
    }

    [Fact]
    public void An_enlarged_mask_gives_each_pixel_its_commonest_colour()
    {
        Rgba32[] colours = [new(255, 0, 0), new(0, 0, 0), new(9, 9, 9, 0), new(0, 128, 255)];
        var mask = Png(6, 6, (x, y) =>
            (x, y) is (0, 0) or (1, 1) ? new Rgba32(1, 2, 3) : colours[(x / 3) + (y / 3 * 2)]);
        Assert.Equal(["#FF0000", null, null, "#0080FF"], Attach(Square, Write(mask)).Labels["Region"]);
        Expect.Error("MaskSizeWrong", () => Attach(Square, Write(Png(4, 2, (_, _) => colours[0]))), "4 x 2", "2 x 2");
    }

    [Fact]
    public void Greys_of_8_or_16_bits_are_named_by_their_number()
    {
        var eightBits = Png(2, 2, (x, y) => new L8((byte)(x + (2 * y))));
        Assert.Equal([null, "1", "2", "3"], Attach(Square, Write(eightBits)).Labels["Region"]);
        var sixteenBits = Png(2, 2, (x, y) => new L16((ushort)(x + (300 * y))));
        Assert.Equal([null, "1", "300", "301"], Attach(Square, Write(sixteenBits)).Labels["Region"]);
    }

    [Fact]
    public void A_picture_that_is_lossy_cut_short_or_huge_is_refused()
    {
        var png = Png(2, 2, (_, _) => new L8(1));
        Assert.All(Enumerable.Range(4, png.Length - 8), length =>
            Expect.Error("PictureDamaged", () => Attach(Square, Write(png[..length]))));
        using var photo = new Image<L8>(2, 2);
        photo.SaveAsJpeg(Folder["photo.jpg"]);
        Expect.Error("MaskNotPng", () => Attach(Square, Folder["photo.jpg"]));
        using var loaded = PictureFile.Load<Rgba32>(Folder["photo.jpg"]);
        Assert.Equal(2, loaded.Width);

        png[18] = png[22] = 0xC0;
        BinaryPrimitives.WriteUInt32BigEndian(png.AsSpan(29), Crc32.HashToUInt32(png.AsSpan(12, 17)));
        Expect.Error("PictureTooLarge", () => Attach(Square, Write(png)), "49,154 x 49,154");
    }

    internal static byte[] Png<TPixel>(int width, int height, Func<int, int, TPixel> colour)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        var pixels = Enumerable.Range(0, width * height).Select(at => colour(at % width, at / width)).ToArray();
        using var image = Image.LoadPixelData(pixels, width, height);
        var stream = new MemoryStream();
        image.SaveAsPng(stream);
        return stream.ToArray();
    }
}
