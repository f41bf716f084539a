using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>The cells of one row of a table. A column that the row lacks, or -1, reads as an empty cell.</summary>
internal sealed class TableRow
{
    /// <summary>A message quotes no more of a user's text than this many characters.</summary>
    private const int LongestShownText = 60;

    private const int InitialCapacity = 16;

    private byte[] bytes = [];

    /// <summary>Where each cell starts in the bytes, and after them where the last one ends.</summary>
    private int[] starts = new int[InitialCapacity + 1];
    private bool[] areQuoted = new bool[InitialCapacity];
    private TextFile file = null!;

    /// <summary>Counted from 1, as an editor shows it.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Null while nothing in the table has shown it.</summary>
    public DecimalMark? DecimalMark { get; set; }

    /// <summary>
    /// The cell's text without its quotes, the spaces around it, or the apostrophe that keeps it from being a formula.
    /// </summary>
    public string this[int column]
    {
        get
        {
            var length = Cell(column).Length;
            if (length == 0)
            {
                return "";
            }

            var text = file.Decode(bytes, starts[column], length, Line);
            return CellText.Unguarded(IsQuoted(column) ? text : text.Trim());
        }
    }

    /// <summary>A user's text as a message quotes it.</summary>
    public static string Shown(string text)
    {
        var printable = text.Take(LongestShownText).Select(character => char.IsControl(character) ? ' ' : character);
        var ellipsis = text.Length > LongestShownText ? "..." : "";
        return $"'{string.Concat(printable)}{ellipsis}'";
    }

    /// <summary>The cell's bytes, unquoted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Cell(int column) =>
        Has(column) ? new(bytes, starts[column], starts[column + 1] - starts[column]) : default;

    public bool IsQuoted(int column) => Has(column) && areQuoted[column];

    public string[] Texts() => [.. Enumerable.Range(0, Count).Select(column => this[column])];

    /// <summary>An error that names the file and this line. The text gives the cause and the remedy.</summary>
    public MsiException Error(string id, string text) => file.Error(id, Line, text);

    /// <summary>An error that also quotes a cell. The text goes on from "'abc' in column 3".</summary>
    public MsiException CellError(int column, string id, string text) =>
        Error(id, Invariant($"{Shown(this[column])} in column {column + 1} {text}"));

    /// <summary>Empties the row for a record, whose cells cannot be longer in all than the record is.</summary>
    public void Start(TextFile source, long line, int byteCount)
    {
        if (bytes.Length < byteCount)
        {
            // A quarter to spare lets the next, slightly longer record use the same array.
            bytes = new byte[byteCount + (byteCount / 4)];
        }

        file = source;
        Line = line;
        Count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> cell, bool isQuoted)
    {
        if (Count == areQuoted.Length)
        {
            Array.Resize(ref areQuoted, 2 * Count);
            Array.Resize(ref starts, (2 * Count) + 1);
        }

        var start = starts[Count];
        cell.CopyTo(bytes.AsSpan(start));
        areQuoted[Count] = isQuoted;
        Count++;
        starts[Count] = start + cell.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Has(int column) => (uint)column < (uint)Count;
}
