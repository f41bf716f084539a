using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using K4os.Compression.LZ4;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Expands an array to exactly the size that the header gives, and never further. One serves one thread.</summary>
internal sealed class Decompressor
{
    private ZstdSharp.Decompressor? zstd;

    public bool TryExpand(Codec codec, byte[] stored, int storedLength, byte[] plain, int plainLength)
    {
        try
        {
            return codec switch
            {
                Codec.Zlib => Inflate(stored, storedLength, plain, plainLength),
                Codec.Lz4 => Lz4(stored.AsSpan(0, storedLength), plain.AsSpan(0, plainLength)),
                Codec.Zstd => Zstd(stored.AsSpan(0, storedLength), plain.AsSpan(0, plainLength)),
                _ => Xz(stored, storedLength, plain, plainLength),
            };
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            // The input is in memory, so whatever a decoder throws says that the bytes are damaged.
            return false;
        }
    }

    /// <summary>RFC 1950: two bytes of header, deflated data, and an Adler-32 checksum.</summary>
    private static bool Inflate(byte[] stored, int storedLength, byte[] plain, int plainLength)
    {
        const int headerBytes = 2, checksumBytes = 4;
        if (storedLength < headerBytes + checksumBytes || BinaryPrimitives.ReadUInt16BigEndian(stored) % 31 != 0)
        {
            return false;
        }

        using var stream = new DeflateStream(new MemoryStream(stored, headerBytes, storedLength - headerBytes), CompressionMode.Decompress);
        return Fills(stream, plain, plainLength)
            && Adler32(plain.AsSpan(0, plainLength)) == BinaryPrimitives.ReadUInt32BigEndian(stored.AsSpan(storedLength - checksumBytes));
    }

    private static bool Lz4(ReadOnlySpan<byte> stored, Span<byte> plain) => LZ4Codec.Decode(stored, plain) == plain.Length;

    private static bool Xz(byte[] stored, int storedLength, byte[] plain, int plainLength)
    {
        ShrinkXzDictionary(stored.AsSpan(0, storedLength), plainLength);
        using var stream = new SharpCompress.Compressors.Xz.XZStream(new MemoryStream(stored, 0, storedLength));
        return Fills(stream, plain, plainLength);
    }

    /// <summary>
    /// The decoder allocates the dictionary that the first block asks for: 8 MB by default and up to 4 GB, for every array. One as large as
    /// the result always suffices, so the block header is rewritten to ask for that (The .xz File Format, 3.1 and 5.3.1).
    /// </summary>
    private static void ShrinkXzDictionary(Span<byte> stream, int plainLength)
    {
        const int streamHeaderBytes = 12, smallestDictionary = 4096;
        var header = stream.Slice(streamHeaderBytes, 4 * stream[streamHeaderBytes]);
        var checksum = stream.Slice(streamHeaderBytes + header.Length, 4);

        // The LZMA2 filter comes last: its id 0x21, a length of 1, the dictionary's code, and then only padding.
        var filter = header.LastIndexOf("\x21\x01"u8);
        if (filter >= 0 && Crc32.HashToUInt32(header) == BinaryPrimitives.ReadUInt32LittleEndian(checksum))
        {
            var doublings = (int)Math.Ceiling(Math.Log(Math.Max(1, (double)plainLength / smallestDictionary), 2));
            header[filter + 2] = (byte)Math.Min(header[filter + 2], 2 * doublings);
            Crc32.Hash(header, checksum);
        }
    }

    private static bool Fills(Stream stream, byte[] plain, int length)
    {
        var filled = 0;
        while (filled < length && stream.Read(plain, filled, length - filled) is > 0 and var count)
        {
            filled += count;
        }

        return filled == length && stream.ReadByte() < 0;
    }

    [MethodImpl(Jit.Optimized)]
    private static uint Adler32(ReadOnlySpan<byte> bytes)
    {
        const int modulus = 65521, longestRun = 5552;
        var (low, high) = (1u, 0u);
        for (var start = 0; start < bytes.Length; start += longestRun)
        {
            foreach (var each in bytes.Slice(start, Math.Min(longestRun, bytes.Length - start)))
            {
                low += each;
                high += low;
            }

            (low, high) = (low % modulus, high % modulus);
        }

        return (high << 16) | low;
    }

    private bool Zstd(ReadOnlySpan<byte> stored, Span<byte> plain) => (zstd ??= new()).Unwrap(stored, plain) == plain.Length;
}
