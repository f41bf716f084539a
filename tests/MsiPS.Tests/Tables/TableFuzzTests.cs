using System.Text;
using MsiPS.Engine.Compounds;
using MsiPS.Engine.Formats.Pictures;
using MsiPS.Tests.Regions;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Tests.Tables;

public sealed class TableFuzzTests : TableFiles
{
    private const string Ours = "x,y,z,Region,100.05,X200.1\n1,1,1,\"a, b\",1.5,NA\n2,1,2,c,3e4,0\n";

    [Fact]
    public void Peak_tables_give_a_matrix_or_our_own_error()
    {
        string[] texts =
        [
            Ours, "sep=;\nx;y;100,05\n0,5;1;1.234,5\n1,5;1;2\n", "\"x\" \"y\" \"100\"\n\"1\" 1 1 5\n",
            PeakTableTests.Scils, PeakTableTests.ScilsTransposed, PeakTableTests.Metaspace, PeakTableTests.Waters,
        ];
        Fuzzer.Run(
            [.. texts.Select(Utf8), Gzip(Utf8(Ours)), Encoding.Unicode.GetBytes(Ours)],
            bytes => Assert.All(
                Import(bytes).Values().SelectMany(column => column),
                value => Assert.InRange(value, 0, float.MaxValue)));
    }

    [Fact]
    public void Region_files_give_a_label_or_our_own_error()
    {
        string[] texts =
        [
            RegionFileTests.Csv, RegionFileTests.SpotList, RegionFileTests.Xml, RegionFileTests.Pdata,
            RegionFileTests.Spots,
        ];
        Fuzzer.Run(
            [.. texts.Select(Utf8)],
            bytes => Assert.NotEmpty(Attach(RegionFileTests.Square, Write(bytes)).Labels["Region"].Values));
    }

    [Fact]
    public void Spots_files_give_positions_or_our_own_error()
    {
        var spectra = Import(PeakTableTests.Scils);
        Fuzzer.Run(
            [Utf8("Spot index;x;y\n3;10.5;7.25\n4;30.5;7.25\n6;30.5;27.25\n")],
            bytes => Assert.NotEmpty(Attach(spectra, Write(bytes)).Labels["Region"].Values));
    }

    [Fact]
    public void Masks_give_a_label_or_our_own_error() => Fuzzer.Run(
        [
            RegionFileTests.Png(4, 4, (x, y) => new Rgba32((byte)(x * 60), 9, (byte)y)),
            RegionFileTests.Png(2, 2, (x, _) => new L16((ushort)x)),
        ],
        bytes => Assert.NotEmpty(Attach(RegionFileTests.Square, Write(bytes)).Labels["Region"].Values));

    [Fact]
    public void Photographs_give_a_picture_or_our_own_error()
    {
        using var photo = new Image<Rgba32>(9, 9, new Rgba32(200, 30, 90));
        photo.SaveAsJpeg(Folder["photo.jpg"]);
        Fuzzer.Run([File.ReadAllBytes(Folder["photo.jpg"])], bytes => PictureFile.Load<Rgba32>(Write(bytes)).Dispose());
    }

    [Fact]
    public void Compound_tables_give_matches_or_our_own_error()
    {
        var matrix = Matrices.Of([104.107, 181.0707, 182.074], 4, (pixel, ion) => pixel + ion);
        byte[][] samples =
        [
            Utf8("Name,Formula,Mass\nglucose,C6H12O6,180.0634\ncholine,C5H14NO+,\n\"a, b\",(CH2)nR,103.0997\n"),
            Utf8("name;m/z\na;181,0707\n"),
        ];
        Fuzzer.Run(samples, bytes =>
        {
            var search = new CompoundSearch(matrix, CompoundTable.Read(Write(bytes), new(), Work), new(), Work);
            Assert.All(search.Find([0, 1, 2], Work), match => Assert.InRange(match.MassErrorPpm, -20.01, 20.01));
        });
    }
}
