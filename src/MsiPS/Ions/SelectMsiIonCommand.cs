using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>Keeps or drops ions by m/z, name, m/z range, how often they are detected, or their role.</summary>
/// <remarks>
/// <para>An ion is selected when it meets every condition that is given. No intensities are copied.</para>
/// <para>An m/z that matches no ion is an error that names the nearest one.</para>
/// </remarks>
/// <example>
/// <code>$section | Select-MsiIon -MzRange 700..900 -MinimumFrequency 0.2</code>
/// <para>Keeps the ions from m/z 700 to 900 that are detected in at least a fifth of the pixels.</para>
/// </example>
/// <example>
/// <code>$section | Select-MsiIon -Mz 798.54 -Exclude</code>
/// <para>Drops one ion.</para>
/// </example>
/// <example>
/// <code>$section | Select-MsiIon -Role Main</code>
/// <para>Drops the twins, side lobes and isotope peaks that Get-MsiIonFamily finds.</para>
/// </example>
/// <seealso cref="GetMsiIonCommand"/>
/// <seealso cref="GetMsiIonFamilyCommand"/>
[Cmdlet(VerbsCommon.Select, "MsiIon"), OutputType(typeof(PeakMatrix))]
public sealed class SelectMsiIonCommand : ShaperCommand
{
    /// <summary>
    /// The m/z values. Each selects its nearest ion, within the matrix's tolerance or the last digit typed.
    /// </summary>
    [Parameter(Position = 0), MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>
    /// Names from Add-MsiAnnotation, whose ions are selected beside those of -Mz.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? Compound { get; set; }

    /// <summary>The range of m/z, ends included, such as 700..900.</summary>
    [Parameter, MzRangeArgument, ValidateNotNull]
    public MzRange? MzRange { get; set; }

    /// <summary>
    /// How far an ion may lie from each -Mz, such as 5ppm or 0.01Da, in place of the matrix's tolerance and the digits
    /// typed.
    /// </summary>
    [Parameter, ValidateNotNull]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>The smallest share of the pixels, from 0 to 1, in which an ion is detected.</summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? MinimumFrequency { get; set; }

    /// <summary>
    /// The roles that Get-MsiIonFamily gives: Main, Twin, SideLobe, Isotope or MatrixAdduct. They are judged among all
    /// the ions, before the other conditions apply.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public IonRole[]? Role { get; set; }

    /// <summary>
    /// With -Role, the MALDI matrix whose adducts are no main ions: a preset, a formula or Auto. The role MatrixAdduct
    /// makes Auto the default.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(MatrixOrAutoCompleter))]
    public string? Matrix { get; set; }

    /// <summary>Drops the selected ions and keeps the others.</summary>
    [Parameter]
    public SwitchParameter Exclude { get; set; }

    private protected override void Prepare()
    {
        if (Mz is null && Compound is null && MzRange is null && MinimumFrequency is null && Role is null)
        {
            throw new MsiException(
                "SelectionMissing",
                ErrorKind.InvalidArgument,
                "Say which ions to select, with -Mz, -Compound, -MzRange, -MinimumFrequency or -Role.");
        }

        if (Matrix is not null && Role is null)
        {
            throw new MsiException(
                "SelectionMissing", ErrorKind.InvalidArgument, "-Matrix serves only -Role. Add that, or leave it out.");
        }
    }

    private protected override PeakMatrix Shape(PeakMatrix matrix, Work work)
    {
        var coating = Matrix ?? (Role?.Contains(IonRole.MatrixAdduct) == true ? MatrixNames.Auto : null);
        var selection = new IonSelection(Mz, Tolerance, MzRange, MinimumFrequency, Exclude)
        {
            Compounds = Compound,
            Roles = Role,
            Coating = coating is null ? null : MatrixIdentification.Resolve(coating, matrix, work),
        };
        return selection.Apply(matrix, work);
    }
}
