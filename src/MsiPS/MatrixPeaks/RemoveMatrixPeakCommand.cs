using MsiPS.Engine.MatrixPeaks;

namespace MsiPS.Commands;

/// <summary>Drops the ions that are only matrix, and keeps those that another ion shares.</summary>
/// <remarks>
/// <para>It runs the search of Find-MatrixCluster, or takes that cmdlet's rows as -Cluster. The input is not changed
/// and no intensities are copied. The new matrix's History lists the m/z that went.</para>
/// </remarks>
/// <example>
/// <code>$clean = $section | Remove-MatrixPeak -Matrix DHB</code>
/// <para>Drops the peaks of DHB.</para>
/// </example>
/// <example>
/// <code>($section | Remove-MatrixPeak -Matrix Auto).History[-1].Details</code>
/// <para>Drops the peaks of the preset that the data support, and shows which that was.</para>
/// </example>
/// <example>
/// <code>$clusters = $section | Find-MatrixCluster -Matrix DHB | Where-Object Mz -LT 500
/// $section | Remove-MatrixPeak -Cluster $clusters</code>
/// <para>Drops only the clusters that were chosen.</para>
/// </example>
/// <seealso cref="FindMatrixClusterCommand"/>
/// <seealso cref="GetMatrixPeakCommand"/>
[Cmdlet(VerbsCommon.Remove, "MatrixPeak", DefaultParameterSetName = SearchSet), OutputType(typeof(PeakMatrix))]
public sealed class RemoveMatrixPeakCommand : MatrixSearchCommand
{
    /// <summary>
    /// Rows from Find-MatrixCluster, whose clean peaks are dropped whether the rule accepted them or not. Where none is
    /// from the piped data set, as when they come from a blank slide, they apply by m/z.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = "Cluster"), AllowNull, AllowEmptyCollection]
    public MatrixCluster[]? Cluster { get; set; }

    /// <summary>
    /// Also drops the sample's ions that carry a molecule of the matrix, with their isotope peaks. Get-MsiIonFamily
    /// -Matrix lists them.
    /// </summary>
    [Parameter(ParameterSetName = SearchSet)]
    public SwitchParameter IncludeAdduct { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var cleaned = (ParameterSetName == SearchSet, IncludeAdduct.IsPresent) switch
        {
            (true, true) => MatrixRemoval.RemoveWithAdducts(Search(matrix, work), work),
            (true, false) => MatrixRemoval.RemovePresent(Search(matrix, work), work),
            _ => MatrixRemoval.RemoveChosen(matrix, [.. Cluster?.OfType<MatrixCluster>() ?? []], work),
        };
        return [Recorded(cleaned, work)];
    }
}
