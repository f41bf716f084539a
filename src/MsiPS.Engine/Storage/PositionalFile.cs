#if NETFRAMEWORK
using System.Buffers;
#endif

namespace MsiPS.Engine.Storage;

/// <summary>A file that several threads read and write at offsets of their own.</summary>
/// <param name="stream">Opened with no buffer. It is closed with this object.</param>
internal sealed class PositionalFile(FileStream stream) : IDisposable
{
#if NETFRAMEWORK
    /// <summary>.NET Framework moves only arrays, so spans pass through a pooled one of at most this size.</summary>
    private const int ChunkBytes = 1 << 20;
#else
    private readonly Microsoft.Win32.SafeHandles.SafeFileHandle handle = stream.SafeFileHandle;
#endif

    public long Length => stream.Length;

    public static PositionalFile OpenRead(string path) => new(InputFile.Open(path, bufferBytes: 1));

    /// <summary>Fills the whole buffer, or throws <see cref="EndOfStreamException"/>.</summary>
    public void Read(long offset, Span<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            var count = ReadSome(offset, buffer);
            if (count == 0)
            {
                throw new EndOfStreamException($"'{stream.Name}' became shorter while it was being read.");
            }

            offset += count;
            buffer = buffer.Slice(count);
        }
    }

    public void Dispose() => stream.Dispose();

#if NETFRAMEWORK
    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        var chunk = ArrayPool<byte>.Shared.Rent(Math.Min(bytes.Length, ChunkBytes));
        lock (stream)
        {
            stream.Position = offset;
            for (var done = 0; done < bytes.Length; done += chunk.Length)
            {
                var count = Math.Min(chunk.Length, bytes.Length - done);
                bytes.Slice(done, count).CopyTo(chunk);
                stream.Write(chunk, 0, count);
            }
        }

        ArrayPool<byte>.Shared.Return(chunk);
    }

    private int ReadSome(long offset, Span<byte> buffer)
    {
        var count = Math.Min(buffer.Length, ChunkBytes);
        var chunk = ArrayPool<byte>.Shared.Rent(count);
        lock (stream)
        {
            stream.Position = offset;
            count = stream.Read(chunk, 0, count);
        }

        chunk.AsSpan(0, count).CopyTo(buffer);
        ArrayPool<byte>.Shared.Return(chunk);
        return count;
    }
#else
    public void Write(long offset, ReadOnlySpan<byte> bytes) => RandomAccess.Write(handle, bytes, offset);

    private int ReadSome(long offset, Span<byte> buffer) => RandomAccess.Read(handle, buffer, offset);
#endif
}
