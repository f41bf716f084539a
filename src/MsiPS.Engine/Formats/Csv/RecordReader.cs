using System.Runtime.CompilerServices;
using CsvHelper;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Splits text into records and cells with CsvHelper, within the limits of a table. Cells stay bytes, so that a billion
/// numbers need no strings.
/// </summary>
internal sealed class RecordReader : IDisposable
{
    /// <summary>Spaces, tabs and DOS's end-of-file mark may stand around a cell and its quotes.</summary>
    private const string Padding = " \t\u001A";

    /// <summary>CsvHelper needs a delimiter even for whole lines. Text does not hold ASCII's unit separator.</summary>
    private const byte NoDelimiter = 0x1F;

    private readonly TextFile file;
    private readonly byte delimiter;
    private readonly long firstLine;
    private readonly RecordFeed feed;
    private readonly CsvReader csv;

    /// <param name="file">The file that the text comes from, which decodes cells and is named in errors.</param>
    /// <param name="text">The text, from the start of a line.</param>
    /// <param name="firstLine">The number of that line.</param>
    /// <param name="delimiter">Null reads plain lines, in which quotes mean nothing.</param>
    public RecordReader(TextFile file, ByteSource text, long firstLine, byte? delimiter)
    {
        this.file = file;
        this.firstLine = firstLine;
        this.delimiter = delimiter ?? NoDelimiter;
        var options = new CsvReaderOptions
        {
            Mode = delimiter is null ? CsvMode.NoEscape : CsvMode.Rfc4180,
            Separator = (char)this.delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            WhitespaceCharacters = Padding,
            TrackLineNumbers = true,
        };

        // The encoding is settled. An empty line in front keeps CsvHelper from taking text for a byte-order mark.
        feed = new RecordFeed(text.Prepend([Syntax.LineFeed]), this.delimiter);
        csv = CsvReader.Create(feed, options);
    }

    /// <summary>The record as it stands in the text, without its line break. It is valid until the next read.</summary>
    public ReadOnlySpan<byte> Bytes => csv.RawRecord;

    /// <summary>The line on which the record starts.</summary>
    public long Line => firstLine + csv.LineNumber - 2;

    /// <summary>Where the record starts, in bytes from the start of the text.</summary>
    public long Offset => csv.ByteOffset - 1;

    /// <summary>False where the record ends with the text, as one that is cut short does.</summary>
    public bool EndsWithLineBreak => csv.ByteOffset + Bytes.Length < feed.BytesRead;

    /// <summary>Moves to the next record, which may be empty.</summary>
    public bool Read()
    {
        if (feed.BytesRead == 0)
        {
            // The empty line in front.
            csv.Read();
        }

        feed.StartRecord();
        if (!csv.Read())
        {
            return false;
        }

        if (feed.IsCutOff || csv.FieldCount > TableLimits.Columns)
        {
            throw PastLimit();
        }

        return true;
    }

    /// <summary>
    /// Refuses a quote that opens a cell and takes in what is not its own: the rest of the file, or the lines up to
    /// another stray quote. CsvHelper reports only a record's first fault, which may be a harmless one.
    /// </summary>
    public void CheckQuotes()
    {
        if (EndsWithLineBreak && !HasLineBreak(Bytes))
        {
            return;
        }

        for (var column = 0; column < csv.FieldCount; column++)
        {
            var raw = RawCell(column);
            var value = csv.GetSpan(column);
            if (raw is not [Syntax.Quote, ..] || IsProperlyQuoted(raw, value))
            {
                continue;
            }

            var endsText = !EndsWithLineBreak && column == csv.FieldCount - 1;
            var isNeverClosed = endsText && EnclosingQuotes(raw, TrimEnd(value)) == 1;
            if (isNeverClosed || HasLineBreak(raw))
            {
                throw raw.Length > TableLimits.CellBytes ? TableLimits.LongCell(file.Path, Line) : QuoteNotClosed();
            }
        }
    }

    /// <summary>Copies the record's cells into a row, which stays valid when the reader moves on.</summary>
    [MethodImpl(Jit.Optimized)]
    public TableRow CopyTo(TableRow row)
    {
        row.Start(file, Line, Bytes.Length);
        var cellCount = csv.FieldCount;
        for (var column = 0; column < cellCount; column++)
        {
            var raw = RawCell(column);
            if (raw.Length > TableLimits.CellBytes)
            {
                throw TableLimits.LongCell(file.Path, Line);
            }

            if (raw is [Syntax.Quote, ..])
            {
                // Quotes that do not enclose the cell, as in "PC" head, belong to its text.
                var value = csv.GetSpan(column);
                var isQuoted = IsProperlyQuoted(raw, value);
                row.Add(isQuoted ? value : raw, isQuoted);
            }
            else if (!raw.IsEmpty || delimiter != Syntax.Space)
            {
                // A run of spaces is one delimiter, so the empty cells within it are left out.
                row.Add(raw, isQuoted: false);
            }
        }

        return row;
    }

    public void Dispose()
    {
        csv.Dispose();
        feed.Dispose();
    }

    private static bool HasLineBreak(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOfAny(Syntax.LineFeed, Syntax.CarriageReturn) >= 0;

    private static bool IsProperlyQuoted(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value) =>
        raw[raw.Length - 1] == Syntax.Quote && EnclosingQuotes(raw, value) == 2;

    /// <summary>How many quotes CsvHelper removed, apart from one of each pair that stands for a quote.</summary>
    private static int EnclosingQuotes(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> value) =>
        raw.Length - value.Length - Syntax.Count(value, Syntax.Quote);

    /// <summary>Removes spaces and control characters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> TrimEnd(ReadOnlySpan<byte> bytes)
    {
        var length = bytes.Length;
        while (length > 0 && bytes[length - 1] <= Syntax.Space)
        {
            length--;
        }

        return bytes.Slice(0, length);
    }

    /// <summary>The cell with its quotes, but without padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<byte> RawCell(int column)
    {
        var raw = TrimEnd(csv.GetRawSpan(column));
        while (raw is [Syntax.Space or Syntax.Tab, ..])
        {
            raw = raw.Slice(1);
        }

        return raw;
    }

    private MsiException PastLimit()
    {
        if (csv.GetRawSpan(csv.FieldCount - 1).Length > TableLimits.CellBytes && delimiter != NoDelimiter)
        {
            return TableLimits.LongCell(file.Path, Line);
        }

        var isTooLong = Bytes.Length >= TableLimits.LineBytes;
        return isTooLong ? TableLimits.LongLine(file.Path) : TableLimits.WideLine(file.Path, Line);
    }

    private MsiException QuoteNotClosed() => file.Error(
        "QuoteNotClosed",
        Line,
        "a quote opens a cell and is not closed. Close or remove it; if the file is cut short, copy it again.");
}
