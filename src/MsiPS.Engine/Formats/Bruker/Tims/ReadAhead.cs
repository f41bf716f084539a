using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>
/// Serves small reads from one large one. Frames are a few kilobytes each, and a disk or a share takes as long for
/// those as for a hundred of them. One serves one thread.
/// </summary>
internal sealed class ReadAhead(PositionalFile file, long fileLength)
{
    private const int WindowBytes = 1 << 18;

    private byte[] window = [];
    private long start;
    private int length;

    /// <summary>The bytes must lie within the file.</summary>
    public void Read(long offset, Span<byte> bytes)
    {
        if (bytes.Length > WindowBytes)
        {
            file.Read(offset, bytes);
            return;
        }

        if (offset < start || offset + bytes.Length > start + length)
        {
            var count = (int)Math.Min(WindowBytes, fileLength - offset);
            length = 0;
            file.Read(offset, Buffers.Sized(ref window, count));
            start = offset;
            length = count;
        }

        window.AsSpan((int)(offset - start), bytes.Length).CopyTo(bytes);
    }
}
