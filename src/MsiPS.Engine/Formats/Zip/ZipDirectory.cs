using System.Text;
using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.Zip;

namespace MsiPS.Engine.Formats.Zip;

/// <summary>
/// Lists a zip archive's entries with SharpZipLib, and adds the checks that it lacks. Damage gives an
/// <see cref="InvalidDataException"/> or an <see cref="EndOfStreamException"/>.
/// </summary>
internal static class ZipDirectory
{
    /// <summary>Deflate cannot shrink anything further, so a larger size is false.</summary>
    private const int BestDeflateRatio = 1032;

    /// <summary>Where the name's length stands in a local header (PKWARE APPNOTE 6.3, section 4.3.7).</summary>
    private const int NameLengthOffset = 26;

    public static List<ZipEntry> Read(Stream archive)
    {
        ZipEndRecord.Check(archive);
        var entries = List(archive);
        foreach (var entry in entries)
        {
            Require(HasPossibleSize(entry));

            // No checksum covers a name, and a damaged one would hide an optional array. Its second copy shows that.
            SeekContent(archive, entry);
        }

        return entries;
    }

    /// <summary>Moves past an entry's local header, which must repeat its name.</summary>
    /// <remarks>
    /// The library compares the names only in TestArchive, which also demands equal version fields. Those differ in
    /// sound files of NumPy under Python 3.11.2, for each array that starts past 2 GB.
    /// </remarks>
    public static void SeekContent(Stream archive, ZipEntry entry)
    {
        using var fields = new BinaryReader(archive, Encoding.UTF8, leaveOpen: true);
        Seek(archive, entry.Offset);
        Require(fields.ReadInt32() == ZipConstants.LocalHeaderSignature);

        Seek(archive, entry.Offset + NameLengthOffset);
        var nameLength = fields.ReadUInt16();
        var extraLength = fields.ReadUInt16();
        Require(Encoding.UTF8.GetString(fields.ReadBytes(nameLength)) == entry.Name);

        Seek(archive, archive.Position + extraLength);
        Require(entry.CompressedSize <= archive.Length - archive.Position);
    }

    public static void Seek(Stream archive, long position)
    {
        Require(position >= 0 && position <= archive.Length);
        archive.Position = position;
    }

    public static void Require(bool condition)
    {
        if (!condition)
        {
            throw Corrupt();
        }
    }

    private static List<ZipEntry> List(Stream archive)
    {
        try
        {
            using var zip = new ZipFile(archive, leaveOpen: true, StringCodec.FromEncoding(Encoding.UTF8));
            return [.. zip.Cast<ZipEntry>()];
        }
        catch (Exception cause) when (cause is SharpZipBaseException or ArgumentException or NotSupportedException)
        {
            throw Corrupt(cause);
        }
    }

    private static bool HasPossibleSize(ZipEntry entry) => entry.CompressionMethod switch
    {
        _ when entry.Size < 0 => false,
        CompressionMethod.Stored => entry.Size == entry.CompressedSize,
        CompressionMethod.Deflated => entry.Size / BestDeflateRatio <= entry.CompressedSize,
        _ => false,
    };

    private static InvalidDataException Corrupt(Exception? cause = null) =>
        new("its list of contents is corrupt", cause);
}
