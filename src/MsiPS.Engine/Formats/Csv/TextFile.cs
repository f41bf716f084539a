using System.Text;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// A text file, plain or gzip, as bytes in which ASCII stands for itself: UTF-8, or a code page that only a cell's text reveals.
/// </summary>
internal sealed class TextFile : IDisposable
{
    /// <summary>UTF-32 comes first, since its mark begins with that of UTF-16.</summary>
    private static readonly Encoding[] Marked =
        [Encoding.UTF32, new UTF32Encoding(true, true), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    private readonly FileStream file;
    private readonly GzipReader? gzip;
    private readonly Work work;

    public TextFile(string path, Encoding? encoding, Work work)
    {
        (Path, this.work) = (path, work);

        // Excel holds a file open for writing for as long as it shows it.
        file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 12, FileOptions.SequentialScan);
        try
        {
            gzip = file.ReadByte() == 0x1F && file.ReadByte() == 0x8B ? new GzipReader(file) : null;
            file.Position = 0;
            Source = Decoded(gzip is null ? file.Read : gzip.Read, encoding);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Path { get; }

    public ByteSource Source { get; }

    /// <summary>The file's name without its extension, and without .gz.</summary>
    public static string StemOf(string path) =>
        System.IO.Path.GetFileNameWithoutExtension(
            path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path.Substring(0, path.Length - 3) : path)
            is { Length: > 0 } stem ? stem : System.IO.Path.GetFileName(path);

    public void ShowProgress() => work.Progress($"Reading {System.IO.Path.GetFileName(Path)}", file.Position, file.Length);

    public string Decode(byte[] bytes, int start, int length, long line)
    {
        var text = Encoding.UTF8.GetString(bytes, start, length);
        if (text.IndexOf('\uFFFD') < 0 || Encoding.UTF8.GetBytes(text).AsSpan().SequenceEqual(bytes.AsSpan(start, length)))
        {
            return text;
        }

        text = CodePages.Western.GetString(bytes, start, length);
        work.Warn(
            "EncodingAssumed",
            Invariant($"'{Path}' is not UTF-8, so it was read as Windows-1252, which gives {TableRow.Shown(text)} on line {line}. ")
            + "If that is wrong, save it as CSV UTF-8, or name its code page with -Encoding.");
        return text;
    }

    public void Dispose()
    {
        gzip?.Dispose();
        file.Dispose();
    }

    private ByteSource Decoded(ByteSource source, Encoding? given)
    {
        var buffer = new byte[512];
        var head = buffer.AsSpan(0, source.Fill(buffer)).ToArray();
        var marked = Array.Find(Marked, each => head.AsSpan().StartsWith(each.GetPreamble()));
        var encoding = marked ?? given ?? Unmarked(head);
        source = source.After(head, marked?.GetPreamble().Length ?? 0, head.Length);
        return encoding.CodePage == Encoding.UTF8.CodePage ? source : source.ToUtf8(encoding);
    }

    /// <summary>In UTF-16, every other byte of digits and Latin letters is zero.</summary>
    private Encoding Unmarked(byte[] head)
    {
        int ZerosAt(int parity) => head.Where((value, at) => value == 0 && at % 2 == parity).Count();
        var (even, odd) = (ZerosAt(0), ZerosAt(1));
        return even + odd == 0 ? Encoding.UTF8
            : odd > head.Length / 4 && even <= odd / 8 ? Encoding.Unicode
            : even > head.Length / 4 && odd <= even / 8 ? Encoding.BigEndianUnicode
            : throw new MsiException(
                "TableNotText",
                ErrorKind.InvalidData,
                head is [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..]
                    ? $"'{Path}' is an Excel workbook or a zip archive. Save the sheet as CSV UTF-8, or unpack the archive."
                    : $"'{Path}' holds zero bytes, so it is not text or is damaged. Give a table saved as CSV.");
    }
}
