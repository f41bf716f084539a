using System.Buffers.Binary;
using MsiPS.Engine.Formats.Pictures;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Tiff;
using SixLabors.ImageSharp.Formats.Tiff.Constants;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Tests.Formats;

public sealed class TiffTests : TableFiles
{
    private const int Width = 21;
    private const int Height = 19;

    [Theory]
    [InlineData(TiffCompression.None, 0)]
    [InlineData(TiffCompression.Lzw, 0)]
    [InlineData(TiffCompression.Deflate, 0)]
    [InlineData(TiffCompression.PackBits, 0)]
    [InlineData(TiffCompression.Jpeg, 8)]
    public void Strips_are_read_in_every_usual_compression(TiffCompression compression, int levels) =>
        AssertTrue(Encoded(compression), levels);

    [Fact]
    public void Big_endian_tiles_are_read_and_later_pictures_are_never_visited() => AssertTrue(Tiled(), levels: 0);

    [Theory]
    [InlineData(256, 70_000, "PictureTooLarge")]
    [InlineData(257, uint.MaxValue, "PictureTooLarge")]
    [InlineData(256, 60_000, "PictureDamaged")]
    [InlineData(322, 0, "PictureDamaged")]
    [InlineData(259, 34712, "PictureNotSupported")]
    [InlineData(262, 5, "PictureNotSupported")]
    [InlineData(277, 2, "PictureNotSupported")]
    [InlineData(258, 32, "PictureNotSupported")]
    public void A_false_or_unusual_field_is_refused_before_decoding(int field, uint value, string id) =>
        Expect.Error(id, () => Load(Tiled(field, value)));

    [Fact]
    public void A_file_that_is_cut_short_is_refused() => Expect.Error("PictureDamaged", () => Load(Tiled()[..^1]));

    [Fact]
    public void Damaged_files_give_a_picture_or_our_own_error()
    {
        TiffCompression[] compressions =
            [TiffCompression.Lzw, TiffCompression.Deflate, TiffCompression.PackBits, TiffCompression.Jpeg];
        Fuzzer.Run([Tiled(), .. compressions.Select(Encoded)], bytes => Load(bytes).Dispose());
    }

    private static Rgb24 Truth(int x, int y) => new((byte)(5 * x), (byte)(6 * y), (byte)(200 - x - y));

    private static byte[] Encoded(TiffCompression compression)
    {
        using var picture = new Image<Rgb24>(Width, Height);
        for (var i = 0; i < Width * Height; i++)
        {
            picture[i % Width, i / Width] = Truth(i % Width, i / Width);
        }

        var file = new MemoryStream();
        picture.Save(file, new TiffEncoder { Compression = compression });
        return file.ToArray();
    }

    /// <summary>By TIFF 6.0: four tiles of 16 by 16, and a directory that names itself as the next.</summary>
    private static byte[] Tiled(int changedField = 0, uint changedValue = 0)
    {
        const uint arrays = 8 + 2 + (10 * 12) + 4;
        const uint tiles = arrays + (11 * 4);
        const uint tileBytes = 16 * 16 * 3;
        (int Field, uint Count, uint Value)[] entries =
        [
            (256, 1, Width), (257, 1, Height), (258, 3, arrays), (259, 1, 1), (262, 1, 2), (277, 1, 3), (322, 1, 16),
            (323, 1, 16), (324, 4, arrays + 12), (325, 4, arrays + 28),
        ];
        static byte[] Long(uint value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

        List<byte> bytes = [.. "MM\0*"u8, .. Long(8), 0, 10];
        foreach (var entry in entries)
        {
            var (field, count, value) = entry.Field == changedField ? (changedField, 1, changedValue) : entry;
            bytes.AddRange([.. Long(((uint)field << 16) + 4), .. Long(count), .. Long(value)]);
        }

        uint[] offsets = [tiles, tiles + tileBytes, tiles + (2 * tileBytes), tiles + (3 * tileBytes)];
        uint[] numbers = [8, 8, 8, 8, .. offsets, tileBytes, tileBytes, tileBytes, tileBytes];
        bytes.AddRange(numbers.SelectMany(Long));
        for (var i = 0; i < 4 * 256; i++)
        {
            var color = Truth((i / 256 % 2 * 16) + (i % 16), (i / 512 * 16) + (i % 256 / 16));
            bytes.AddRange([color.R, color.G, color.B]);
        }

        return [.. bytes];
    }

    private Image<Rgb24> Load(byte[] bytes) => PictureFile.Load<Rgb24>(Write(bytes, "photo.tif"));

    private void AssertTrue(byte[] bytes, int levels)
    {
        using var picture = Load(bytes);
        Assert.Equal((Width, Height), (picture.Width, picture.Height));
        for (var i = 0; i < Width * Height; i++)
        {
            var read = picture[i % Width, i / Width];
            var truth = Truth(i % Width, i / Width);
            int[] errors = [read.R - truth.R, read.G - truth.G, read.B - truth.B];
            Assert.InRange(errors.Max(Math.Abs), 0, levels);
        }
    }
}
