using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Commands;

/// <summary>Labels the pixels of a peak matrix with regions from files.</summary>
/// <remarks>
/// <para>
/// It recognises a table with x, y and region (and z or Sample where needed), a flexImaging spot list or .mis file,
/// Bruker's region XML, SCiLS Lab's spots files, Cardinal's .pdata, and a PNG mask in which each colour is a region. A
/// file of positions alone gives its name to the region. A .mis file also places its photograph for Export-IonImage.
/// </para>
/// <para>
/// A pixel that no file names has no region, and neither has one that two regions claim. A file that matches no pixel
/// is an error, and one that matches in part gives a warning; both show the two ranges of positions.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $section | Add-MsiRegion section.regions.csv -Label Anatomy |
///     Get-MsiPixel | Group-Object Anatomy -NoElement
/// </code>
/// <para>Adds regions under a label of their own, and counts their pixels.</para>
/// </example>
/// <example>
/// <code>
/// $section | Get-MsiPixel | Where-Object X -le 10 | Select-Object X, Y | Export-MsiCsv halves/Left.csv
/// $section | Get-MsiPixel | Where-Object X -gt 10 | Select-Object X, Y | Export-MsiCsv halves/Right.csv
/// $section | Add-MsiRegion halves/*.csv -Label Side
/// </code>
/// <para>Takes a region from each file, named as the file is.</para>
/// </example>
/// <seealso cref="SelectMsiPixelCommand"/>
[Cmdlet(VerbsCommon.Add, "MsiRegion"), OutputType(typeof(PeakMatrix))]
public sealed class AddMsiRegionCommand : ShaperCommand
{
    private TableOptions options = new();
    private string[] paths = [];

    /// <summary>The files of regions. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0), SupportsWildcards, Alias("LiteralPath")]
    public string[] Path { get; set; } = [];

    /// <summary>The label to make or replace.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string Label { get; set; } = MsiPS.Label.Region;

    /// <summary>
    /// The table's column that holds the regions. By default it is named as the label, or region, ROI, class or the
    /// like, or is the only one left.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Column { get; set; }

    /// <summary>
    /// The sample of a merged matrix that the files are for. By default a column Sample says so, or the start of each
    /// file's name.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Sample { get; set; }

    /// <summary>The decimal mark, for a table in which a number such as 1,234 could be read either way.</summary>
    [Parameter]
    public DecimalMark? DecimalMark { get; set; }

    /// <summary>
    /// The code page of a file that is not Unicode, such as windows-1250 or 932. Windows-1252 is assumed, with a
    /// warning.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(EncodingCompleter))]
    public string? Encoding { get; set; }

    private protected override (string Name, object Value)[] ResolvedParameters => [(nameof(Path), paths)];

    private protected override void Prepare()
    {
        options = TableOptions.From(DecimalMark, Encoding);
        paths = Paths.AllFiles(SessionState, Path);
    }

    /// <summary>The files are read for each matrix, so that each history has their warnings.</summary>
    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work)
    {
        var column = new RegionColumn(Label, Column);
        var files = Array.ConvertAll(paths, path => RegionFileReader.Read(path, column, options, work));
        return RegionLabels.Attach(matrix, files, Label, Sample, work);
    }
}
