using System.IO.Compression;
using System.IO.Hashing;
using ICSharpCode.SharpZipLib.Zip;

namespace MsiPS.Engine.Formats.Zip;

/// <summary>Reads one entry from start to end, and checks its CRC with the last byte.</summary>
/// <remarks>
/// SharpZipLib's entry stream checks no CRC. Reading 200 MB took 1.5 times as long with the library's CRC as with
/// System.IO.Hashing, and 1.7 times as long with its inflater as with <see cref="DeflateStream"/>.
/// </remarks>
internal sealed class ZipEntryReader : IDisposable
{
    /// <summary>Content moves in parts that stay in the processor's cache between the file and the checksum.</summary>
    public const int PartBytes = 1 << 19;

    private readonly ZipEntry entry;
    private readonly Stream content;
    private readonly DeflateStream? inflater;
    private readonly Crc32 crc = new();

    /// <param name="archive">It stays open, and serves one entry at a time.</param>
    /// <param name="entry">One that <see cref="ZipDirectory"/> listed.</param>
    public ZipEntryReader(Stream archive, ZipEntry entry)
    {
        this.entry = entry;
        Remaining = entry.Size;

        ZipDirectory.SeekContent(archive, entry);
        if (entry.CompressionMethod == CompressionMethod.Deflated)
        {
            inflater = new DeflateStream(archive, CompressionMode.Decompress, leaveOpen: true);
        }

        content = inflater ?? archive;
    }

    /// <summary>The bytes that have not been read yet.</summary>
    public long Remaining { get; private set; }

    /// <summary>Fills the whole buffer.</summary>
    public void Read(Span<byte> bytes)
    {
        if (bytes.Length > Remaining)
        {
            throw new EndOfStreamException();
        }

        Remaining -= bytes.Length;
        while (!bytes.IsEmpty)
        {
            var part = bytes.Slice(0, Math.Min(PartBytes, bytes.Length));
            content.ReadExactly(part);
            crc.Append(part);
            bytes = bytes.Slice(part.Length);
        }

        if (Remaining == 0 && crc.GetCurrentHashAsUInt32() != (uint)entry.Crc)
        {
            throw new InvalidDataException($"the checksum of {entry.Name} is wrong");
        }
    }

    /// <summary>After the last byte, whether nothing more would inflate. Other readers would read on.</summary>
    public bool EndsAsStated() => inflater is null || inflater.ReadByte() < 0;

    public void Dispose() => inflater?.Dispose();
}
