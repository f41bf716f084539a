using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Formats.Imzml.Writing;

namespace MsiPS.Commands;

/// <summary>Writes a peak matrix as a continuous centroid imzML file, for other imaging programs.</summary>
/// <remarks>
/// <para>
/// The ibd is written beside the imzML. Positions start from 1 in the file, and Import-MsiImzml restores the original
/// ones. A merged matrix gives a file for each sample, named after -Path and the sample. Labels and history have no
/// place in imzML: Export-MsiPeakMatrix keeps them.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | ConvertTo-MsiNormalized | Export-MsiImzml normalized.imzML -PassThru</code>
/// <para>Writes normalized.imzML and normalized.ibd, and returns the first.</para>
/// </example>
/// <seealso cref="ExportMsiPeakMatrixCommand"/>
[Cmdlet(VerbsData.Export, "MsiImzml", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportMsiImzmlCommand : ExporterCommand
{
    private OneMatrixTarget? target;

    /// <summary>
    /// The imzML file, or a folder (one that exists, or ending in a slash) that gets a file for each matrix.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    private protected override void Prepare() => target = new(FullPath(Path), ImzmlExport.Extension);

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        var matrix = item.BaseObject as PeakMatrix ?? throw Unsupported(item, "a peak matrix");
        var planned = ImzmlExport.Files(matrix, target!.For(matrix.Name));

        // Every path is checked first, so that one sample in the way does not leave half of a study written.
        var files = planned.FindAll(file => MayWrite(file.Path, IbdPaths.Expected(file.Path)));
        foreach (var (path, pixels) in files)
        {
            ImzmlExport.Write(matrix, pixels, path, Force, work);
        }

        return Written(files.Select(file => file.Path));
    }
}
