namespace MsiPS.Engine.Formats.Csv;

/// <summary>Reads the start of a table, from which its layout is judged.</summary>
internal static class FirstLines
{
    /// <summary>Room for titles and comments above the header, and for rows that show the decimal mark.</summary>
    private const int MostLines = 200;

    /// <summary>Of a wide table fewer lines are kept, since each is split with several delimiters.</summary>
    private const int MostBytes = 1 << 20;

    /// <summary>These do not count towards the bytes, so that Waters' m/z on line 4 and a row are read.</summary>
    private const int FreeLines = 3;

    /// <summary>The first lines, of which those that a quoted cell joins are one.</summary>
    public static List<TextLine> Read(string path, TableOptions options, Work work)
    {
        // Most of these lines are only tried as the header, so what they would warn of is kept back.
        var quiet = new Work(null, work.Cancellation);
        var lines = ReadPlainLines(path, options, quiet);
        if (!lines.Exists(HasOpenQuote))
        {
            return lines;
        }

        // The text is read again for its line breaks, with a byte to spare for that of the last line.
        using var file = new TextFile(path, options, quiet);
        var text = new byte[lines[^1].Offset + lines[^1].Bytes.Length + 1];
        var length = file.Source.Fill(text);
        Array.Resize(ref text, length);
        return JoinQuotedLines(lines, text);
    }

    /// <summary>Quotes come in pairs within a line, unless a cell goes on below it or a quote is stray.</summary>
    private static bool HasOpenQuote(TextLine line) =>
        !line.IsComment && Syntax.Count(line.Bytes, Syntax.Quote) % 2 == 1;

    private static List<TextLine> ReadPlainLines(string path, TableOptions options, Work work)
    {
        using var file = new TextFile(path, options, work);
        var lines = new List<TextLine>();
        var bytes = 0L;
        foreach (var line in TextLine.ReadAll(file).Take(MostLines))
        {
            // However wide the table, the line that passes the limit is followed by one more.
            lines.Add(line);
            if (bytes > MostBytes)
            {
                break;
            }

            if (lines.Count > FreeLines)
            {
                bytes += line.Bytes.Length;
            }
        }

        return lines;
    }

    private static List<TextLine> JoinQuotedLines(List<TextLine> lines, byte[] text)
    {
        var joined = new List<TextLine>();
        var joinedEnd = -1L;
        foreach (var line in lines)
        {
            if (line.Offset <= joinedEnd)
            {
                continue;
            }

            try
            {
                joined.Add(HasOpenQuote(line) ? WholeRecord(line, text) : line);
                joinedEnd = line.Offset + joined[^1].Bytes.Length;
            }
            catch (MsiException failure) when (failure.ErrorId == "QuoteNotClosed" && joined.Count > 0)
            {
                // With the true delimiter the quote may open no cell. If it does, reading the rows reports it.
                break;
            }
        }

        return joined;
    }

    /// <summary>The line and those that a quoted cell joins to it, with whichever delimiter closes that cell.</summary>
    private static TextLine WholeRecord(TextLine line, byte[] text)
    {
        MsiException? unclosed = null;
        foreach (var delimiter in Syntax.UsualDelimiters.Append(Syntax.Space))
        {
            var start = (int)Math.Min(line.Offset, text.Length);
            var rest = new MemoryStream(text, start, text.Length - start);
            using var records = new RecordReader(line.File, rest.Read, line.Number, delimiter);
            try
            {
                records.Read();
                records.CheckQuotes();
                if (records.Bytes.Length > line.Bytes.Length)
                {
                    return line with { Bytes = records.Bytes.ToArray() };
                }
            }
            catch (MsiException failure) when (failure.ErrorId == "QuoteNotClosed")
            {
                // A quote after a space is common in titles, and is no fault there.
                if (delimiter != Syntax.Space)
                {
                    unclosed = failure;
                }
            }
        }

        if (unclosed is not null)
        {
            throw unclosed;
        }

        return line;
    }
}
