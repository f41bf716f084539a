using System.Text;
using ICSharpCode.SharpZipLib.Zip;

namespace MsiPS.Engine.Formats.Zip;

/// <summary>
/// The record at the end of a zip archive, which says where the directory is and how many entries it has (PKWARE
/// APPNOTE 6.3, sections 4.3.14 to 4.3.16).
/// </summary>
/// <remarks>
/// It is checked before SharpZipLib sees it, because the library takes the count on trust: a damaged file of 224 bytes
/// made it allocate 4 GB.
/// </remarks>
internal static class ZipEndRecord
{
    /// <summary>A matrix or a workbook has some dozens. Listing this many takes tens of megabytes.</summary>
    private const int MostEntries = 100_000;

    // Where the fields that are read here begin in each record.
    private const int CountOffset = 8;
    private const int Zip64CountOffset = 24;
    private const int LocatorTargetOffset = 8;

    public static void Check(Stream archive)
    {
        using var fields = new BinaryReader(archive, Encoding.UTF8, leaveOpen: true);
        var end = Find(fields);
        var locator = end - ZipConstants.Zip64EndOfCentralDirectoryLocatorSize;
        ZipDirectory.Seek(archive, locator);
        var isZip64 = fields.ReadInt32() == ZipConstants.Zip64CentralDirLocatorSignature;
        var directory = isZip64 ? ReadZip64(fields, locator) : ReadPlain(fields, end);

        // A count that is too low would hide the last entries. The archive is on one disk, so both counts must agree.
        ZipDirectory.Require(directory.EntriesOnDisk == directory.Entries && directory.Entries >= 0);
        ZipDirectory.Require(directory.Start >= 0 && directory.Bytes >= 0);
        ZipDirectory.Require(directory.Start + directory.Bytes == directory.End);
        if (directory.Entries > MostEntries)
        {
            throw new InvalidDataException(Invariant($"it has more than {MostEntries:N0} entries"));
        }
    }

    /// <summary>Only a comment may follow the record, whose last field is that comment's length.</summary>
    private static long Find(BinaryReader fields)
    {
        const int recordBytes = ZipConstants.EndOfCentralRecordBaseSize;
        var tailStart = Math.Max(0, fields.BaseStream.Length - recordBytes - ushort.MaxValue);
        ZipDirectory.Seek(fields.BaseStream, tailStart);
        var tail = fields.ReadBytes(recordBytes + ushort.MaxValue);
        for (var start = tail.Length - recordBytes; start >= 0; start--)
        {
            var hasSignature = BitConverter.ToInt32(tail, start) == ZipConstants.EndOfCentralDirectorySignature;
            var commentBytes = BitConverter.ToUInt16(tail, start + recordBytes - sizeof(ushort));
            if (hasSignature && start + recordBytes + commentBytes == tail.Length)
            {
                return tailStart + start;
            }
        }

        throw new EndOfStreamException();
    }

    private static DirectoryExtent ReadPlain(BinaryReader fields, long record)
    {
        ZipDirectory.Seek(fields.BaseStream, record + CountOffset);
        return new DirectoryExtent(
            EntriesOnDisk: fields.ReadUInt16(),
            Entries: fields.ReadUInt16(),
            Bytes: fields.ReadUInt32(),
            Start: fields.ReadUInt32(),
            End: record);
    }

    private static DirectoryExtent ReadZip64(BinaryReader fields, long locator)
    {
        ZipDirectory.Seek(fields.BaseStream, locator + LocatorTargetOffset);
        var record = fields.ReadInt64();

        ZipDirectory.Seek(fields.BaseStream, record);
        ZipDirectory.Require(fields.ReadInt32() == ZipConstants.Zip64CentralFileHeaderSignature);

        ZipDirectory.Seek(fields.BaseStream, record + Zip64CountOffset);
        return new DirectoryExtent(
            EntriesOnDisk: fields.ReadInt64(),
            Entries: fields.ReadInt64(),
            Bytes: fields.ReadInt64(),
            Start: fields.ReadInt64(),
            End: record);
    }

    private sealed record DirectoryExtent(long EntriesOnDisk, long Entries, long Bytes, long Start, long End);
}
