using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Commands;

/// <summary>Reads a table of peak intensities as a peak matrix.</summary>
/// <remarks>
/// <para>
/// It recognises a row for each pixel with x, y, labels and a column for each m/z, as Export-MsiCsv and most scripts
/// write it, and the exports of SCiLS Lab, METASPACE and Waters HDI. The file may be gzip, and larger than memory.
/// </para>
/// <para>
/// The encoding, the delimiter, the decimal mark and the header's line are found from the content. An empty cell or NA
/// means not detected.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $section | Export-MsiCsv peaks.csv.gz
/// Import-MsiCsv peaks.csv.gz -Polarity Positive
/// </code>
/// <para>Reads a table back with its labels. A table does not hold the polarity, so it is given again.</para>
/// </example>
/// <example>
/// <code>
/// 'm/z;734.569;760.585', 'Spot 1;10;0', 'Spot 2;12;7' | Set-Content spectra.csv
/// 'Spot index;x;y', '0;3438.29;9799.43', '1;3478.29;9799.43' | Set-Content cortex.csv
/// Import-MsiCsv spectra.csv -SpotPath cortex.csv | Get-MsiPixel
/// </code>
/// <para>Reads spectra from SCiLS Lab. Positions and regions come from its spots files.</para>
/// </example>
/// <seealso cref="ExportMsiCsvCommand"/>
/// <seealso cref="AddMsiRegionCommand"/>
[Cmdlet(VerbsData.Import, "MsiCsv", DefaultParameterSetName = PathSet), OutputType(typeof(PeakMatrix))]
public sealed class ImportMsiCsvCommand : ImporterCommand
{
    private TableOptions options = new();
    private string[] spotFiles = [];

    /// <summary>
    /// The sign of the ions, which a table does not hold. Finding matrix peaks and compounds depends on it.
    /// </summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>A pixel's width in µm, which a table does not hold.</summary>
    [Parameter, ValidateRange(0.001, 1e6)]
    public double? PixelSize { get; set; }

    /// <summary>
    /// SCiLS Lab's spots files, one for each region. They give the positions, and their names the label Region.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, SupportsWildcards]
    public string[] SpotPath { get; set; } = [];

    /// <summary>The decimal mark, for a table in which a number such as 1,234 could be read either way.</summary>
    [Parameter]
    public DecimalMark? DecimalMark { get; set; }

    /// <summary>
    /// The code page of a file that is not Unicode, such as windows-1250 or 932. Windows-1252 is assumed, with a
    /// warning.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(EncodingCompleter))]
    public string? Encoding { get; set; }

    private protected override void Prepare()
    {
        options = TableOptions.From(DecimalMark, Encoding);
        spotFiles = Paths.AllFiles(SessionState, SpotPath);
    }

    private protected override PeakMatrix Import(string path, Work work)
    {
        var data = PeakTableReader.Read(path, options, work).Data;
        var matrix = new PeakMatrix(data with { Polarity = Polarity, PixelSize = PixelSize });
        if (spotFiles.Length > 0)
        {
            var spots = Array.ConvertAll(spotFiles, file => RegionFileReader.Read(file, new(), options, work));
            return RegionLabels.Attach(matrix, spots, Label.Region, null, work);
        }

        if (!matrix.Data.Positions.AreKnown)
        {
            work.Warn(
                "PositionsUnknown",
                $"'{path}' has no positions, so it cannot be drawn. "
                + "Name two columns x and y, or give SCiLS Lab's spots files as -SpotPath.");
        }

        return matrix;
    }
}
