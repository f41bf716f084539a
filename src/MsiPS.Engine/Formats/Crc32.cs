using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats;

/// <summary>The checksum of gzip and zip (RFC 1952, section 8), eight bytes a step.</summary>
internal static class Crc32
{
    private static readonly uint[] Slices = NewSlices();

    /// <summary>The checksum of what came before, which is 0 for nothing, extended by more bytes.</summary>
    [MethodImpl((MethodImplOptions)512)]
    public static uint Append(uint checksum, ReadOnlySpan<byte> bytes)
    {
        var (table, crc, at) = (Slices, ~checksum, 0);
        for (; at + 8 <= bytes.Length; at += 8)
        {
            var word = BinaryPrimitives.ReadUInt64LittleEndian(bytes.Slice(at)) ^ crc;
            crc = table[1792 + (byte)word] ^ table[1536 + (byte)(word >> 8)] ^ table[1280 + (byte)(word >> 16)] ^ table[1024 + (byte)(word >> 24)]
                ^ table[768 + (byte)(word >> 32)] ^ table[512 + (byte)(word >> 40)] ^ table[256 + (byte)(word >> 48)] ^ table[word >> 56];
        }

        for (; at < bytes.Length; at++)
        {
            crc = table[(byte)(crc ^ bytes[at])] ^ (crc >> 8);
        }

        return ~crc;
    }

    private static uint[] NewSlices()
    {
        var table = new uint[8 * 256];
        for (var i = 0; i < table.Length; i++)
        {
            var crc = i < 256 ? (uint)i : table[i - 256];
            for (var bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
            }

            table[i] = crc;
        }

        return table;
    }
}
