using MsiPS.Engine.Formats.Npz;

namespace MsiPS.Commands;

/// <summary>Saves a whole peak matrix, with its labels and history, in a NumPy .npz file.</summary>
/// <remarks>
/// <para>
/// Import-MsiPeakMatrix gives the same matrix back, far faster than importing the spectra again. In Python, numpy.load
/// opens the file without pickle: 'intensities' has a row for each pixel and a column for each 'mz'. The same matrix
/// always gives the same bytes.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Export-MsiPeakMatrix section.npz</code>
/// <para>Saves the matrix.</para>
/// </example>
/// <seealso cref="ImportMsiPeakMatrixCommand"/>
[Cmdlet(VerbsData.Export, "MsiPeakMatrix", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportMsiPeakMatrixCommand : ExporterCommand
{
    private OneMatrixTarget? target;

    /// <summary>
    /// The .npz file, or a folder (one that exists, or ending in a slash) that gets a file for each matrix.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string Path { get; set; } = "";

    private protected override void Prepare() => target = new(FullPath(Path), ".npz");

    private protected override IEnumerable<object> Accept(PSObject item, Work work)
    {
        var matrix = item.BaseObject as PeakMatrix ?? throw Unsupported(item, "a peak matrix");
        return WriteFile(target!.For(matrix.Name), stream => PeakMatrixFile.Write(matrix, stream, work));
    }
}
