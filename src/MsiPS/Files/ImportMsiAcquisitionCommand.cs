using MsiPS.Engine.Import;

namespace MsiPS.Commands;

/// <summary>Reads raw spectra of any format into a peak matrix.</summary>
/// <remarks>
/// <para>
/// It takes an imzML file, a timsTOF .d folder, a folder of flex spectra or an Analyze 7.5 file, and tells them apart
/// itself. Picking, alignment and binning are those of Import-MsiImzml. It never writes in the acquisition's folder.
/// </para>
/// <para>
/// A TSF folder gives its centroids, or its profiles with -SpectrumType Profile. A TDF folder is summed over mobility.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-MsiAcquisition section.imzML -Verbose</code>
/// <para>Imports with the defaults, and shows what was measured. A folder such as section.d is given alike.</para>
/// </example>
/// <example>
/// <code>Get-MsiAcquisition *.imzML | Where-Object Polarity -eq Positive | Import-MsiAcquisition</code>
/// <para>Imports the positive-mode acquisitions.</para>
/// </example>
/// <seealso cref="GetMsiAcquisitionCommand"/>
/// <seealso cref="ImportMsiImzmlCommand"/>
[Cmdlet(VerbsData.Import, "MsiAcquisition", DefaultParameterSetName = PathSet), OutputType(typeof(PeakMatrix))]
public sealed class ImportMsiAcquisitionCommand : SpectrumImportCommand
{
    private protected override PathKind Reads => PathKind.Acquisition;

    private protected override PeakMatrix Import(string path, Work work) =>
        SpectrumImport.Read(path, ReadOptions, ImportOptions, work);
}
