using System.Buffers.Binary;

namespace MsiPS.Engine.Formats.Pictures;

/// <summary>The decoder leaves the missing rows of a PNG blank without a word, so its chunks are walked first.</summary>
internal static class PngChunks
{
    private const int SignatureBytes = 8;

    /// <summary>Deflate packs at most 1,032 bytes into one, and a pixel takes at least a bit.</summary>
    private const long MostPixelsInByte = 1032 * 8;

    /// <summary>Fails unless there is one header, data enough for the size that it gives, and an end.</summary>
    public static void CheckWhole(FileStream file, int width, int height)
    {
        var head = new byte[8];
        var (headers, dataBytes) = (0, 0L);
        for (file.Position = SignatureBytes; file.Read(head, 0, head.Length) == head.Length;)
        {
            var length = BinaryPrimitives.ReadUInt32BigEndian(head);
            var type = head.AsSpan(4);
            if (type.SequenceEqual("IEND"u8) && headers == 1 && dataBytes * MostPixelsInByte >= (long)width * height)
            {
                return;
            }

            headers += type.SequenceEqual("IHDR"u8) ? 1 : 0;
            dataBytes += type.SequenceEqual("IDAT"u8) ? length : 0;
            file.Position += length + 4L;
        }

        throw new InvalidDataException("The PNG's chunks are not whole.");
    }
}
