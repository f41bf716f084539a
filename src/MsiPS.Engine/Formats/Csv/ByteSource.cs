using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Fills part of a buffer as <see cref="Stream.Read(byte[], int, int)"/> does: 0 means the end.</summary>
internal delegate int ByteSource(byte[] buffer, int offset, int count);

internal static class ByteSources
{
    /// <summary>Reads until the buffer is full or the source ends.</summary>
    public static int Fill(this ByteSource source, byte[] buffer)
    {
        var filled = 0;
        for (int read; filled < buffer.Length && (read = source(buffer, filled, buffer.Length - filled)) > 0;)
        {
            filled += read;
        }

        return filled;
    }

    /// <summary>Puts bytes that were already read back in front of their source.</summary>
    public static ByteSource After(this ByteSource source, byte[] head, int start, int end)
    {
        var first = new MemoryStream(head, start, end - start);
        return (buffer, offset, count) => first.Read(buffer, offset, count) is > 0 and var read ? read : source(buffer, offset, count);
    }

    public static ByteSource ToUtf8(this ByteSource source, Encoding encoding)
    {
        var (decoder, encoder) = (encoding.GetDecoder(), Encoding.UTF8.GetEncoder());
        var raw = new byte[1 << 14];
        var text = new char[encoding.GetMaxCharCount(raw.Length)];
        var utf8 = new byte[Encoding.UTF8.GetMaxByteCount(text.Length)];
        var (given, held, isAtEnd) = (0, 0, false);
        return (buffer, offset, count) =>
        {
            while (given == held && !isAtEnd)
            {
                var read = source(raw, 0, raw.Length);
                isAtEnd = read == 0;
                (given, held) = (0, encoder.GetBytes(text, 0, decoder.GetChars(raw, 0, read, text, 0, isAtEnd), utf8, 0, isAtEnd));
            }

            count = Math.Min(count, held - given);
            Buffer.BlockCopy(utf8, given, buffer, offset, count);
            given += count;
            return count;
        };
    }
}
