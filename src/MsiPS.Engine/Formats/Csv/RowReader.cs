namespace MsiPS.Engine.Formats.Csv;

/// <summary>One pass over the rows below a table's header. Empty lines and comments are no rows.</summary>
internal sealed class RowReader : IDisposable
{
    private readonly TextFile file;
    private readonly RecordReader records;
    private readonly byte delimiter;
    private readonly DecimalMark? decimalMark;
    private bool isBelowHeader;

    /// <param name="file">The file, at its start. It is closed with this reader.</param>
    /// <param name="header">The header's line.</param>
    /// <param name="delimiter">The table's delimiter.</param>
    /// <param name="decimalMark">The table's decimal mark, if it is known.</param>
    public RowReader(TextFile file, TextLine header, byte delimiter, DecimalMark? decimalMark)
    {
        this.file = file;
        this.delimiter = delimiter;
        this.decimalMark = decimalMark;
        records = new RecordReader(file, file.Source.StartingAt(header.Offset), header.Number, delimiter);
    }

    /// <summary>The number of rows read so far.</summary>
    public int Count { get; private set; }

    /// <summary>The current row's length in the file.</summary>
    public int ByteCount => records.Bytes.Length;

    /// <summary>The last line read, if it has text but no line break, as in a file that is cut short.</summary>
    public long? UnfinishedLine { get; private set; }

    public bool EndsWithLineBreak => records.EndsWithLineBreak;

    /// <summary>Moves to the next row. A table without any is an error.</summary>
    public bool Read()
    {
        if (!isBelowHeader)
        {
            SkipHeader();
        }

        while (ReadRecord())
        {
            if (!Syntax.HoldsData(records.Bytes, delimiter))
            {
                continue;
            }

            Count++;
            if (Count > TableLimits.Rows)
            {
                throw TableLimits.ManyRows(file.Path);
            }

            return true;
        }

        if (Count == 0)
        {
            throw new MsiException(
                "TableEmpty",
                ErrorKind.InvalidData,
                $"'{file.Path}' has a header but no rows. Export the table again.");
        }

        return false;
    }

    /// <summary>Copies the current row's cells. Any thread may then parse them.</summary>
    public TableRow CopyTo(TableRow row)
    {
        row.DecimalMark = decimalMark;
        return records.CopyTo(row);
    }

    public void Dispose()
    {
        records.Dispose();
        file.Dispose();
    }

    private void SkipHeader()
    {
        isBelowHeader = true;
        if (ReadRecord())
        {
            // Decoding the header here gives the warning for a code page, which the search kept back.
            var header = records.Bytes.ToArray();
            file.Decode(header, 0, header.Length, records.Line);
        }
    }

    private bool ReadRecord()
    {
        if (!records.Read())
        {
            return false;
        }

        records.CheckQuotes();
        if (!records.EndsWithLineBreak && !Syntax.IsBlank(records.Bytes, Syntax.Comma))
        {
            UnfinishedLine = records.Line;
        }

        return true;
    }
}
