using MsiPS.Engine.MatrixPeaks;

namespace MsiPS.Commands;

/// <summary>
/// Says for every ion whether it is a peak of the matrix, a matrix peak that another ion shares, or neither.
/// </summary>
/// <remarks>
/// <para>It runs the search of Find-MatrixCluster. Where clusters compete for an ion, the best wins. An ion that is
/// NotMatrix has the score of the best rejected candidate that matches it, or 0.</para>
/// </remarks>
/// <example>
/// <code>$section | Get-MatrixPeak -Matrix DHB | Where-Object Status -NE NotMatrix</code>
/// <para>Lists the ions that belong to a DHB cluster.</para>
/// </example>
/// <example>
/// <code>$section | Get-MatrixPeak -Matrix DHB | Export-Csv matrix-peaks.csv -NoTypeInformation</code>
/// <para>Writes every ion's status, score and reason.</para>
/// </example>
/// <seealso cref="FindMatrixClusterCommand"/>
/// <seealso cref="RemoveMatrixPeakCommand"/>
[Cmdlet(VerbsCommon.Get, "MatrixPeak"), OutputType(typeof(MatrixPeak))]
public sealed class GetMatrixPeakCommand : MatrixSearchCommand
{
    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        IonStatuses.Assign(Search(matrix, work));
}
