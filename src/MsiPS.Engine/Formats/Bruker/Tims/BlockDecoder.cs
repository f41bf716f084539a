using System.Runtime.CompilerServices;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Bruker.Tims;

/// <summary>Expands a block to the size that the tables give, never further. One serves one thread.</summary>
internal sealed class BlockDecoder(BlockFile file)
{
    /// <summary>
    /// Bytes that do not compress grow by under 1/256 and a header. This leaves room for padding too.
    /// </summary>
    private const int SlackBytes = 1 << 16;

    private readonly ReadAhead source = file.NewReadAhead();
    private ZstdSharp.Decompressor? zstd;
    private byte[] storedBuffer = [];
    private byte[] plainBuffer = [];
    private uint[] valueBuffer = [];

    /// <summary>Of a frame that has an offset.</summary>
    public Block BlockOf(Frame frame) => file.BlockOf(frame, source);

    /// <summary>The bytes of a zstd frame, which hold until the next call.</summary>
    /// <param name="frame">For the error.</param>
    /// <param name="start">In the file.</param>
    /// <param name="length">As stored.</param>
    /// <param name="mostBytes">The most that it may expand to.</param>
    public ReadOnlySpan<byte> Expand(Frame frame, long start, long length, int mostBytes)
    {
        if (length > (2L * mostBytes) + SlackBytes)
        {
            throw file.Damaged(frame, "is far longer than its points need");
        }

        var stored = Buffers.Sized(ref storedBuffer, (int)length);
        source.Read(start, stored);
        try
        {
            // A false count in the tables takes no memory that the block could not fill.
            var room = Math.Min((ulong)mostBytes, ZstdSharp.Decompressor.GetDecompressedSize(stored));
            var plain = Buffers.Sized(ref plainBuffer, (int)room);
            zstd ??= new();
            return plain.Slice(0, zstd.Unwrap(stored, plain));
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // The input is in memory, so whatever the decoder throws says that the bytes are damaged.
            throw file.Damaged(frame, "does not decompress to the size of its points");
        }
    }

    /// <summary>Exactly so many uint32, stored as all their lowest bytes, then all second bytes, and so on.</summary>
    [MethodImpl(Jit.Optimized)]
    public ReadOnlySpan<uint> ExpandPlanes(Frame frame, long start, long length, int count)
    {
        var bytes = Expand(frame, start, length, sizeof(uint) * count);
        if (bytes.Length != sizeof(uint) * count)
        {
            throw file.Damaged(frame, "has fewer points than its tables say");
        }

        var values = Buffers.Sized(ref valueBuffer, count);
        var second = bytes.Slice(count);
        var third = bytes.Slice(2 * count);
        var fourth = bytes.Slice(3 * count);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = bytes[i] | ((uint)second[i] << 8) | ((uint)third[i] << 16) | ((uint)fourth[i] << 24);
        }

        return values;
    }
}
