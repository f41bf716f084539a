namespace MsiPS.Engine.Formats.Csv;

/// <summary>Fills part of a buffer as <see cref="Stream.Read(byte[], int, int)"/> does: 0 means the end.</summary>
internal delegate int ByteSource(byte[] buffer, int offset, int count);

internal static class ByteSources
{
    /// <summary>Reads until the buffer is full or the source ends, and gives the number of bytes read.</summary>
    public static int Fill(this ByteSource source, byte[] buffer)
    {
        var filled = 0;
        while (filled < buffer.Length)
        {
            var read = source(buffer, filled, buffer.Length - filled);
            if (read == 0)
            {
                break;
            }

            filled += read;
        }

        return filled;
    }

    /// <summary>The source without its first bytes, which are read and dropped on the first call.</summary>
    public static ByteSource StartingAt(this ByteSource source, long start) => (buffer, offset, count) =>
    {
        while (start > 0)
        {
            var dropped = source(buffer, offset, (int)Math.Min(start, count));
            if (dropped == 0)
            {
                return 0;
            }

            start -= dropped;
        }

        return source(buffer, offset, count);
    };

    /// <summary>Puts bytes that were already read back in front of their source.</summary>
    public static ByteSource Prepend(this ByteSource source, byte[] head)
    {
        var first = new MemoryStream(head);
        return (buffer, offset, count) =>
        {
            var read = first.Read(buffer, offset, count);
            return read > 0 ? read : source(buffer, offset, count);
        };
    }
}
