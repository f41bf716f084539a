using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Commands;

/// <summary>Streams the spectra of an imzML file as they are stored.</summary>
/// <remarks>
/// <para>
/// Nothing is sorted, summed or picked, and every polarity and MS level comes through. Mz and Intensity are arrays of
/// doubles.
/// </para>
/// </remarks>
/// <example>
/// <code>Get-MsiSpectrum section.imzML -X 10 -Y 8</code>
/// <para>Gives one pixel's spectrum.</para>
/// </example>
/// <example>
/// <code>Get-MsiSpectrum section.imzML -Y 8 | Measure-Object PointCount -Average</code>
/// <para>Counts the points of the spectra along one row.</para>
/// </example>
/// <seealso cref="GetMsiImzmlCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiSpectrum", DefaultParameterSetName = PathSet), OutputType(typeof(Spectrum))]
public sealed class GetMsiSpectrumCommand : ReaderCommand
{
    /// <summary>The columns to read, such as 5 or 1..10; all by default.</summary>
    [Parameter(Position = 1), NumberList(wholeNumbers: true), ValidateNotNullOrEmpty]
    public int[]? X { get; set; }

    /// <summary>The rows to read; all by default.</summary>
    [Parameter(Position = 2), NumberList(wholeNumbers: true), ValidateNotNullOrEmpty]
    public int[]? Y { get; set; }

    /// <summary>The planes to read; all by default.</summary>
    [Parameter, NumberList(wholeNumbers: true), ValidateNotNullOrEmpty]
    public int[]? Z { get; set; }

    /// <summary>
    /// Reads the spectra that are whole from a damaged or unfinished file, which is otherwise refused.
    /// </summary>
    [Parameter]
    public SwitchParameter Salvage { get; set; }

    private protected override PathKind Reads => PathKind.Acquisition;

    private protected override IEnumerable<object> Read(string path, Work work) =>
        AcquisitionFormats.ReadSpectra(path, new PositionFilter(X, Y, Z), new ReadOptions { Salvage = Salvage }, work);
}
