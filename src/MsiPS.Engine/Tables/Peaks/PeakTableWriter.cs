using System.Runtime.CompilerServices;
using CsvHelper;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>
/// Writes a matrix as x,y,[z],[labels],m/z..., a row a pixel, with the fewest digits that read back as the same
/// float32.
/// </summary>
internal sealed class PeakTableWriter(PeakMatrix matrix)
{
    /// <summary>8 MB of intensities are held at a time. Fewer would mean more and shorter reads of each ion.</summary>
    private const int CellsInBatch = 1 << 21;

    private readonly PixelPositions positions = matrix.Data.Positions;
    private readonly Label[] labels = matrix.Data.Labels;

    /// <summary>For each label, the cell of each of its values.</summary>
    private readonly string[][] labelCells =
        Array.ConvertAll(matrix.Data.Labels, label => label.Values.Select(CellText.Guarded).ToArray());

    public void Write(Stream stream, Work work)
    {
        var areLabelsAscii = labelCells.All(cells => cells.All(CsvOutput.IsAscii));
        using var csv = CsvOutput.Start(stream, ColumnNames(), areLabelsAscii);

        var columns = new ColumnReader(matrix);
        var batchRows = Math.Clamp(CellsInBatch / matrix.IonCount, 1, matrix.PixelCount);
        var values = new float[batchRows * matrix.IonCount];
        for (var first = 0; first < matrix.PixelCount; first += batchRows)
        {
            work.Progress($"Writing {matrix.Name}", first, matrix.PixelCount);
            var rowCount = Math.Min(batchRows, matrix.PixelCount - first);
            for (var ion = 0; ion < matrix.IonCount; ion++)
            {
                columns.Read(ion, first, rowCount).CopyTo(values.AsSpan(ion * rowCount));
            }

            WriteBatch(csv, first, rowCount, values, work);
        }
    }

    /// <summary>Writes one value from each run of an ion's intensities.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void WriteIntensities(CsvWriter csv, float[] values, int row, int rowCount, int ionCount)
    {
        Span<byte> text = stackalloc byte[DecimalNumber.LongestText];
        for (var ion = 0; ion < ionCount; ion++)
        {
            var length = ShortestNumber.Find(values[(ion * rowCount) + row]).Write(text);
            csv.WriteField((ReadOnlySpan<byte>)text.Slice(0, length));
        }
    }

    private string[] ColumnNames() =>
    [
        .. PositionNames(),
        .. labels.Select(label => LabelHeaders.HeaderOf(label.Name)),
        .. matrix.AllIons().Select(ion => IonHeaders.HeaderOf(matrix, ion)),
    ];

    private string[] PositionNames()
    {
        if (!positions.AreKnown)
        {
            return ["spot"];
        }

        return positions.Z is null ? ["x", "y"] : ["x", "y", "z"];
    }

    /// <summary>CsvHelper formats the rows on several threads, and writes them in their order.</summary>
    private void WriteBatch(CsvWriter csv, int firstPixel, int rowCount, float[] values, Work work)
    {
        void WriteRow(CsvWriter writer, int row)
        {
            WritePosition(writer, firstPixel + row);
            WriteLabels(writer, firstPixel + row);
            WriteIntensities(writer, values, row, rowCount, matrix.IonCount);
            writer.EndRecord();
        }

        csv.ParallelWrite(Enumerable.Range(0, rowCount).ToArray(), WriteRow, work.ThreadLimit);
    }

    private void WritePosition(CsvWriter csv, int pixel)
    {
        if (!positions.AreKnown)
        {
            csv.WriteField(Invariant($"Spot {positions.X[pixel]}"));
            return;
        }

        csv.WriteField(positions.X[pixel]);
        csv.WriteField(positions.Y[pixel]);
        if (positions.Z is not null)
        {
            csv.WriteField(positions.Z[pixel]);
        }
    }

    private void WriteLabels(CsvWriter csv, int pixel)
    {
        for (var i = 0; i < labels.Length; i++)
        {
            var code = labels[i].Codes[pixel];
            csv.WriteCell(code == Label.None ? "" : labelCells[i][code]);
        }
    }
}
