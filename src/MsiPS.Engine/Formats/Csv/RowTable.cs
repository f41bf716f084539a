using System.Globalization;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Collects rows of named values, and writes them as CSV. A late row may bring a new column, so the rows wait until the
/// header is known.
/// </summary>
internal sealed class RowTable : IDisposable
{
    private readonly Dictionary<string, int> columnOf = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> names = [];
    private readonly RowSpool rows = new();
    private bool areRowsAscii = true;

    /// <summary>A value as the same text in every culture and on both editions.</summary>
    public static string Text(object? value) => value switch
    {
        null or DBNull or double.NaN or float.NaN => "",
        double.PositiveInfinity or float.PositiveInfinity => "Infinity",
        double.NegativeInfinity or float.NegativeInfinity => "-Infinity",
        double number => ShortestNumber.Find(number).ToString(),
        float number => ShortestNumber.Find(number).ToString(),
        DateTime or DateTimeOffset => ((IFormattable)value).ToString("o", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    public void Add(IReadOnlyList<(string Name, object? Value)> row)
    {
        foreach (var (name, _) in row)
        {
            if (columnOf.TryAdd(name, names.Count))
            {
                names.Add(name);
            }
        }

        var cells = new string?[names.Count];
        foreach (var (name, value) in row)
        {
            // -Infinity is a number, although it starts as a formula does.
            var cell = value is double or float ? Text(value) : CellText.Guarded(Text(value));
            cells[columnOf[name]] = cell;
            areRowsAscii &= CsvOutput.IsAscii(cell);
        }

        rows.Add(cells);
    }

    public void Write(Stream stream, Work work)
    {
        // A line of CSV has at least one cell, even where no row has a value.
        List<string> header = names.Count > 0 ? names : [""];
        using var writer = CsvOutput.Start(stream, header, areRowsAscii);
        foreach (var cells in rows.Replay(work))
        {
            for (var column = 0; column < header.Count; column++)
            {
                writer.WriteCell(column < cells.Length ? cells[column] : "");
            }

            writer.EndRecord();
        }
    }

    public void Dispose() => rows.Dispose();
}
