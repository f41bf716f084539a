using ICSharpCode.SharpZipLib;
using ICSharpCode.SharpZipLib.GZip;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Reads gzip with SharpZipLib, which verifies each member's checksum and length. GZipStream ends quietly where a file
/// is cut short, and on .NET Framework also after the first of several members.
/// </summary>
internal sealed class GzipReader(FileStream file) : GZipInputStream(file, BufferBytes)
{
    private const int BufferBytes = 1 << 16;

    private readonly string path = file.Name;
    private long totalLength;
    private bool hasStarted;

    public static bool HasExtension(string path) => path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>Looks for gzip's magic number (RFC 1952) at the start of a file, and goes back there.</summary>
    public static bool IsGzip(FileStream file)
    {
        var isGzip = file.ReadByte() == GZipConstants.ID1 && file.ReadByte() == GZipConstants.ID2;
        file.Position = 0;
        return isGzip;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (!hasStarted)
        {
            inputBuffer.Fill();
            GzipHeaderChecksum.Reverse(inputBuffer.RawData.AsSpan(0, inputBuffer.RawLength));
            hasStarted = true;
        }

        var read = Inflate(buffer, offset, count);
        while (read == 0 && !IsAtEndOfFile())
        {
            SkipPadding();
            read = Inflate(buffer, offset, count);
        }

        totalLength += read;
        if (totalLength > TableLimits.DecompressedBytes)
        {
            throw TableLimits.LargeArchive(path);
        }

        return read;
    }

    /// <summary>With a damaged Huffman table, SharpZipLib runs out of its own arrays.</summary>
    private static bool MeansDamage(Exception cause) =>
        cause is SharpZipBaseException or IOException
            or IndexOutOfRangeException or InvalidOperationException or ArgumentException;

    private int Inflate(byte[] buffer, int offset, int count)
    {
        try
        {
            return base.Read(buffer, offset, count);
        }
        catch (Exception cause) when (MeansDamage(cause))
        {
            throw Damaged(cause);
        }
    }

    /// <summary>Whether SharpZipLib found nothing when it last filled its buffer.</summary>
    private bool IsAtEndOfFile() => inputBuffer.RawLength == 0;

    /// <summary>
    /// SharpZipLib stops quietly at the first byte after a member that fits no header, which would lose the rest of a
    /// damaged file. Only zeros may stand there, with which tape and some transfer tools pad a file.
    /// </summary>
    private void SkipPadding()
    {
        var bytes = inputBuffer.RawData;
        var next = inputBuffer.RawLength - inputBuffer.Available;
        if (bytes[next - 1] != 0)
        {
            throw Damaged();
        }

        while (next < inputBuffer.RawLength && bytes[next] == 0)
        {
            next++;
        }

        inputBuffer.Available = inputBuffer.RawLength - next;
    }

    private MsiException Damaged(Exception? cause = null) => new(
        "GzipDamaged",
        ErrorKind.InvalidData,
        $"'{path}' is a gzip file that is cut short or damaged. Copy or compress it again.",
        cause);
}
