using System.IO.Compression;
using System.IO.Hashing;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>Reads one entry from start to end, and checks its CRC with the last byte.</summary>
/// <param name="archive">Stands at the entry's content, and stays open.</param>
/// <param name="entry">The entry.</param>
internal sealed class ZipEntryReader(Stream archive, ZipEntry entry) : IDisposable
{
    private readonly DeflateStream? inflater = entry.IsDeflated ? new(archive, CompressionMode.Decompress, leaveOpen: true) : null;
    private readonly Crc32 crc = new();

    public long Remaining { get; private set; } = entry.Length;

    public static void Fill(Stream stream, Span<byte> bytes)
    {
        for (var filled = 0; filled < bytes.Length;)
        {
            filled += stream.Read(bytes.Slice(filled)) is > 0 and var count ? count : throw new EndOfStreamException();
        }
    }

    public void Read(Span<byte> bytes)
    {
        Remaining -= bytes.Length <= Remaining ? bytes.Length : throw new EndOfStreamException();
        while (!bytes.IsEmpty)
        {
            var part = bytes.Slice(0, Math.Min(ZipEntry.PartBytes, bytes.Length));
            Fill(inflater ?? archive, part);
            crc.Append(part);
            bytes = bytes.Slice(part.Length);
        }

        if (Remaining == 0 && crc.GetCurrentHashAsUInt32() != entry.Crc)
        {
            throw new InvalidDataException($"the checksum of {entry.Name} is wrong");
        }
    }

    public void Dispose() => inflater?.Dispose();
}
