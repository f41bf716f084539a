using System.IO.Hashing;
using System.Text;
using ICSharpCode.SharpZipLib.Zip;
using MsiPS.Engine.Formats.Zip;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>
/// Writes an uncompressed Zip64 archive to a seekable stream, with no clock time. Sections are those of PKWARE APPNOTE
/// 6.3.
/// </summary>
/// <remarks>
/// SharpZipLib's ZipOutputStream takes 1.9 times as long (0.113 s against 0.058 s for 200 MB): it computes its own,
/// slower CRC, and accepts a ready one only for deflated entries. ZipArchive is as fast as this class, but on .NET
/// Framework it deflates every entry, so the editions would write different bytes.
/// </remarks>
internal sealed class ZipWriter(Stream stream)
{
    private const ushort Zip64Version = ZipConstants.VersionZip64;
    private const ushort Zip64ExtraTag = 1;

    /// <summary>The earliest date that the format can hold.</summary>
    private const ushort FirstOfJanuary1980 = 0x21;

    /// <summary>Stands in a 32-bit field whose value is in the Zip64 part.</summary>
    private const uint SeeZip64 = uint.MaxValue;

    private readonly List<Entry> entries = [];
    private readonly Crc32 crc = new();
    private readonly long origin = stream.Position;

    private long Position => stream.Position - origin;

    /// <param name="name">In ASCII.</param>
    /// <param name="writeContent">Calls <see cref="Append"/>.</param>
    public void Add(string name, Action writeContent)
    {
        var entry = new Entry(name, HeaderOffset: Position, Length: 0, Crc: 0);
        WriteLocalHeader(entry);

        var start = Position;
        crc.Reset();
        writeContent();
        entry = entry with { Length = Position - start, Crc = crc.GetCurrentHashAsUInt32() };

        // Only now are the length and the checksum known, so the header is written again.
        stream.Position = origin + entry.HeaderOffset;
        WriteLocalHeader(entry);
        stream.Position += entry.Length;
        entries.Add(entry);
    }

    public void Append(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var part = bytes.Slice(0, Math.Min(ZipEntryReader.PartBytes, bytes.Length));
            crc.Append(part);
            stream.Write(part);
            bytes = bytes.Slice(part.Length);
        }
    }

    public void Finish()
    {
        var directoryStart = Position;
        entries.ForEach(WriteDirectoryHeader);

        var directoryBytes = Position - directoryStart;
        WriteZip64End(directoryStart, directoryBytes);
        WriteEnd(directoryStart, directoryBytes);
    }

    /// <summary>The fields that both of an entry's headers have, from the needed version to the extra length.</summary>
    private static void WriteCommonFields(BinaryWriter fields, Entry entry, long[] zip64Values)
    {
        fields.Write(Zip64Version);
        fields.Write((ushort)0); // flags
        fields.Write((ushort)CompressionMethod.Stored);
        fields.Write((ushort)0); // time of day
        fields.Write(FirstOfJanuary1980);
        fields.Write(entry.Crc);
        fields.Write(SeeZip64); // stored length
        fields.Write(SeeZip64); // original length
        fields.Write((ushort)entry.Name.Length);
        fields.Write((ushort)((2 * sizeof(ushort)) + (zip64Values.Length * sizeof(long)))); // tag, size and values
    }

    /// <summary>Section 4.5.3.</summary>
    private static void WriteNameAndZip64Extra(BinaryWriter fields, Entry entry, long[] zip64Values)
    {
        fields.Write(Encoding.ASCII.GetBytes(entry.Name));
        fields.Write(Zip64ExtraTag);
        fields.Write((ushort)(zip64Values.Length * sizeof(long)));
        Array.ForEach(zip64Values, fields.Write);
    }

    /// <summary>Section 4.3.7.</summary>
    private void WriteLocalHeader(Entry entry) => WriteRecord(ZipConstants.LocalHeaderSignature, fields =>
    {
        long[] zip64Values = [entry.Length, entry.Length];
        WriteCommonFields(fields, entry, zip64Values);
        WriteNameAndZip64Extra(fields, entry, zip64Values);
    });

    /// <summary>Section 4.3.12.</summary>
    private void WriteDirectoryHeader(Entry entry) => WriteRecord(ZipConstants.CentralHeaderSignature, fields =>
    {
        long[] zip64Values = [entry.Length, entry.Length, entry.HeaderOffset];
        fields.Write(Zip64Version); // made by
        WriteCommonFields(fields, entry, zip64Values);
        fields.Write((ushort)0); // comment length
        fields.Write((ushort)0); // disk
        fields.Write((ushort)0); // internal attributes
        fields.Write(0u); // external attributes
        fields.Write(SeeZip64); // offset of the local header
        WriteNameAndZip64Extra(fields, entry, zip64Values);
    });

    /// <summary>Sections 4.3.14 and 4.3.15: the Zip64 end record, and the locator that points to it.</summary>
    private void WriteZip64End(long directoryStart, long directoryBytes)
    {
        var recordOffset = Position;
        WriteRecord(ZipConstants.Zip64CentralFileHeaderSignature, fields =>
        {
            fields.Write(44L); // bytes in the rest of this record
            fields.Write(Zip64Version); // made by
            fields.Write(Zip64Version); // needed
            fields.Write(0u); // this disk
            fields.Write(0u); // the directory's disk
            fields.Write((long)entries.Count); // on this disk
            fields.Write((long)entries.Count);
            fields.Write(directoryBytes);
            fields.Write(directoryStart);
        });
        WriteRecord(ZipConstants.Zip64CentralDirLocatorSignature, fields =>
        {
            fields.Write(0u); // the record's disk
            fields.Write(recordOffset);
            fields.Write(1u); // number of disks
        });
    }

    /// <summary>Section 4.3.16. A value that is too large for its field is found in the Zip64 end record.</summary>
    private void WriteEnd(long directoryStart, long directoryBytes) =>
        WriteRecord(ZipConstants.EndOfCentralDirectorySignature, fields =>
        {
            var count = (ushort)Math.Min(entries.Count, ushort.MaxValue);
            fields.Write((ushort)0); // this disk
            fields.Write((ushort)0); // the directory's disk
            fields.Write(count); // on this disk
            fields.Write(count);
            fields.Write((uint)directoryBytes);
            fields.Write((uint)Math.Min(directoryStart, SeeZip64));
            fields.Write((ushort)0); // comment length
        });

    private void WriteRecord(int signature, Action<BinaryWriter> writeFields)
    {
        using var record = new MemoryStream();
        using var fields = new BinaryWriter(record);
        fields.Write(signature);
        writeFields(fields);
        record.WriteTo(stream);
    }

    private sealed record Entry(string Name, long HeaderOffset, long Length, uint Crc);
}
