using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Commands;

/// <summary>Writes a peak matrix, or any rows, as CSV that is the same in every culture and reads back exactly.</summary>
/// <remarks>
/// <para>
/// A matrix becomes x, y, its labels and a column for each m/z. Rows become a column for each property. Arrays in a row become a line for
/// each element, and a group a line for each member. A path that ends in .gz is compressed.
/// </para>
/// <para>Text that a spreadsheet would run as a formula gets an apostrophe in front, which MsiPS removes on reading.</para>
/// </remarks>
/// <example>
/// <code>$section | Export-MsiCsv peaks.csv</code>
/// <para>Writes the whole matrix, a row for each pixel.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiIon -By Region | Export-MsiCsv mean-spectra.csv</code>
/// <para>Writes each region's mean spectrum.</para>
/// </example>
/// <example>
/// <code>$section, ($section | Get-MsiIon), ($section | Get-MsiPixel) | Export-MsiCsv tables/ -PassThru</code>
/// <para>Writes a file for each matrix and for each kind of row into a folder.</para>
/// </example>
/// <seealso cref="ImportMsiCsvCommand"/>
[Cmdlet(VerbsData.Export, "MsiCsv", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportMsiCsvCommand : ExporterCommand
{
    private readonly Dictionary<string, RowTable> tables = [];
    private OneMatrixTarget target = null!;
    private string fullPath = "";
    private bool hasMatrix;
    private bool hasRefusedRows;

    /// <summary>
    /// The file, or a folder (one that exists, or a path that ends in a slash) for a file for each matrix and each kind of row.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    private protected override void Prepare()
    {
        target = new(fullPath = FullPath(Path), ".csv");
        if (!target.IsFolder)
        {
            AtomicFile.CheckTarget(fullPath, Force);
        }
    }

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        if (item.BaseObject is PeakMatrix matrix)
        {
            var path = target.IsFolder || tables.Count == 0 ? target.For(matrix.Name) : throw Mixed();
            hasMatrix = true;
            return WriteCsv(path, stream => new PeakTableWriter(matrix).Write(stream, work));
        }

        if (hasMatrix && !target.IsFolder)
        {
            var isFirst = !hasRefusedRows;
            hasRefusedRows = true;
            return isFirst ? throw Mixed() : [];
        }

        var type = item.BaseObject.GetType();
        if (LongForm.IsFormatting(item))
        {
            throw Unsupported(item, "the rows themselves, without Format-Table or Format-List");
        }

        var kind = target.IsFolder && type.Assembly == typeof(PeakMatrix).Assembly ? type.Name : "Rows";
        var table = tables.TryGetValue(kind, out var known) ? known : tables[kind] = new RowTable();
        foreach (var line in LongForm.Lines(item))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            table.Add(line);
        }

        return [];
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (!hasMatrix && tables.Count == 0)
        {
            Run(fullPath, work => work.Warn(
                "NothingToExport",
                $"Nothing was piped in, so '{fullPath}' was not written{(File.Exists(fullPath) ? " and still holds its old content" : "")}. "
                + "Loosen the command before it."));
        }

        foreach (var each in tables)
        {
            using var table = each.Value;
            Emit(fullPath, work => WriteCsv(target.For(each.Key), stream => table.Write(stream, work)));
        }
    }

    private IEnumerable<object> WriteCsv(string path, Action<Stream> write) => WriteFile(path, file => CsvFile.Write(file, path, write));

    private MsiException Mixed() => new(
        "FileHoldsOneMatrix",
        ErrorKind.InvalidOperation,
        $"'{fullPath}' holds either one matrix or rows, so only what came first was written. "
        + "Give a folder as -Path, ending in a slash, to get a file for each.");
}
