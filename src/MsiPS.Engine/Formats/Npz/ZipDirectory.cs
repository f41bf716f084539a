using System.Text;

namespace MsiPS.Engine.Formats.Npz;

/// <summary>Reads the list of a zip archive's entries. Damage gives an InvalidDataException or an EndOfStreamException.</summary>
internal sealed class ZipDirectory(Stream stream)
{
    private const int EndBytes = 22, LocatorBytes = 20, MostEntries = 100_000;
    private const int Deflate = 8;

    /// <summary>Deflate cannot shrink anything further, so a larger size is false.</summary>
    private const int BestDeflateRatio = 1032;

    private readonly byte[] field = new byte[sizeof(long)];

    public List<ZipEntry> Entries()
    {
        var (start, end) = Locate();
        var entries = new List<ZipEntry>();
        for (Seek(start); stream.Position < end;)
        {
            Require(Number(4) == ZipEntry.CentralSignature);
            entries.Add(
                entries.Count < MostEntries
                    ? Entry()
                    : throw new InvalidDataException(Invariant($"it has more than {MostEntries:N0} arrays")));
        }

        Require(stream.Position == end);

        // No checksum covers a name, and a damaged one would hide an optional array. Its second copy shows that.
        entries.ForEach(SeekContent);
        return entries;
    }

    public void SeekContent(ZipEntry entry)
    {
        Seek(entry.HeaderOffset);
        Require(Number(4) == ZipEntry.LocalSignature);
        Seek(entry.HeaderOffset + 26);
        var (nameLength, extraLength) = (Number(2), Number(2));
        Require(Name(nameLength) == entry.Name);
        Seek(stream.Position + extraLength);
        Require(entry.StoredLength <= stream.Length - stream.Position);
    }

    private static void Require(bool condition)
    {
        if (!condition)
        {
            throw new InvalidDataException("its list of contents is corrupt");
        }
    }

    private (long Start, long End) Locate()
    {
        Seek(Math.Max(0, stream.Length - EndBytes));
        if (Number(4) != ZipEntry.EndSignature)
        {
            throw new EndOfStreamException();
        }

        var end = stream.Length - EndBytes;
        Seek(end - LocatorBytes);
        var isZip64 = Number(4) == ZipEntry.LocatorSignature;
        if (isZip64)
        {
            Number(4);
            Seek(end = Number(8));
            Require(Number(4) == ZipEntry.End64Signature);
        }

        Seek(end + (isZip64 ? 40 : 12));
        var (size, start) = (Number(isZip64 ? 8 : 4), Number(isZip64 ? 8 : 4));
        Require(start + size == end);
        return (start, end);
    }

    private ZipEntry Entry()
    {
        Number(6);
        var (method, _, crc, stored, length) = (Number(2), Number(4), Number(4), Number(4), Number(4));
        var (nameLength, extraLength, commentLength, _, offset) = (Number(2), Number(2), Number(2), Number(8), Number(4));
        var name = Name(nameLength);
        var extraEnd = stream.Position + extraLength;
        while (stream.Position < extraEnd)
        {
            var (tag, next) = (Number(2), Number(2) + stream.Position);
            long Widened(long value) => tag == ZipEntry.Zip64Tag && value == ZipEntry.SeeZip64 ? Number(8) : value;
            (length, stored, offset) = (Widened(length), Widened(stored), Widened(offset));
            Seek(next);
        }

        Seek(extraEnd + commentLength);
        Require(length >= 0 && (method == 0 ? length == stored : method == Deflate && length / BestDeflateRatio <= stored));
        return new(name, offset, length, stored, (uint)crc, method == Deflate);
    }

    private void Seek(long position)
    {
        Require(position >= 0 && position <= stream.Length);
        stream.Position = position;
    }

    private long Number(int bytes)
    {
        Array.Clear(field);
        ZipEntryReader.Fill(stream, field.AsSpan(0, bytes));
        return BitConverter.ToInt64(field, 0);
    }

    private string Name(long length)
    {
        var bytes = new byte[length];
        ZipEntryReader.Fill(stream, bytes);
        return Encoding.UTF8.GetString(bytes);
    }
}
