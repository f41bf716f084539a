using System.IO.Hashing;
using System.Text;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// Writes an uncompressed Zip64 archive (PKWARE APPNOTE 6.3) to a seekable stream, with no clock time. ZipArchive will not do: on .NET Framework
/// it deflates every entry, so the editions would write different bytes, and it hides the checksums.
/// </summary>
internal sealed class ZipWriter(Stream stream)
{
    private const ushort Zip64Version = 45;
    private const ushort FirstOfJanuary1980 = 0x21;

    private readonly List<ZipEntry> entries = [];
    private readonly Crc32 crc = new();
    private readonly long origin = stream.Position;

    private long Position => stream.Position - origin;

    /// <param name="name">In ASCII.</param>
    /// <param name="writeContent">Calls <see cref="Append"/>.</param>
    public void Add(string name, Action writeContent)
    {
        var entry = new ZipEntry(name, Position, 0, 0, 0, IsDeflated: false);
        Header(entry, isCentral: false);
        var start = Position;
        crc.Reset();
        writeContent();
        entry = entry with { Length = Position - start, StoredLength = Position - start, Crc = crc.GetCurrentHashAsUInt32() };
        stream.Position = origin + entry.HeaderOffset;
        Header(entry, isCentral: false);
        stream.Position += entry.Length;
        entries.Add(entry);
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        for (var done = 0; done < bytes.Length; done += ZipEntry.PartBytes)
        {
            var part = bytes.Slice(done, Math.Min(ZipEntry.PartBytes, bytes.Length - done));
            crc.Append(part);
            stream.Write(part);
        }
    }

    public void Finish()
    {
        var directory = Position;
        entries.ForEach(entry => Header(entry, isCentral: true));
        var (end, count) = (Position, entries.Count);
        Fields((ZipEntry.End64Signature, 4), (44, 8), (Zip64Version, 2), (Zip64Version, 2), (0, 8));
        Fields((count, 8), (count, 8), (end - directory, 8), (directory, 8));
        Fields((ZipEntry.LocatorSignature, 4), (0, 4), (end, 8), (1, 4));
        var shortCount = Math.Min(count, ushort.MaxValue);
        Fields((ZipEntry.EndSignature, 4), (0, 4), (shortCount, 2), (shortCount, 2));
        Fields((end - directory, 4), (Math.Min(directory, ZipEntry.SeeZip64), 4), (0, 2));
    }

    private void Header(ZipEntry entry, bool isCentral)
    {
        var zip64Length = isCentral ? 24 : 16;
        Fields(isCentral ? [(ZipEntry.CentralSignature, 4), (Zip64Version, 2)] : [(ZipEntry.LocalSignature, 4)]);

        // The six zero bytes are the flags, the method "stored" and the time of day.
        Fields((Zip64Version, 2), (0, 6), (FirstOfJanuary1980, 2), (entry.Crc, 4), (ZipEntry.SeeZip64, 4), (ZipEntry.SeeZip64, 4));
        Fields((entry.Name.Length, 2), (4 + zip64Length, 2));
        Fields(isCentral ? [(0, 6), (0, 4), (ZipEntry.SeeZip64, 4)] : []);
        stream.Write(Encoding.ASCII.GetBytes(entry.Name), 0, entry.Name.Length);
        Fields((ZipEntry.Zip64Tag, 2), (zip64Length, 2), (entry.Length, 8), (entry.StoredLength, 8));
        Fields(isCentral ? [(entry.HeaderOffset, 8)] : []);
    }

    private void Fields(params (long Value, int Bytes)[] fields)
    {
        foreach (var (value, bytes) in fields)
        {
            stream.Write(BitConverter.GetBytes(value), 0, bytes);
        }
    }
}
