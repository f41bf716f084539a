using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Engine.Quality;

namespace MsiPS.Commands;

/// <summary>Checks how an acquisition went, and gives each check the status Pass, Warn or Fail.</summary>
/// <remarks>
/// <para>
/// It looks for empty pixels, dropped or dim rows and columns, signal that the import lost, drift, mass error,
/// intensity that falls along the run, and saturation. A merge is judged sample by sample.
/// </para>
/// <para>
/// A check that the data do not allow gives no row, and -Verbose names it. Most can be made on the matrix as it was
/// imported, before ions are removed or pixels are normalised.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Measure-MsiQuality -Matrix DHB</code>
/// <para>Makes every check, and measures the mass error on the clusters of DHB.</para>
/// </example>
/// <example>
/// <code>$section | Measure-MsiQuality | Group-Object Status -NoElement</code>
/// <para>Counts the checks of each status.</para>
/// </example>
/// <seealso cref="ExportMsiReportCommand"/>
[Cmdlet(VerbsDiagnostic.Measure, "MsiQuality"), OutputType(typeof(QualityCheck))]
public sealed class MeasureMsiQualityCommand : PeakMatrixCommand
{
    private MatrixFamily? family;

    /// <summary>
    /// The MALDI matrix whose clusters measure the mass error: a preset such as DHB, CHCA or Ag, a formula, or Auto for
    /// the preset that the data support. Without it, the error is known only after a recalibration.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string? Matrix { get; set; }

    private bool IsAuto => Matrix is not null && MatrixNames.IsAuto(Matrix);

    private protected override void Prepare() =>
        family = Matrix is null || IsAuto ? null : MatrixPresets.Resolve(Matrix);

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var calibrant = IsAuto ? MatrixIdentification.Identify(matrix, Polarity.Unknown, work) : family;
        return AcquisitionQuality.Measure(matrix, calibrant, work);
    }
}
