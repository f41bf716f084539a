using MsiPS.Engine.Formats.Npz;

namespace MsiPS.Commands;

/// <summary>Loads a peak matrix that Export-MsiPeakMatrix saved.</summary>
/// <remarks>
/// <para>
/// The matrix comes back exactly as it was, with its name, labels and history; loading adds no step. Every array is
/// checked against its checksum, and a damaged file, or one from a newer MsiPS, is refused.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Export-MsiPeakMatrix section.npz; (Import-MsiPeakMatrix section.npz).History</code>
/// <para>Saves a matrix, loads it, and shows how it was made.</para>
/// </example>
/// <seealso cref="ExportMsiPeakMatrixCommand"/>
[Cmdlet(VerbsData.Import, "MsiPeakMatrix", DefaultParameterSetName = PathSet), OutputType(typeof(PeakMatrix))]
public sealed class ImportMsiPeakMatrixCommand : ImporterCommand
{
    private protected override IEnumerable<object> Read(string path, Work work) => [Renamed(Import(path, work))];

    private protected override PeakMatrix Import(string path, Work work) => PeakMatrixFile.Read(path, work);
}
