using System.Buffers.Binary;

namespace MsiPS.Engine.Formats.Pictures;

/// <summary>
/// Walks the chunks of a PNG before it is decoded. ImageSharp 2.1 takes a file that is cut short after its first chunk
/// of image data, and leaves the missing rows blank without an error (491 of 600 rows in a trial).
/// </summary>
internal static class PngChunks
{
    private const int SignatureBytes = 8;

    /// <summary>A chunk is its length, its type, its data and a checksum. All but the data take four bytes.</summary>
    private const int FieldBytes = 4;

    /// <summary>Deflate packs at most 1,032 bytes into one, and a pixel takes at least a bit.</summary>
    private const long MostPixelsInByte = 1032 * 8;

    /// <summary>Fails unless there is one header, data enough for the size that it gives, and an end.</summary>
    public static void CheckWhole(FileStream file, int width, int height)
    {
        var lengthAndType = new byte[2 * FieldBytes];
        var headerCount = 0;
        var imageDataBytes = 0L;

        file.Position = SignatureBytes;
        while (file.Read(lengthAndType, 0, lengthAndType.Length) == lengthAndType.Length)
        {
            long length = BinaryPrimitives.ReadUInt32BigEndian(lengthAndType);
            var type = lengthAndType.AsSpan(FieldBytes);
            var hasEnoughData = imageDataBytes * MostPixelsInByte >= (long)width * height;
            if (type.SequenceEqual("IEND"u8) && headerCount == 1 && hasEnoughData)
            {
                return;
            }

            headerCount += type.SequenceEqual("IHDR"u8) ? 1 : 0;
            imageDataBytes += type.SequenceEqual("IDAT"u8) ? length : 0;
            file.Position += length + FieldBytes;
        }

        throw new InvalidDataException("The PNG's chunks are not whole.");
    }
}
