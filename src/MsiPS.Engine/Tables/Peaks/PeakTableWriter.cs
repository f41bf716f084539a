using System.Runtime.CompilerServices;
using System.Text;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>Writes a matrix as x,y,[z],[labels],m/z..., a row a pixel, with the fewest digits that read back as the same float32.</summary>
internal sealed class PeakTableWriter(PeakMatrix matrix)
{
    private const int CellsInBatch = 1 << 21;
    private const int CellsInPart = 1 << 15;

    private readonly PixelPositions positions = matrix.Data.Positions;
    private readonly string[][] labelCells = Array.ConvertAll(
        matrix.Data.Labels, label => label.Values.Select(CellText.Written).Prepend("").ToArray());

    public void Write(Stream stream, Work work)
    {
        string[] place = !positions.AreKnown ? ["spot"] : positions.Z is null ? ["x", "y"] : ["x", "y", "z"];
        var labels = matrix.Data.Labels.Select(label => CellText.Written(PixelColumns.HeaderOf(label.Name)));
        CsvFile.WriteHeader(
            stream,
            [.. place, .. labels, .. matrix.Mz.Select(mz => ShortestNumber.Find(mz).ToString())],
            labelCells.All(cells => cells.All(CsvFile.IsAscii)));

        var (ions, reader) = (matrix.IonCount, new ColumnReader(matrix));
        var (batchRows, partRows) = (Math.Clamp(CellsInBatch / ions, 1, matrix.PixelCount), Math.Max(1, CellsInPart / ions));
        var values = new float[batchRows * ions];
        var parts = Enumerable.Range(0, (batchRows + partRows - 1) / partRows).Select(_ => new MemoryStream()).ToArray();
        var quiet = new Work(null, work.Cancellation) { ThreadLimit = work.ThreadLimit };
        for (var first = 0; first < matrix.PixelCount; first += batchRows)
        {
            work.Progress($"Writing {matrix.Name}", first, matrix.PixelCount);
            var rows = Math.Min(batchRows, matrix.PixelCount - first);
            for (var ion = 0; ion < ions; ion++)
            {
                reader.Read(ion, first, rows).CopyTo(values.AsSpan(ion * rows));
            }

            quiet.ForBlocks("", rows, partRows, () => new byte[1 << 14], (start, count, text) =>
            {
                for (var row = start; row < start + count; row++)
                {
                    WriteRow(parts[start / partRows], first + row, values.AsSpan(row, ((ions - 1) * rows) + 1), rows, text);
                }
            });
            foreach (var part in parts)
            {
                part.WriteTo(stream);
                part.SetLength(0);
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void WriteRow(MemoryStream part, int pixel, ReadOnlySpan<float> values, int stride, byte[] text)
    {
        var start = Encoding.UTF8.GetBytes(PlaceAndLabels(pixel));
        part.Write(start, 0, start.Length);
        var at = 0;
        for (var index = 0; index < values.Length; index += stride)
        {
            text[at] = (byte)',';
            at = ShortestNumber.Find(values[index]).Write(text, at + 1);
            if (at + DecimalNumber.LongestText >= text.Length)
            {
                part.Write(text, 0, at);
                at = 0;
            }
        }

        text[at] = (byte)'\n';
        part.Write(text, 0, at + 1);
    }

    private string PlaceAndLabels(int pixel) =>
        (!positions.AreKnown ? Invariant($"Spot {positions.X[pixel]}")
            : positions.Z is null ? Invariant($"{positions.X[pixel]},{positions.Y[pixel]}")
            : Invariant($"{positions.X[pixel]},{positions.Y[pixel]},{positions.Z[pixel]}"))
        + string.Concat(labelCells.Select((cells, label) => "," + cells[1 + matrix.Data.Labels[label].Codes[pixel]]));
}
