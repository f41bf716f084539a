using MsiPS.Engine.MatrixPeaks;

namespace MsiPS.Commands;

/// <summary>Finds the ions that show off the sample, as blank subtraction does.</summary>
/// <remarks>
/// <para>This is the usual baseline for Find-MatrixCluster. It needs no chemistry, but it also takes compounds that
/// have spread beyond the tissue, and it misses clusters that are weak or form only on the tissue.</para>
/// <para>The rows come by falling Value. The sample is every pixel outside the blank regions.</para>
/// </remarks>
/// <example>
/// <code>$section | Find-BlankPeak -Region OffTissue</code>
/// <para>Lists the ions that reach a tenth of the strongest one off the tissue.</para>
/// </example>
/// <example>
/// <code>$blank = $section | Find-BlankPeak -Region OffTissue -Metric FoldChange -Threshold 2
/// $section | Select-MsiIon -Mz $blank -Exclude</code>
/// <para>Drops the ions that are at least twice as strong off the tissue as on it.</para>
/// </example>
/// <seealso cref="FindMatrixClusterCommand"/>
/// <seealso cref="MeasureMatrixAnnotationCommand"/>
[Cmdlet(VerbsCommon.Find, "BlankPeak"), OutputType(typeof(BlankPeak))]
public sealed class FindBlankPeakCommand : PeakMatrixCommand
{
    /// <summary>The regions that lie off the sample.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string[] Region { get; set; } = [];

    /// <summary>The label that has those regions as its values; Region by default.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string Label { get; set; } = MsiPS.Label.Region;

    /// <summary>
    /// Intensity (the default) is the mean in the blank as a share of the strongest ion's there. SignalToNoise divides
    /// that mean by the ion's noise level, which only profile data have. FoldChange divides it by the mean on the
    /// sample.
    /// </summary>
    [Parameter]
    public BlankMetric Metric { get; set; }

    /// <summary>
    /// The value that a blank ion reaches. By default 0.1 for Intensity, 5 for SignalToNoise and 1 for FoldChange.
    /// </summary>
    [Parameter, ValidateRange(0.0, double.MaxValue)]
    public double? Threshold { get; set; }

    /// <summary>Lists every ion, blank or not.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var ions = BlankPeaks.Measure(matrix, Label, Region, Metric, Threshold, work);
        return BlankPeaks.Rank(ions, All, work);
    }
}
