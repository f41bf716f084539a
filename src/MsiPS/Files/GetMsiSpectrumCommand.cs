using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Commands;

/// <summary>Streams the spectra of a raw acquisition of any format as they are stored.</summary>
/// <remarks>
/// <para>
/// Nothing is sorted, summed or picked, and every polarity and MS level comes through. Mz and Intensity are arrays of
/// doubles.
/// </para>
/// <para>
/// A timsTOF folder gives a spectrum for each frame; a TDF frame is summed over mobility. In a run without positions, X
/// is the frame's id and Y is 1.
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
/// <seealso cref="GetMsiAcquisitionCommand"/>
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
    /// Profile for the profiles of a TSF folder, in place of its centroids. Other formats hold one type.
    /// </summary>
    [Parameter]
    public SpectrumType SpectrumType { get; set; }

    /// <summary>The mobility scans of a TDF folder to sum, counted from 0, such as 100..300; all by default.</summary>
    [Parameter, ScanRangeArgument, ValidateNotNull]
    public int[]? ScanRange { get; set; }

    /// <summary>
    /// Reads the spectra that are whole from a damaged or unfinished file, which is otherwise refused.
    /// </summary>
    [Parameter]
    public SwitchParameter Salvage { get; set; }

    private protected override PathKind Reads => PathKind.Acquisition;

    private ReadOptions ReadOptions => new()
    {
        Salvage = Salvage,
        SpectrumType = SpectrumType,
        ScanRange = ScanRangeArgumentAttribute.Read(ScanRange),
    };

    private protected override IEnumerable<object> Read(string path, Work work) =>
        AcquisitionFormats.ReadSpectra(path, new PositionFilter(X, Y, Z), ReadOptions, work);
}
