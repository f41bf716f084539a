using MsiPS.Engine.Compounds;

namespace MsiPS.Commands;

/// <summary>Puts names on a peak matrix's ions, so that later rows and pictures show them.</summary>
/// <remarks>
/// <para>
/// It runs the search of Get-MsiAnnotation, and gives each named ion its likeliest candidate as the ion labels
/// Compound, Adduct, Formula and CompoundClass, in place of earlier ones. The m/z and the intensities do not change.
/// </para>
/// <para>
/// A name is a formula at the level of a sum composition, and no identification. Get-MsiAnnotation shows its rivals.
/// </para>
/// </remarks>
/// <example>
/// <code>($section | Add-MsiAnnotation).IonLabels.Compound.Values</code>
/// <para>Names the lipids at a false discovery rate of 10%, and lists the names.</para>
/// </example>
/// <example>
/// <code>$section | Add-MsiAnnotation -Database Lipids, Metabolites -MaximumQValue 0.05 | Get-MsiIon</code>
/// <para>Searches both built-in lists, more strictly.</para>
/// </example>
/// <seealso cref="GetMsiAnnotationCommand"/>
[Cmdlet(VerbsCommon.Add, "MsiAnnotation"), OutputType(typeof(PeakMatrix))]
public sealed class AddMsiAnnotationCommand : AnnotationCommand
{
    /// <summary>Names every ion that has a candidate, whatever its q-value. Most such names may be false.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Prepare()
    {
        RefuseTogether(nameof(All), nameof(MaximumQValue));
        base.Prepare();
    }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var named = Annotator.WithNames(matrix, List, All ? Options with { MaximumQValue = 1 } : Options, work);
        return [Path is null ? Recorded(named, work) : Recorded(named, work, (nameof(Path), ExistingFile(Path)))];
    }
}
