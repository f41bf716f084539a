using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.MatrixPeaks.Identification;

namespace MsiPS.Commands;

/// <summary>Tells for every ion whether it is a main ion, or a twin, side lobe, isotope or adduct of another.</summary>
/// <remarks>
/// <para>
/// A twin is a further column of one peak. A side lobe is an artefact beside a strong Orbitrap or FT-ICR peak. An
/// isotope peak has the spacing, a plausible height and the image of a lighter ion. Each role is given only where it
/// beats chance, so Main means that nothing else was shown. ParentMz is the m/z of the family's main ion.
/// </para>
/// <para>
/// With -Matrix, a weaker ion with another's image, one molecule of the matrix above it, is a MatrixAdduct.
/// </para>
/// <para>
/// Nothing is removed; Select-MsiIon -Role does that. Ask before you drop ions, since a role needs its parent.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Get-MsiIonFamily | Group-Object Role -NoElement</code>
/// <para>Counts the ions in each role.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiIonFamily | Where-Object Role -ne Main | Select-Object -First 10</code>
/// <para>Lists the first ions that others explain, with the evidence.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiIonFamily -Matrix DHB | Where-Object Role -eq MatrixAdduct</code>
/// <para>Lists the ions that carry a molecule of DHB.</para>
/// </example>
/// <seealso cref="SelectMsiIonCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiIonFamily"), OutputType(typeof(IonFamilyMember))]
public sealed class GetMsiIonFamilyCommand : PeakMatrixCommand
{
    /// <summary>The MALDI matrix whose adducts are sought: a preset, a formula or Auto. Without it, none are.</summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string? Matrix { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        IonFamilies.Find(matrix, work, Matrix is null ? null : MatrixIdentification.Resolve(Matrix, matrix, work));
}
