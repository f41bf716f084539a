using MsiPS.Engine.Storage;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats;
using SixLabors.ImageSharp.Formats.Jpeg;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace MsiPS.Engine.Formats.Pictures;

internal enum PictureKind
{
    Png,
    Jpeg,
    Tiff,
    BigTiff,
}

/// <summary>
/// Opens a user's picture. Only the PNG, JPEG and TIFF decoders ever run, they skip metadata, and the size is
/// checked before decoding.
/// </summary>
internal static class PictureFile
{
    /// <summary>Decoded, these take 400 MB, or 800 MB at 16 bits a channel.</summary>
    public const long MostPixels = 100_000_000;

    /// <summary>The most that a JPEG can state. The others are held to the same.</summary>
    private const int LongestSide = 65_535;

    /// <summary>By its first bytes; null for any other file.</summary>
    public static PictureKind? KindOf(string path)
    {
        using var file = InputFile.Open(path);
        int[] firstBytes = [file.ReadByte(), file.ReadByte(), file.ReadByte(), file.ReadByte()];
        return firstBytes switch
        {
            [0x89, 'P', 'N', 'G'] => PictureKind.Png,
            [0xFF, 0xD8, 0xFF, _] => PictureKind.Jpeg,
            ['I', 'I', 42, 0] or ['M', 'M', 0, 42] => PictureKind.Tiff,
            ['I', 'I', 43, 0] or ['M', 'M', 0, 43] => PictureKind.BigTiff,
            _ => null,
        };
    }

    public static Image<TPixel> Load<TPixel>(string path)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        using var file = InputFile.Open(path);
        try
        {
            return KindOf(path) switch
            {
                PictureKind.Png => Decode<TPixel>(new PngDecoder { IgnoreMetadata = true }, file, path),
                PictureKind.Jpeg => Decode<TPixel>(new JpegDecoder { IgnoreMetadata = true }, file, path),
                PictureKind.Tiff => DecodeTiff<TPixel>(file, path),
                PictureKind.BigTiff => throw NotSupported(path, "is a BigTIFF, which is not read"),
                _ => throw NotSupported(path, "is neither PNG, JPEG nor TIFF"),
            };
        }
        catch (Exception cause) when (cause is not (MsiException or OutOfMemoryException))
        {
            // On damaged input the decoders fail with exceptions of many kinds.
            throw new MsiException(
                "PictureDamaged",
                ErrorKind.InvalidData,
                $"'{path}' is a picture that is cut short or damaged. Copy or save it again.",
                cause);
        }
    }

    private static Image<TPixel> Decode<TPixel>(IImageDecoder decoder, FileStream file, string path)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        var noOtherFormats = new Configuration();
        var size = ((IImageInfoDetector)decoder).Identify(noOtherFormats, file, default);
        CheckSize(path, size.Width, size.Height);
        if (decoder is PngDecoder)
        {
            PngChunks.CheckWhole(file, size.Width, size.Height);
        }

        file.Position = 0;
        return decoder.Decode<TPixel>(noOtherFormats, file, default);
    }

    private static Image<TPixel> DecodeTiff<TPixel>(FileStream file, string path)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        var tiff = new TiffPicture(file);
        CheckSize(path, tiff.Width, tiff.Height);
        if (tiff.UnsupportedFeature() is { } feature)
        {
            throw NotSupported(path, $"is a TIFF with {feature}, which is not read");
        }

        return tiff.Decode<TPixel>();
    }

    private static MsiException NotSupported(string path, string cause) =>
        new("PictureNotSupported", ErrorKind.InvalidData, $"'{path}' {cause}. Save it as PNG.");

    private static void CheckSize(string path, long width, long height)
    {
        if (Math.Max(width, height) > LongestSide || width * height > MostPixels)
        {
            throw new MsiException(
                "PictureTooLarge",
                ErrorKind.LimitsExceeded,
                Invariant($"'{path}' has {width:N0} x {height:N0} pixels; ")
                + Invariant($"the limit is {MostPixels:N0} in all and {LongestSide:N0} a side. ")
                + "Save a smaller copy.");
        }
    }
}
