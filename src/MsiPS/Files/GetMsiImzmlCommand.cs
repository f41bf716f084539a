using MsiPS.Engine.Formats.Imzml;

namespace MsiPS.Commands;

/// <summary>Describes imzML files from their headers: size, pixel size, polarity, spectrum type and software.</summary>
/// <remarks>
/// <para>
/// It reads no spectra, and works without the ibd. Width and Height are those of the box around the measured pixels.
/// </para>
/// <para>
/// Pipe its rows to Import-MsiImzml to import the files that you picked, or to Format-List to see every property.
/// </para>
/// </remarks>
/// <example>
/// <code>Get-MsiImzml section.imzML | Format-List</code>
/// <para>Shows all that the header says.</para>
/// </example>
/// <example>
/// <code>Get-ChildItem -Recurse -Filter *.imzML | Get-MsiImzml | Where-Object Polarity -eq Positive</code>
/// <para>Finds the positive-mode acquisitions below the current folder.</para>
/// </example>
/// <seealso cref="TestMsiImzmlCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiImzml", DefaultParameterSetName = PathSet), OutputType(typeof(ImzmlInfo))]
public sealed class GetMsiImzmlCommand : ReaderCommand
{
    private protected override PathKind Reads => PathKind.Imzml;

    private protected override IEnumerable<object> Read(string path, Work work) =>
        [ImzmlSummaries.Describe(path, work)];
}
