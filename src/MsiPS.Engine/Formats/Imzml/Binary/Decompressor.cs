using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using K4os.Compression.LZ4;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Expands an array to exactly the size that the header gives, never further. One serves one thread.</summary>
internal sealed class Decompressor
{
    private readonly ICSharpCode.SharpZipLib.Checksum.Adler32 adler = new();
    private ZstdSharp.Decompressor? zstd;

    /// <summary>False where the bytes are damaged, or expand to another size. It may overwrite them.</summary>
    public bool TryExpand(Codec codec, ArraySegment<byte> stored, ArraySegment<byte> plain)
    {
        try
        {
            return codec switch
            {
                Codec.Zlib => ExpandZlib(stored, plain),
                Codec.Lz4 => LZ4Codec.Decode(stored.AsSpan(), plain.AsSpan()) == plain.Count,
                Codec.Zstd => ExpandZstd(stored, plain),
                _ => ExpandXz(stored, plain),
            };
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // The input is in memory, so whatever a decoder throws says that the bytes are damaged.
            return false;
        }
    }

    private static bool ExpandXz(ArraySegment<byte> stored, ArraySegment<byte> plain)
    {
        ShrinkXzDictionary(stored.AsSpan(), plain.Count);
        using var stream = new SharpCompress.Compressors.Xz.XZStream(StreamOf(stored, skipped: 0));
        return FillsExactly(stream, plain);
    }

    /// <summary>
    /// The decoder allocates the dictionary that the first block asks for: 8 MB by default and up to 4 GB, for every
    /// array. One as large as the result always suffices, so the block header is rewritten to ask for that (The .xz
    /// File Format, 3.1 and 5.3.1).
    /// </summary>
    private static void ShrinkXzDictionary(Span<byte> stream, int plainLength)
    {
        const int streamHeaderBytes = 12;
        const int smallestDictionaryBytes = 4096;

        // The block header's first byte gives its length in words, and its CRC-32 follows it.
        var blockHeader = stream.Slice(streamHeaderBytes, sizeof(uint) * stream[streamHeaderBytes]);
        var checksum = stream.Slice(streamHeaderBytes + blockHeader.Length, sizeof(uint));
        var isIntact = Crc32.HashToUInt32(blockHeader) == BinaryPrimitives.ReadUInt32LittleEndian(checksum);

        // The LZMA2 filter comes last: its id 0x21, a length of 1, the dictionary's code, and then only padding.
        var filterStart = "\x21\x01"u8;
        var filter = blockHeader.LastIndexOf(filterStart);
        if (filter < 0 || !isIntact)
        {
            return;
        }

        // The code 0 stands for the smallest dictionary, and every two steps double it.
        var timesSmallest = Math.Max(1, (double)plainLength / smallestDictionaryBytes);
        var doublings = (int)Math.Ceiling(Math.Log(timesSmallest, 2));
        var code = filter + filterStart.Length;
        blockHeader[code] = (byte)Math.Min(blockHeader[code], 2 * doublings);
        Crc32.Hash(blockHeader, checksum);
    }

    private static MemoryStream StreamOf(ArraySegment<byte> bytes, int skipped) =>
        new(bytes.Array!, bytes.Offset + skipped, bytes.Count - skipped);

    /// <summary>Throws where the stream ends too early.</summary>
    private static bool FillsExactly(Stream stream, ArraySegment<byte> plain)
    {
        stream.ReadExactly(plain.Array!, plain.Offset, plain.Count);
        return stream.ReadByte() < 0;
    }

    /// <summary>RFC 1950: two bytes of header, which are a multiple of 31; deflated data; and their Adler-32.</summary>
    /// <remarks>
    /// .NET Framework has no ZLibStream, and SharpZipLib's Inflater took 2.0 to 2.6 times as long on float32 spectra.
    /// So only the checksum is SharpZipLib's.
    /// </remarks>
    private bool ExpandZlib(ArraySegment<byte> stored, ArraySegment<byte> plain)
    {
        const int headerBytes = 2;
        const int headerDivisor = 31;
        const int checksumBytes = 4;

        var bytes = stored.AsSpan();
        if (bytes.Length < headerBytes + checksumBytes)
        {
            return false;
        }

        var hasValidHeader = BinaryPrimitives.ReadUInt16BigEndian(bytes) % headerDivisor == 0;
        using var stream = new DeflateStream(StreamOf(stored, skipped: headerBytes), CompressionMode.Decompress);
        if (!hasValidHeader || !FillsExactly(stream, plain))
        {
            return false;
        }

        adler.Reset();
        adler.Update(plain);
        return adler.Value == BinaryPrimitives.ReadUInt32BigEndian(bytes.Slice(bytes.Length - checksumBytes));
    }

    private bool ExpandZstd(ArraySegment<byte> stored, ArraySegment<byte> plain)
    {
        zstd ??= new();
        return zstd.Unwrap(stored.AsSpan(), plain.AsSpan()) == plain.Count;
    }
}
