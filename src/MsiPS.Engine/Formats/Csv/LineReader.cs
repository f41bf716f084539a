using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Cuts a text file into lines, which end in LF, CRLF or CR outside quotes. It leaves them as bytes, so that other threads can split and
/// parse them without making a string for each of a billion cells, as a general CSV library would.
/// </summary>
internal sealed class LineReader(TextFile file) : IDisposable
{
    private const byte Quote = (byte)'"', Lf = (byte)'\n', Cr = (byte)'\r';

    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private long nextLine = 1;

    public TextFile File => file;

    /// <summary>The bytes after which a quote opens a cell.</summary>
    public byte[] Delimiters { get; set; } = [(byte)',', (byte)';', (byte)'\t', (byte)'|'];

    /// <summary>Whether a line that starts with # is free text, in which quotes mean nothing.</summary>
    public bool ExpectsComments { get; set; } = true;

    /// <summary>False once a line has ended with the file, as one that is cut short does.</summary>
    public bool IsTerminated { get; private set; } = true;

    public bool Read(TableRow row)
    {
        if (!Has(0))
        {
            return false;
        }

        var line = nextLine++;
        var length = LineLength(line);
        row.Load(file, buffer.AsSpan(start, length), line);
        IsTerminated = Has(length);
        var ending = !IsTerminated ? 0 : buffer[start + length] == Cr && Has(length + 1) && buffer[start + length + 1] == Lf ? 2 : 1;
        start += length + ending;
        return true;
    }

    public void Dispose() => file.Dispose();

    [MethodImpl(Jit.Optimized)]
    private int LineLength(long line)
    {
        var isComment = ExpectsComments && buffer[start] == '#';
        var at = 0;
        while (Has(at))
        {
            var found = buffer.AsSpan(start + at, end - start - at).IndexOfAny(Lf, Cr, Quote);
            if (found < 0)
            {
                at = end - start;
            }
            else if (buffer[start + (at += found)] != Quote)
            {
                break;
            }
            else
            {
                at = !isComment && OpensCell(at) ? AfterQuoted(at + 1, line) : at + 1;
            }
        }

        return at;
    }

    private bool OpensCell(int at)
    {
        for (at--; at >= 0 && Array.IndexOf(Delimiters, buffer[start + at]) < 0; at--)
        {
            if (buffer[start + at] is not ((byte)' ' or (byte)'\t'))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Optimized)]
    private int AfterQuoted(int first, long line)
    {
        var lineBefore = nextLine;
        for (var at = first; Has(at); at++)
        {
            var value = buffer[start + at];
            nextLine += value == Cr || (value == Lf && buffer[start + at - 1] != Cr) ? 1 : 0;
            if (at - first > TableLimits.CellBytes)
            {
                throw TableLimits.LongCell(file.Path, line);
            }

            if (value == Quote && !(Has(++at) && buffer[start + at] == Quote))
            {
                // Two stray quotes would otherwise swallow the rows between them.
                var endsCell = !Has(at) || buffer[start + at] <= ' ' || Array.IndexOf(Delimiters, buffer[start + at]) >= 0;
                return endsCell || nextLine == lineBefore ? at : throw Unclosed(line);
            }
        }

        throw Unclosed(line);
    }

    /// <summary>Whether the file has a byte at this distance from the start of the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(int at) => start + at < end || ReadMore();

    private bool ReadMore()
    {
        file.ShowProgress();
        var held = end - start;
        if (end == buffer.Length)
        {
            var target = start == 0 ? Larger() : buffer;
            Buffer.BlockCopy(buffer, start, target, 0, held);
            (buffer, start, end) = (target, 0, held);
        }

        end += file.Source(buffer, end, Math.Min(buffer.Length - end, 1 << 20));
        return end - start > held;
    }

    /// <summary>Checks the limits before more memory is taken for one line.</summary>
    [MethodImpl(Jit.Optimized)]
    private byte[] Larger()
    {
        var isDelimiter = new bool[256];
        Array.ForEach([.. Delimiters, .. ExpectsComments ? " "u8 : []], (byte each) => isDelimiter[each] = true);
        var (cells, cellStart) = (0, 0);
        for (var at = 0; at < end; at++)
        {
            (cells, cellStart) = isDelimiter[buffer[at]] ? (cells + 1, at) : (cells, cellStart);
        }

        return end - cellStart > TableLimits.CellBytes ? throw TableLimits.LongCell(file.Path, nextLine - 1)
            : cells >= TableLimits.Columns ? throw TableLimits.WideLine(file.Path, nextLine - 1)
            : end >= TableLimits.LineBytes ? throw TableLimits.Exceeded(
                file.Path, Invariant($"a line of more than {TableLimits.LineBytes >> 20} MB"))
            : new byte[2 * end];
    }

    private MsiException Unclosed(long line) => new(
        "QuoteNotClosed",
        ErrorKind.InvalidData,
        Invariant($"'{file.Path}', line {line}: a quote opens a cell and is not closed. Close or remove it; ")
        + "if the file is cut short, copy it again.");
}
