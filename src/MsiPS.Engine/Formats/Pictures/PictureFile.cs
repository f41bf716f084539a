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
}

/// <summary>
/// Opens a user's picture. Only the PNG and JPEG decoders ever run, they skip metadata, and the size is checked
/// before decoding.
/// </summary>
internal static class PictureFile
{
    /// <summary>Decoded, these take 400 MB, or 800 MB at 16 bits a channel.</summary>
    public const long MostPixels = 100_000_000;

    /// <summary>The most that a JPEG can state. A PNG is held to the same.</summary>
    private const int LongestSide = 65_535;

    /// <summary>By its first bytes; null for any other file.</summary>
    public static PictureKind? KindOf(string path)
    {
        using var file = Open(path);
        int[] firstBytes = [file.ReadByte(), file.ReadByte(), file.ReadByte(), file.ReadByte()];
        return firstBytes switch
        {
            [0x89, 'P', 'N', 'G'] => PictureKind.Png,
            [0xFF, 0xD8, 0xFF, _] => PictureKind.Jpeg,
            _ => null,
        };
    }

    public static Image<TPixel> Load<TPixel>(string path)
        where TPixel : unmanaged, IPixel<TPixel>
    {
        var decoder = DecoderFor(path);
        using var file = Open(path);
        try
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

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    private static IImageDecoder DecoderFor(string path) => KindOf(path) switch
    {
        PictureKind.Png => new PngDecoder { IgnoreMetadata = true },
        PictureKind.Jpeg => new JpegDecoder { IgnoreMetadata = true },
        _ => throw new MsiException(
            "PictureNotSupported", ErrorKind.InvalidData, $"'{path}' is neither PNG nor JPEG. Save it as PNG."),
    };

    private static void CheckSize(string path, int width, int height)
    {
        if ((long)width * height > MostPixels || Math.Max(width, height) > LongestSide)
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
