using System.Globalization;
using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// Collects rows of named values, and writes them as CSV. A late row may bring a new column, so lines wait until the header is known:
/// in memory at first, and then in a temporary file.
/// </summary>
internal sealed class RowTable : IDisposable
{
    private const int ChunkBytes = 1 << 22;

    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> names = [];
    private readonly List<int> spilled = [];
    private readonly MemoryStream chunk = new();
    private ScratchFile? scratch;
    private long scratchLength;
    private bool isAscii = true;

    public void Add(IReadOnlyList<(string Name, object? Value)> row)
    {
        var cells = new string?[names.Count + row.Count];
        foreach (var (name, value) in row)
        {
            if (columns.TryAdd(name, names.Count))
            {
                names.Add(name);
            }

            cells[columns[name]] = value is double or float ? Text(value) : CellText.Written(Text(value));
        }

        // A line that is wholly empty would be no row to its reader.
        var text = string.Join(",", cells, 0, names.Count) is { Length: > 0 } joined ? joined : "\"\"";
        var line = Encoding.UTF8.GetBytes(text);
        isAscii &= line.Length == text.Length;
        chunk.Write(BitConverter.GetBytes(((long)names.Count << 32) | (uint)line.Length), 0, sizeof(long));
        chunk.Write(line, 0, line.Length);
        if (chunk.Length >= ChunkBytes)
        {
            (scratch ??= new ScratchFile()).Write<byte>(scratchLength, chunk.GetBuffer().AsSpan(0, (int)chunk.Length));
            spilled.Add((int)chunk.Length);
            scratchLength += chunk.Length;
            chunk.SetLength(0);
        }
    }

    public void Write(Stream stream, Work work)
    {
        CsvFile.WriteHeader(stream, names.Select(CellText.Written), isAscii);
        var offset = 0L;
        foreach (var length in spilled)
        {
            work.Progress("Writing rows", offset, scratchLength);
            var lines = new byte[length];
            scratch!.Read<byte>(offset, lines);
            WriteLines(stream, lines);
            offset += length;
        }

        WriteLines(stream, chunk.ToArray());
    }

    public void Dispose()
    {
        chunk.Dispose();
        scratch?.Dispose();
    }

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

    private void WriteLines(Stream stream, byte[] lines)
    {
        for (var at = 0; at < lines.Length;)
        {
            var (length, cells) = (BitConverter.ToInt32(lines, at), BitConverter.ToInt32(lines, at + sizeof(int)));
            stream.Write(lines, at + sizeof(long), length);
            for (var missing = names.Count - Math.Max(cells, 1); missing > 0; missing--)
            {
                stream.WriteByte((byte)',');
            }

            stream.WriteByte((byte)'\n');
            at += sizeof(long) + length;
        }
    }
}
