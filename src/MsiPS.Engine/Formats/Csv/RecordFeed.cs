namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// The stream that CsvHelper reads. It ends early inside a record that is past a limit, before the memory for all of
/// that record is taken. CsvHelper then returns the part that it has, and <see cref="RecordReader"/> names the line.
/// </summary>
internal sealed class RecordFeed(ByteSource source, byte delimiter) : Stream
{
    /// <summary>The limits are checked, and progress is shown, at least once in this many bytes.</summary>
    private const int LongestRead = 1 << 20;

    private long recordBytes;
    private long recordDelimiters;
    private bool isInQuotes;

    public long BytesRead { get; private set; }

    /// <summary>Whether the stream ended before its source did.</summary>
    public bool IsCutOff { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public void StartRecord()
    {
        recordBytes = 0;
        recordDelimiters = 0;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        // CsvHelper asks for more only while the record is incomplete, so all that was counted belongs to it.
        IsCutOff |= recordDelimiters >= TableLimits.Columns || recordBytes >= TableLimits.LineBytes;
        if (IsCutOff)
        {
            return 0;
        }

        var read = source(buffer, offset, Math.Min(count, LongestRead));
        var bytes = buffer.AsSpan(offset, read);
        if (delimiter == Syntax.Space)
        {
            TurnTabsIntoSpaces(bytes);
        }

        // Counting is spared for records of ordinary length.
        if (recordBytes > LongestRead)
        {
            recordDelimiters += Syntax.Count(bytes, delimiter);
        }

        recordBytes += read;
        BytesRead += read;
        return read;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>CsvHelper splits at one character, while aligned columns mix both. A tab in quotes is text.</summary>
    private void TurnTabsIntoSpaces(Span<byte> bytes)
    {
        for (var i = 0; i < bytes.Length; i++)
        {
            switch (bytes[i])
            {
                case Syntax.Quote:
                    isInQuotes = !isInQuotes;
                    break;
                case Syntax.LineFeed or Syntax.CarriageReturn:
                    isInQuotes = false;
                    break;
                case Syntax.Tab when !isInQuotes:
                    bytes[i] = Syntax.Space;
                    break;
            }
        }
    }
}
