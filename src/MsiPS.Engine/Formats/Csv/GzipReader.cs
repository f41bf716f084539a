using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Reads gzip (RFC 1952) and proves that it is whole. GZipStream ends quietly where a file is cut short, and on .NET Framework also after
/// the first of several members.
/// </summary>
internal sealed class GzipReader(FileStream file) : IDisposable
{
    private const int TrailerBytes = 8;

    /// <summary>More than DeflateStream reads beyond what it has inflated.</summary>
    private const int ReadAhead = 1 << 15;

    private readonly Crc32 checksum = new();
    private DeflateStream? member;
    private long memberStart;
    private long memberLength;
    private long total;

    public int Read(byte[] buffer, int offset, int count)
    {
        while (member is not null || StartMember())
        {
            var read = Inflate(buffer, offset, count);
            if (read > 0)
            {
                checksum.Append(buffer.AsSpan(offset, read));
                memberLength += read;
                return (total += read) <= TableLimits.DecompressedBytes
                    ? read
                    : throw TableLimits.Exceeded(file.Name, Invariant($"more than {TableLimits.DecompressedBytes >> 30} GB once decompressed"));
            }

            EndMember();
        }

        return 0;
    }

    public void Dispose() => member?.Dispose();

    private int Inflate(byte[] buffer, int offset, int count)
    {
        try
        {
            return member!.Read(buffer, offset, count);
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException)
        {
            throw Damaged(cause);
        }
    }

    private bool StartMember()
    {
        const int hasChecksum = 2, hasExtra = 4, hasName = 8, hasComment = 16;
        int first;
        while ((first = file.ReadByte()) == 0)
        {
            // Tape and some transfer tools pad a file with zeros.
        }

        if (first < 0)
        {
            return false;
        }

        var flags = first == 0x1F && Next() == 0x8B && Next() == 8 ? Next() : throw Damaged();
        file.Position += 6;
        var extra = (flags & hasExtra) != 0 ? Next() | (Next() << 8) : 0;
        file.Position += extra;
        for (var texts = ((flags & hasName) != 0 ? 1 : 0) + ((flags & hasComment) != 0 ? 1 : 0); texts > 0;)
        {
            texts -= Next() == 0 ? 1 : 0;
        }

        memberStart = file.Position += flags & hasChecksum;
        (member, memberLength) = (new DeflateStream(file, CompressionMode.Decompress, leaveOpen: true), 0);
        checksum.Reset();
        return true;
    }

    /// <summary>The member's checksum and length must stand close to where inflating stopped.</summary>
    private void EndMember()
    {
        const int shortestDeflate = 2;
        member!.Dispose();
        member = null;
        var trailer = new byte[TrailerBytes];
        BinaryPrimitives.WriteUInt64LittleEndian(trailer, ((ulong)memberLength << 32) | checksum.GetCurrentHashAsUInt32());
        var start = Math.Max(memberStart + shortestDeflate, file.Position - ReadAhead);
        var near = new byte[Math.Max(0, file.Position + TrailerBytes - start)];
        file.Position = start;
        var found = near.AsSpan(0, ByteSources.Fill(file.Read, near)).IndexOf(trailer);
        file.Position = found >= 0 ? start + found + TrailerBytes : throw Damaged();
    }

    private int Next() => file.ReadByte() is >= 0 and var value ? value : throw Damaged();

    private MsiException Damaged(Exception? cause = null) => new(
        "GzipDamaged", ErrorKind.InvalidData, $"'{file.Name}' is a gzip file that is cut short or damaged. Copy or compress it again.", cause);
}
