using MsiPS.Engine.Compounds;

namespace MsiPS.Commands;

/// <summary>Names ions as lipids, metabolites or compounds of your own list, with a false discovery rate.</summary>
/// <remarks>
/// <para>
/// It needs no network and no parameter: it finds the error of the m/z axis, the tolerance and the resolving power from
/// the data, and -Verbose shows them. Each named ion gives a row for every candidate, the likeliest first.
/// </para>
/// <para>
/// A name is a formula at the level of a sum composition, and no identification. QValue estimates the share of named
/// ions that are none of their candidates; it does not cover the choice between an ion's rivals. Where known ions do
/// not confirm the axis, a warning says that the rate does not hold.
/// </para>
/// <para>
/// Annotate before you drop isotope peaks or select ions. Chaos, Spectral, Spatial and Msm are METASPACE's.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Get-MsiAnnotation | Where-Object Rank -eq 1</code>
/// <para>Gives the likeliest lipid for each ion that is named at a false discovery rate of 10%.</para>
/// </example>
/// <example>
/// <code>
/// 'Name,Formula', 'PC 32:0,C40H80NO8P', 'PC 34:1,C42H82NO8P' | Set-Content mine.csv
/// $section | Get-MsiAnnotation -Path mine.csv -Adduct '+H', '+K' -All
/// </code>
/// <para>Lists every candidate from your own list, whatever its q-value.</para>
/// </example>
/// <seealso cref="AddMsiAnnotationCommand"/>
/// <seealso cref="FindMsiCompoundCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiAnnotation"), OutputType(typeof(IonAnnotation))]
public sealed class GetMsiAnnotationCommand : AnnotationCommand
{
    /// <summary>Gives the candidates of every ion that has one, whatever its q-value.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        Annotator.Search(matrix, List, Options with { IncludesUnnamed = All }, work).Rows;
}
