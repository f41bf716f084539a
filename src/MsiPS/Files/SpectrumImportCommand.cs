using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;

namespace MsiPS.Commands;

/// <summary>The parameters of the cmdlets that turn raw spectra into a peak matrix.</summary>
public abstract class SpectrumImportCommand : ImporterCommand
{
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
    /// between 0.5 and 0.8 peak widths; for centroids it is measured from their scatter. With -Align:$false, it widens
    /// to cover the drift.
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
    /// Puts every pixel on the run's mass scale, from up to 400 ppm or 0.1 Da away. By default that is done wherever
    /// drift or a jump would cost ions. -Align:$false moves no pixel.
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

    /// <summary>
    /// Centroid or Profile, in place of what the file declares and its peaks show. Of a TSF folder it chooses which are
    /// read: the centroids by default.
    /// </summary>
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
    /// Chooses the MS/MS spectra of one precursor from a file that mixes them: the nearest within 0.5 of this m/z.
    /// </summary>
    [Parameter, ValidateRange(1.0, 1e7)]
    public double? PrecursorMz { get; set; }

    /// <summary>The mobility scans of a TDF folder to sum, counted from 0, such as 100..300; all by default.</summary>
    [Parameter, ScanRangeArgument, ValidateNotNull]
    public int[]? ScanRange { get; set; }

    /// <summary>
    /// Reads the spectra that are whole from a damaged or unfinished file, which is otherwise refused.
    /// </summary>
    [Parameter]
    public SwitchParameter Salvage { get; set; }

    private protected ImportOptions ImportOptions { get; private set; } = new();

    private protected ReadOptions ReadOptions => new()
    {
        Salvage = Salvage,
        Polarity = Polarity,
        MsLevel = MsLevel,
        PrecursorMz = PrecursorMz,
        SpectrumType = SpectrumType,
        ScanRange = ScanRangeArgumentAttribute.Read(ScanRange),
    };

    private protected override void Prepare()
    {
        CheckParameters();
        ImportOptions = new()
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
