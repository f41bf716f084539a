using CsvHelper;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>Sets CsvHelper up for every table that the module writes: UTF-8, commas and LF.</summary>
internal static class CsvOutput
{
    /// <summary>Writes the header, and gives the writer for the rows. It leaves the stream open.</summary>
    /// <param name="stream">The file.</param>
    /// <param name="names">The columns' names, not yet guarded.</param>
    /// <param name="areRowsAscii">Whether all the text below the header is ASCII.</param>
    public static CsvWriter Start(Stream stream, IReadOnlyList<string> names, bool areRowsAscii)
    {
        // Excel needs a byte-order mark to read UTF-8, while older R takes it for part of a name.
        // So only a file that needs it has one.
        var isAscii = areRowsAscii && names.All(IsAscii);
        var options = new CsvWriterOptions { NewLine = "\n", WriteByteOrderMark = !isAscii };

        var writer = CsvWriter.Create(stream, options, leaveOpen: true);
        foreach (var name in names)
        {
            writer.WriteCell(CellText.Guarded(name));
        }

        writer.EndRecord();
        return writer;
    }

    /// <summary>Writes a number's text, or a user's text that <see cref="CellText.Guarded"/> has made safe.</summary>
    public static void WriteCell(this CsvWriter writer, string cell) =>
        writer.WriteField(cell, CellText.NeedsExtraQuotes(cell) ? CsvQuoting.Always : CsvQuoting.WhenNeeded);

    public static bool IsAscii(string text) => text.All(character => character <= '\x7F');
}
