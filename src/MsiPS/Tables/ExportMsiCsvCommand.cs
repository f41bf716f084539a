using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Commands;

/// <summary>
/// Writes a peak matrix, or any rows, as CSV that is the same in every culture and reads back exactly.
/// </summary>
/// <remarks>
/// <para>
/// A matrix becomes x, y, its labels and a column for each m/z. Rows become a column for each property. Arrays in a row
/// become a line for each element, and a group a line for each member. A path that ends in .gz is compressed.
/// </para>
/// <para>
/// Text that a spreadsheet would run as a formula gets an apostrophe in front, which MsiPS removes on reading.
/// </para>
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
    /// The file, or a folder (one that exists, or a path that ends in a slash) for a file for each matrix and each kind
    /// of row.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    private protected override void Prepare()
    {
        fullPath = FullPath(Path);
        target = new OneMatrixTarget(fullPath, ".csv");
        if (!target.IsFolder)
        {
            AtomicFile.CheckTarget(fullPath, Force);
        }
    }

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        if (item.BaseObject is PeakMatrix matrix)
        {
            return WriteMatrix(matrix, work);
        }

        if (hasMatrix && !target.IsFolder)
        {
            RefuseRowsOnce();
        }
        else
        {
            CollectRow(item, work);
        }

        return [];
    }

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (!hasMatrix && tables.Count == 0)
        {
            Run(fullPath, WarnOfNoInput);
        }

        foreach (var kind in tables.Keys)
        {
            using var table = tables[kind];
            Emit(fullPath, work => WriteCsv(target.For(kind), stream => table.Write(stream, work)));
        }
    }

    private IEnumerable<object> WriteMatrix(PeakMatrix matrix, Work work)
    {
        if (tables.Count > 0 && !target.IsFolder)
        {
            throw MatrixAndRowsInOneFile();
        }

        var path = target.For(matrix.Name);
        hasMatrix = true;
        return WriteCsv(path, stream => new PeakTableWriter(matrix).Write(stream, work));
    }

    /// <summary>Thousands of rows may follow, and one error says it all.</summary>
    private void RefuseRowsOnce()
    {
        if (!hasRefusedRows)
        {
            hasRefusedRows = true;
            throw MatrixAndRowsInOneFile();
        }
    }

    private void CollectRow(PSObject item, Work work)
    {
        if (LongForm.IsFormatting(item))
        {
            throw Unsupported(item, "the rows themselves, without Format-Table or Format-List");
        }

        // In a folder, each of the module's own types of row gets a file that is named for it.
        var type = item.BaseObject.GetType();
        var isOwnType = type.Assembly == typeof(PeakMatrix).Assembly;
        var kind = target.IsFolder && isOwnType ? type.Name : "Rows";
        if (!tables.TryGetValue(kind, out var table))
        {
            table = new RowTable();
            tables.Add(kind, table);
        }

        foreach (var line in LongForm.Lines(item))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            table.Add(line);
        }
    }

    private void WarnOfNoInput(Work work)
    {
        var oldContent = File.Exists(fullPath) ? " and still holds its old content" : "";
        work.Warn(
            "NothingToExport",
            $"Nothing was piped in, so '{fullPath}' was not written{oldContent}. Loosen the command before it.");
    }

    private IEnumerable<object> WriteCsv(string path, Action<Stream> write) =>
        WriteFile(path, file => CsvFile.Write(file, path, write));

    private MsiException MatrixAndRowsInOneFile() => new(
        "FileHoldsOneMatrix",
        ErrorKind.InvalidOperation,
        $"'{fullPath}' holds either one matrix or rows, so only what came first was written. "
        + "Give a folder as -Path, ending in a slash, to get a file for each.");
}
