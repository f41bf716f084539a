using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>One line of a table. A column that the line lacks, or -1, reads as an empty cell.</summary>
internal sealed class TableRow
{
    /// <summary>As a delimiter, it stands for any run of spaces and tabs.</summary>
    public const byte Space = (byte)' ';

    private const byte Quote = (byte)'"';

    private byte[] bytes = [];
    private int[] bounds = new int[32];
    private TextFile file = null!;

    /// <summary>Counted from 1, as an editor shows it.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    public int ByteCount { get; private set; }

    /// <summary>Null while nothing in the table has shown it.</summary>
    public DecimalMark? DecimalMark { get; set; }

    public ReadOnlySpan<byte> Bytes => bytes.AsSpan(0, ByteCount);

    public string WholeText => file.Decode(bytes, 0, ByteCount, Line);

    /// <summary>The cell's text without its quotes, the spaces around it, or the apostrophe that keeps it from being a formula.</summary>
    public string this[int column]
    {
        get
        {
            var text = Cell(column).IsEmpty ? "" : file.Decode(bytes, bounds[2 * column], Cell(column).Length, Line);
            return CellText.Unguarded(IsQuoted(column) ? text.Replace("\"\"", "\"") : text.Trim());
        }
    }

    /// <summary>A user's text as a message quotes it.</summary>
    public static string Shown(string text) =>
        "'" + string.Concat(text.Take(60).Select(each => char.IsControl(each) ? ' ' : each)) + (text.Length > 60 ? "...'" : "'");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Cell(int column) =>
        (uint)column < (uint)Count ? new(bytes, bounds[2 * column], bounds[(2 * column) + 1] - bounds[2 * column]) : default;

    public bool IsQuoted(int column) => (uint)column < (uint)Count && bounds[2 * column] > 0 && bytes[bounds[2 * column] - 1] == Quote;

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(column => this[column])];

    /// <summary>An error that names the file and this line. The text gives the cause and the remedy.</summary>
    public MsiException Error(string id, string text) => new(id, ErrorKind.InvalidData, Invariant($"'{file.Path}', line {Line}: {text}"));

    public void Load(TextFile source, ReadOnlySpan<byte> line, long number)
    {
        if (bytes.Length < line.Length)
        {
            bytes = new byte[line.Length + (line.Length / 4)];
        }

        line.CopyTo(bytes);
        (file, ByteCount, Line, Count) = (source, line.Length, number, 0);
    }

    /// <summary>Whether the line holds nothing but delimiters, quotes, spaces and control characters, such as DOS's end of file.</summary>
    public bool IsBlank(byte delimiter)
    {
        foreach (var value in Bytes)
        {
            if (value > Space && value != delimiter && value != Quote)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(Jit.Optimized)]
    public TableRow Split(byte delimiter)
    {
        var (line, length, count) = (bytes, ByteCount, 0);
        var other = delimiter == Space ? (byte)'\t' : delimiter;
        var padding = delimiter == '\t' ? Space : (byte)'\t';
        for (var at = 0; at <= length; at++)
        {
            while (at < length && (line[at] == Space || line[at] == padding))
            {
                at++;
            }

            var first = at;
            var closing = at < length && line[at] == Quote ? at = ClosingQuote(at + 1) : -1;
            while (at < length && line[at] != delimiter && line[at] != other)
            {
                at++;
            }

            var last = at;
            while (last > first && line[last - 1] <= Space)
            {
                last--;
            }

            if (2 * count == bounds.Length)
            {
                Array.Resize(ref bounds, count < TableLimits.Columns ? 4 * count : throw TableLimits.WideLine(file.Path, Line));
            }

            var quotes = closing > first && closing == last - 1 ? 1 : 0;
            bounds[2 * count] = last - first <= TableLimits.CellBytes ? first + quotes : throw TableLimits.LongCell(file.Path, Line);
            bounds[(2 * count) + 1] = last - quotes;
            count += delimiter == Space && first == length ? 0 : 1;
        }

        Count = count;
        return this;
    }

    [MethodImpl(Jit.Optimized)]
    private int ClosingQuote(int at)
    {
        while (at < ByteCount && (bytes[at] != Quote || (at + 1 < ByteCount && bytes[at + 1] == Quote)))
        {
            at += bytes[at] == Quote ? 2 : 1;
        }

        return at;
    }
}
