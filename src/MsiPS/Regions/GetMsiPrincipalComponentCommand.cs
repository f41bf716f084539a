using MsiPS.Engine.Numerics;
using MsiPS.Engine.Regions;

namespace MsiPS.Commands;

/// <summary>
/// Finds the principal components of the spectra: the few patterns that hold most of the variation between pixels.
/// </summary>
/// <remarks>
/// <para>
/// Each ion is centred on its mean. Without -Scale, strong ions weigh most. A component's sign is chosen so that its
/// largest loading is positive, so the same data always give the same picture.
/// </para>
/// <para>Export-IonImage draws each component's scores, and the first three as one colour picture.</para>
/// </remarks>
/// <example>
/// <code>$section | ConvertTo-MsiNormalized | Get-MsiPrincipalComponent</code>
/// <para>Gives five components, with the share of the variance that each explains.</para>
/// </example>
/// <example>
/// <code>($section | Get-MsiPrincipalComponent -Count 1 -Mz 734.569, 760.585, 798.541 -Scale).Loadings</code>
/// <para>Gives the weights of three ions, which count alike, in their first component.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "MsiPrincipalComponent"), OutputType(typeof(PrincipalComponent))]
public sealed class GetMsiPrincipalComponentCommand : PeakMatrixCommand
{
    /// <summary>The number of components.</summary>
    [Parameter(Position = 0), ValidateRange(1, 200)]
    public int Count { get; set; } = PrincipalComponents.DefaultCount;

    /// <summary>The ions to use; all by default.</summary>
    [Parameter, MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>Divides each ion by its standard deviation, so that weak and strong ions count alike.</summary>
    [Parameter]
    public SwitchParameter Scale { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        int[] ions = [.. matrix.IonsAtOrAll(Mz, work).OrderBy(ion => ion)];
        return PrincipalComponents.Compute(matrix, ions, Count, Scale, work);
    }
}
