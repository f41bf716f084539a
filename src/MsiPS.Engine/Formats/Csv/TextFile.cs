using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// A text file, plain or packed, or a workbook's sheet, as bytes in which ASCII stands for itself: UTF-8, or a code
/// page that only a cell's text reveals.
/// </summary>
internal sealed class TextFile : IDisposable
{
    private const int FileBufferBytes = 1 << 12;
    private const char ReplacementCharacter = '\uFFFD';

    private readonly Stream file;
    private readonly ByteSource text;
    private readonly Work work;
    private IDisposable? unpacker;

    public TextFile(string path, TableOptions options, Work work)
    {
        Path = path;
        this.work = work;
        if (options.Sheet is { } sheet)
        {
            file = sheet.Open();
            text = file.Read;
            return;
        }

        var stored = InputFile.Open(path, FileBufferBytes, FileOptions.SequentialScan);
        file = stored;
        try
        {
            text = AsUtf8(Unpacked(stored), options.Encoding);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    /// <summary>The text, without its byte-order mark. Reading shows progress, and stops when cancelled.</summary>
    public ByteSource Source => Read;

    /// <summary>The file's name without its extension, and without .gz or .zip.</summary>
    public static string StemOf(string path)
    {
        var isPacked = GzipReader.HasExtension(path) || path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);
        var unpacked = isPacked ? System.IO.Path.ChangeExtension(path, null) : path;
        var stem = System.IO.Path.GetFileNameWithoutExtension(unpacked);
        return stem.Length > 0 ? stem : System.IO.Path.GetFileName(path);
    }

    /// <summary>Bytes of this file as text: UTF-8 where they are valid as such, and else Windows-1252.</summary>
    public string Decode(byte[] bytes, int start, int length, long line)
    {
        var utf8 = Encoding.UTF8.GetString(bytes, start, length);
        var isValid = utf8.IndexOf(ReplacementCharacter) < 0
            || Encoding.UTF8.GetBytes(utf8).AsSpan().SequenceEqual(bytes.AsSpan(start, length));
        if (isValid)
        {
            return utf8;
        }

        var western = CodePages.Western.GetString(bytes, start, length);
        work.Warn(
            "EncodingAssumed",
            $"'{Path}' is not UTF-8, so it was read as Windows-1252, "
            + Invariant($"which gives {TableRow.Shown(western)} on line {line}. ")
            + "If that is wrong, save it as CSV UTF-8, or name its code page with -Encoding.");
        return western;
    }

    /// <summary>An error that names the file and a line. The text gives the cause and the remedy.</summary>
    public MsiException Error(string id, long line, string message) =>
        new(id, ErrorKind.InvalidData, Invariant($"'{Path}', line {line}: {message}"));

    public void Dispose()
    {
        unpacker?.Dispose();
        file.Dispose();
    }

    private int Read(byte[] buffer, int offset, int count)
    {
        work.Progress($"Reading {System.IO.Path.GetFileName(Path)}", file.Position, file.Length);
        return text(buffer, offset, count);
    }

    private ByteSource Unpacked(FileStream stored)
    {
        if (GzipReader.IsGzip(stored))
        {
            var gzip = new GzipReader(stored);
            unpacker = gzip;
            return gzip.Read;
        }

        if (TableArchive.IsZip(stored))
        {
            var archive = new TableArchive(stored);
            unpacker = archive;
            return archive.OpenTable();
        }

        return stored.Read;
    }

    private ByteSource AsUtf8(ByteSource source, Encoding? given)
    {
        var head = new byte[EncodingDetection.HeadBytes];
        var headLength = source.Fill(head);
        Array.Resize(ref head, headLength);

        var marked = EncodingDetection.FromByteOrderMark(head);
        var encoding = marked ?? given ?? EncodingDetection.FromZeroBytes(head) ?? throw NotText(head, source);
        var markLength = marked?.GetPreamble().Length ?? 0;
        var unmarked = source.Prepend(head.AsSpan(markLength).ToArray());

        return encoding.CodePage == Encoding.UTF8.CodePage ? unmarked : new Utf8Transcoder(unmarked, encoding).Read;
    }

    private MsiException NotText(byte[] head, ByteSource source)
    {
        // A damaged archive may inflate to zeros. Reading it to its checksum reports that cause instead.
        var rest = new byte[FileBufferBytes];
        while (unpacker is not null && source(rest, 0, rest.Length) > 0)
        {
            work.Cancellation.ThrowIfCancellationRequested();
        }

        var isWorkbook = head is [0xD0, 0xCF, ..] or [(byte)'P', (byte)'K', ..];
        var message = isWorkbook
            ? $"'{Path}' is an old, locked or packed Excel workbook. Save it as plain .xlsx, or as CSV UTF-8."
            : $"'{Path}' holds zero bytes, so it is not text or is damaged. Give a table saved as CSV.";
        return new MsiException("TableNotText", ErrorKind.InvalidData, message);
    }
}
