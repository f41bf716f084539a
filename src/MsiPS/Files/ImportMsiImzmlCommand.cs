using MsiPS.Engine.Import;

namespace MsiPS.Commands;

/// <summary>Reads an imzML file's spectra into a peak matrix.</summary>
/// <remarks>
/// <para>
/// Profile spectra lose their baseline, are smoothed, and have their peaks picked. The peaks of all pixels, or a
/// centroid file's own, are binned into ions, and ions seen in under 5% of the pixels are dropped. An intensity is a
/// peak's height; nothing is normalised.
/// </para>
/// <para>
/// The peak width, the noise and the tolerance are measured from the data, so the defaults suit time-of-flight and
/// Orbitrap files alike. -Verbose shows what was measured, and the matrix's History keeps it. A file that is already a
/// peak matrix comes back unchanged.
/// </para>
/// <para>
/// The file is streamed. The result is the same for any order of the pixels, -ThrottleLimit and -MemoryLimit.
/// </para>
/// </remarks>
/// <example>
/// <code>Import-MsiImzml section.imzML -Verbose</code>
/// <para>Imports with the defaults, and shows what was measured.</para>
/// </example>
/// <example>
/// <code>(Import-MsiImzml section.imzML -Calibrant DHB).History[0].Details</code>
/// <para>
/// Aligns the pixels, recalibrates on the matrix's own clusters, and lists the mass errors before and after.
/// </para>
/// </example>
/// <example>
/// <code>Import-MsiImzml section.imzML -Mz 760.585, 798.541 | Get-MsiIon</code>
/// <para>Extracts two ions, however rare they are.</para>
/// </example>
/// <example>
/// <code>Import-MsiImzml section.imzML -MzRange 700..900 -BinWidth 0.1Da</code>
/// <para>Sums the lipid range into fixed bins.</para>
/// </example>
/// <seealso cref="GetMsiImzmlCommand"/>
[Cmdlet(VerbsData.Import, "MsiImzml", DefaultParameterSetName = PathSet), OutputType(typeof(PeakMatrix))]
public sealed class ImportMsiImzmlCommand : SpectrumImportCommand
{
    private protected override PathKind Reads => PathKind.Imzml;

    private protected override PeakMatrix Import(string path, Work work) =>
        SpectrumImport.Read(path, ReadOptions, ImportOptions, work);
}
