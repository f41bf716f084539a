using MsiPS.Engine.Chemistry;

namespace MsiPS.Commands;

/// <summary>
/// Computes the isotope peaks of a chemical formula, as an instrument of a given resolving power shows them.
/// </summary>
/// <remarks>
/// <para>The formula is the ion's own: -Charge adds or removes electrons and no atoms. To start from a neutral
/// molecule, give -Adduct.</para>
/// <para>Isotopologues down to 0.1% of the strongest are drawn as Gaussians, and their sum is cut at the valleys.
/// Abundance is a percentage of the strongest peak.</para>
/// </remarks>
/// <example>
/// <code>Get-IsotopePattern Ag6</code>
/// <para>Lists the seven peaks of the silver cluster cation.</para>
/// </example>
/// <example>
/// <code>Get-IsotopePattern C42H82NO8P -Adduct '[M+K]+' -ResolvingPower 200000</code>
/// <para>Shows a lipid's potassium adduct, with 41K resolved from two 13C.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "IsotopePattern"), OutputType(typeof(IsotopePatternPeak))]
public sealed class GetIsotopePatternCommand : MsiCommand
{
    private Adduct? adduct;

    /// <summary>The formulas, such as C7H7O4, Ca(OH)2, CuSO4.5H2O, [13C]6H12O6 or CD3OD.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true)]
    public string[] Formula { get; set; } = [];

    /// <summary>The signed charge; 1 by default. 0 gives neutral masses.</summary>
    [Parameter(Position = 1, ValueFromPipelineByPropertyName = true), ValidateRange(-1000, 1000)]
    public int Charge { get; set; } = 1;

    /// <summary>
    /// The adduct that makes an ion of the formula, such as '[M+H]+', '[M+2H]2+' or '+Na'. It sets the charge.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string? Adduct { get; set; }

    /// <summary>A peak's m/z over its full width at half maximum; 20,000 by default.</summary>
    [Parameter, ValidateRange(1.0, 1e9)]
    public double ResolvingPower { get; set; } = IsotopePattern.DefaultResolvingPower;

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (var text in Formula)
        {
            Emit(text, _ => ComputePeaks(text));
        }
    }

    private protected override void Prepare()
    {
        RefuseTogether(nameof(Adduct), nameof(Charge));
        adduct = Adduct is null ? null : Engine.Chemistry.Adduct.Parse(Adduct);
    }

    private IEnumerable<IsotopePatternPeak> ComputePeaks(string text)
    {
        var molecule = Engine.Chemistry.Formula.Parse(text);
        var ion = adduct?.ApplyTo(molecule) ?? molecule;
        var charge = adduct?.Charge ?? Charge;
        if (!ion.IsPossible)
        {
            throw new MsiException(
                "AdductImpossible",
                ErrorKind.InvalidArgument,
                $"'{text}' lacks the atoms that {adduct} takes away. Choose another adduct.");
        }

        return IsotopePattern.Compute(ion, charge, ResolvingPower).Select(peak => new IsotopePatternPeak
        {
            Formula = ion.ToString(),
            Charge = charge,
            Mz = peak.Mz,
            Abundance = 100 * peak.Abundance,
        });
    }
}
