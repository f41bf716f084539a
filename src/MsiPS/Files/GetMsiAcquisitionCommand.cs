using MsiPS.Engine.Formats;

namespace MsiPS.Commands;

/// <summary>Describes raw acquisitions of any format: size, pixel size, polarity, spectrum type and software.</summary>
/// <remarks>
/// <para>It reads no spectra. Width and Height are those of the box around the measured pixels.</para>
/// <para>
/// Pipe its rows to Import-MsiAcquisition to import those that you picked, or to Format-List to see every property.
/// </para>
/// </remarks>
/// <example>
/// <code>Get-MsiAcquisition section.imzML | Format-List</code>
/// <para>Shows all that the acquisition says of itself. A folder such as section.d is given alike.</para>
/// </example>
/// <seealso cref="TestMsiAcquisitionCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiAcquisition", DefaultParameterSetName = PathSet), OutputType(typeof(AcquisitionInfo))]
public sealed class GetMsiAcquisitionCommand : ReaderCommand
{
    private protected override PathKind Reads => PathKind.Acquisition;

    private protected override IEnumerable<object> Read(string path, Work work) =>
        [AcquisitionFormats.Describe(path, work)];
}
