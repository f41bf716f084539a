namespace MsiPS.Engine.Formats.Csv;

/// <summary>A line of a text file whose delimiter is not known, or that has none.</summary>
/// <param name="File">The file, which may be closed by now.</param>
/// <param name="Number">Counted from 1, as an editor shows it.</param>
/// <param name="Offset">Where the line starts in <see cref="TextFile.Source"/>.</param>
/// <param name="Bytes">The line without its line break.</param>
internal sealed record TextLine(TextFile File, long Number, long Offset, byte[] Bytes)
{
    public string Text => File.Decode(Bytes, 0, Bytes.Length, Number);

    public bool IsComment => Syntax.StartsAsComment(Bytes);

    /// <summary>The lines of a file, which end in LF, CRLF or CR. Quotes mean nothing here.</summary>
    public static IEnumerable<TextLine> ReadAll(TextFile file)
    {
        using var lines = new RecordReader(file, file.Source, firstLine: 1, delimiter: null);
        while (lines.Read())
        {
            yield return new TextLine(file, lines.Line, lines.Offset, lines.Bytes.ToArray());
        }
    }

    public bool IsBlank(byte delimiter) => Syntax.IsBlank(Bytes, delimiter);

    public bool Contains(byte value) => Array.IndexOf(Bytes, value) >= 0;

    /// <summary>The cells that the line has with a delimiter. It may be the wrong one, so any quoting passes.</summary>
    public TableRow Split(byte delimiter)
    {
        // The line break makes a record even of an empty line.
        var text = new MemoryStream([.. Bytes, Syntax.LineFeed]);
        using var records = new RecordReader(File, text.Read, Number, delimiter);
        records.Read();
        return records.CopyTo(new TableRow());
    }

    /// <summary>An error that names the file and this line. The text gives the cause and the remedy.</summary>
    public MsiException Error(string id, string text) => File.Error(id, Number, text);
}
