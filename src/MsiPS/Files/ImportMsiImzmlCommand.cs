using MsiPS.Engine.Chemistry;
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
public sealed class ImportMsiImzmlCommand : ImporterCommand
{
    private ImportOptions options = new();

    /// <summary>
    /// The least height of a profile's peak above its baseline, in standard deviations of the local noise; 5 by
    /// default.
    /// </summary>
    [Parameter, ValidateRange(0.1, 1e9)]
    public double? SignalToNoise { get; set; }

    /// <summary>
    /// The points that Savitzky-Golay smoothing spans: an odd number, and 1 for none. By default 7, or what suits peaks
    /// that are much narrower or wider than that.
    /// </summary>
    [Parameter, ValidateRange(1, 1001)]
    public int? SmoothingWindow { get; set; }

    /// <summary>
    /// How far a peak may lie from its ion, such as 5ppm, 0.01Da or 6scans. By default 6 scans for profiles, held
    /// between 0.5 and 0.8 peak widths; for centroids it is measured from their scatter. Without -Align, it widens to
    /// cover the drift.
    /// </summary>
    [Parameter, ValidateNotNull]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// The smallest share of the pixels, from 0 to 1, in which an ion is detected; 0.05 by default, and 0 for a peak
    /// matrix.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? MinimumFrequency { get; set; }

    /// <summary>
    /// The range of m/z to keep, ends included, such as 700..900. Alignment and recalibration still use the whole
    /// spectrum.
    /// </summary>
    [Parameter, MzRangeArgument, ValidateNotNull]
    public MzRange? MzRange { get; set; }

    /// <summary>
    /// Extracts exactly these ions, however rare. Each sums the peaks within the tolerance or, without -Tolerance, the
    /// last digit typed.
    /// </summary>
    [Parameter, MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>
    /// Skips peak picking, and sums the stored points into fixed bins of this full width, such as 0.1Da or 20ppm.
    /// </summary>
    [Parameter, BinWidth, ValidateNotNull]
    public MassTolerance? BinWidth { get; set; }

    /// <summary>
    /// Removes the drift between pixels, up to 400 ppm. -Calibrant and -ReferenceMz imply it, unless it is
    /// -Align:$false.
    /// </summary>
    [Parameter]
    public SwitchParameter Align { get; set; }

    /// <summary>
    /// Recalibrates on the clusters of this matrix, a preset or a formula, which are found automatically.
    /// </summary>
    [Parameter, ArgumentCompleter(typeof(MatrixCompleter)), ValidateNotNullOrEmpty]
    public string? Calibrant { get; set; }

    /// <summary>
    /// Recalibrates on ions of these exact m/z. One corrects a stretch; several that lie far apart also correct a
    /// shift.
    /// </summary>
    [Parameter, MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? ReferenceMz { get; set; }

    /// <summary>Centroid or Profile, in place of what the file declares.</summary>
    [Parameter]
    public SpectrumType SpectrumType { get; set; }

    /// <summary>
    /// Chooses the spectra of one polarity from a file that mixes them, or states the polarity of a file that does not.
    /// </summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>Chooses the spectra of one MS level from a file that mixes them.</summary>
    [Parameter, ValidateRange(1, 100)]
    public int? MsLevel { get; set; }

    /// <summary>
    /// Reads the spectra that are whole from a damaged or unfinished file, which is otherwise refused.
    /// </summary>
    [Parameter]
    public SwitchParameter Salvage { get; set; }

    private protected override void Prepare()
    {
        CheckParameters();
        options = new()
        {
            SignalToNoise = SignalToNoise,
            SmoothingWindow = SmoothingWindow,
            Tolerance = Tolerance,
            MinimumFrequency = MinimumFrequency,
            MzRange = MzRange,
            Mz = Mz,
            BinWidth = BinWidth,
            Align = IsBound(nameof(Align)) ? Align.IsPresent : null,
            Calibrant = Calibrant is null ? null : MatrixPresets.Resolve(Calibrant),
            ReferenceMz = ReferenceMz?.Select(mz => mz.Value).Distinct().ToArray(),
        };
    }

    private protected override PeakMatrix Import(string path, Work work)
    {
        var readOptions = new ReadOptions
        {
            Salvage = Salvage,
            Polarity = Polarity,
            MsLevel = MsLevel,
            SpectrumType = SpectrumType,
        };
        return SpectrumImport.Read(path, readOptions, options, work);
    }

    private void CheckParameters()
    {
        RefuseTogether(nameof(Mz), nameof(BinWidth), nameof(MzRange), nameof(MinimumFrequency));
        RefuseTogether(
            nameof(BinWidth),
            nameof(Tolerance),
            nameof(MinimumFrequency),
            nameof(SignalToNoise),
            nameof(SmoothingWindow));
        RefuseTogether(nameof(Calibrant), nameof(ReferenceMz));

        if (SmoothingWindow % 2 == 0)
        {
            throw new MsiException(
                "SmoothingWindowEven",
                ErrorKind.InvalidArgument,
                "-SmoothingWindow must be odd, such as 7, or 1 for no smoothing.");
        }

        if (BinWidth?.Unit == ToleranceUnit.Scans)
        {
            throw new MsiException(
                "BinWidthInScans",
                ErrorKind.InvalidArgument,
                "Fixed bins do not count scans. Give -BinWidth in Da or ppm, as in 0.1Da.");
        }
    }
}
