namespace MsiPS.Commands;

/// <summary>Finds the clusters of a MALDI or LDI matrix among the ions, and says why each is accepted.</summary>
/// <remarks>
/// <para>The evidence rule first asks whether the matrix is there at all, on any mass scale. It then weighs each
/// candidate's mass, isotope peaks, ladders, height and image by what the sample itself shows. The same candidates at
/// formulas that the matrix cannot make, the decoys, show how often chance does as well, which gives QValue.</para>
/// <para>The published rule (Baquer 2020) accepts a cluster when SpectralScore times SpatialScore is above 0.65. It
/// needs strong isotope peaks, as silver has.</para>
/// <para>Search before dropping ions with Select-MsiIon, since the rule learns from the other ions.</para>
/// </remarks>
/// <example>
/// <code>$section | Find-MatrixCluster -Matrix DHB</code>
/// <para>Lists the DHB clusters that are present.</para>
/// </example>
/// <example>
/// <code>$section | Find-MatrixCluster -Matrix Auto | Select-Object Matrix, MatrixReason -Unique</code>
/// <para>Names the matrix that the data support, and says why.</para>
/// </example>
/// <example>
/// <code>
/// $section | Find-MatrixCluster -Matrix DHB -All | Where-Object PeakCount | Format-List Name, IsPresent, Reason
/// </code>
/// <para>Gives the reasons, also for the near misses.</para>
/// </example>
/// <example>
/// <code>
/// $section |
///     Find-MatrixCluster -Matrix C7H6O4 -Adduct H, Na -NeutralLoss H2O -Size 1..4 -Tolerance 10ppm -Rule Published
/// </code>
/// <para>Searches for a formula with chosen adducts, losses and sizes, by the published rule.</para>
/// </example>
/// <seealso cref="GetMatrixPeakCommand"/>
/// <seealso cref="RemoveMatrixPeakCommand"/>
[Cmdlet(VerbsCommon.Find, "MatrixCluster"), OutputType(typeof(MatrixCluster))]
public sealed class FindMatrixClusterCommand : MatrixSearchCommand
{
    /// <summary>Lists every candidate in the measured range, present or not.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        Search(matrix, work).Clusters.Where(cluster => All || cluster.IsPresent);
}
