using MsiPS.Engine.Numerics;
using MsiPS.Engine.Transforms;

namespace MsiPS.Commands;

/// <summary>Lists the ions of a peak matrix with their mean, maximum and frequency of detection.</summary>
/// <remarks>
/// <para>
/// The mean counts undetected pixels as zero. With -By there is a row for each value of the label and each ion: each
/// region's mean spectrum. Each label of the ions is a further column.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Get-MsiIon | Sort-Object Mean -Descending | Select-Object -First 5</code>
/// <para>Lists the five strongest ions.</para>
/// </example>
/// <example>
/// <code>$section | Get-MsiIon -Mz 798.54 -By Region</code>
/// <para>Gives one ion's mean in each region.</para>
/// </example>
/// <seealso cref="SelectMsiIonCommand"/>
[Cmdlet(VerbsCommon.Get, "MsiIon"), OutputType(typeof(Ion), typeof(RegionIon))]
public sealed class GetMsiIonCommand : PeakMatrixCommand
{
    /// <summary>
    /// The m/z values to list; all ions by default. Each matches within the matrix's tolerance or the last digit typed.
    /// </summary>
    [Parameter(Position = 0), MzList, ValidateNotNullOrEmpty]
    public TypedMz[]? Mz { get; set; }

    /// <summary>
    /// Ions to list, by their names from Add-MsiAnnotation.
    /// Each stands for all its adducts, unless one follows it, as in 'PC 34:1 [M+K]+'. A * stands for any text.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(CompoundCompleter))]
    public string[]? Compound { get; set; }

    /// <summary>The label whose values are summarised one by one. Each row gives its value as Region.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? By { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var ions = matrix.IonsChosen(Mz, Compound, work) ?? matrix.AllIons();
        IEnumerable<MatrixRow> rows = By is null
            ? IonSummaries.Compute(matrix, ions, work)
            : IonSummaries.By(matrix, matrix.LabelNamed(By), ions, work);

        // The rows have these two as properties.
        var labels = Array.FindAll(matrix.Data.IonLabels, label => label.Name is not (Label.Compound or Label.Adduct));
        var columns = new LabelColumns(By is null ? typeof(Ion) : typeof(RegionIon), labels);
        return rows.Select(row => columns.AddTo(row, row.Ions[0]));
    }
}
