using MsiPS.Engine.Evidence.Families;

namespace MsiPS.Commands;

/// <summary>Tells for every ion whether it is a main ion, or a twin, side lobe or isotope peak of another.</summary>
/// <remarks>
/// <para>
/// A twin is a further column of one peak. A side lobe is an artefact beside a strong Orbitrap or FT-ICR peak. An
/// isotope peak has the spacing, a plausible height and the image of a lighter ion. Each role is given only where it
/// beats chance, so Main means that nothing else was shown. ParentMz is the m/z of the family's main ion.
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
/// <seealso cref="SelectMsiIonCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiIonFamily"), OutputType(typeof(IonFamilyMember))]
public sealed class GetMsiIonFamilyCommand : PeakMatrixCommand
{
    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        IonFamilies.Find(matrix, work);
}
