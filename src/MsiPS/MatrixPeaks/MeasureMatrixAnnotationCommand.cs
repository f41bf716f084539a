using MsiPS.Engine.MatrixPeaks.Validation;

namespace MsiPS.Commands;

/// <summary>Measures how well each score tells clusters that should be present from clusters that should not.</summary>
/// <remarks>
/// <para>It gives a precision-recall curve and its area for the evidence rule, the published rule and that rule's two
/// parts; with -Region, also for blank subtraction. Clusters that match no ion are left out.</para>
/// <para>The built-in list is Table 2 of Baquer 2020, for silver. A list of your own is a table with the columns
/// Formula (the ion's atoms) and Present (True or False), and optionally Charge and MaximumSize, up to which the
/// formula's multiples count too.</para>
/// </remarks>
/// <example>
/// <code>New-MsiPhantom silver.imzML -Matrix Ag | Out-Null
/// Import-MsiImzml silver.imzML | Measure-MatrixAnnotation -Tolerance 200ppm</code>
/// <para>Validates both rules on a simulated silver image.</para>
/// </example>
/// <example>
/// <code>$present = $section | Find-MatrixCluster DHB | ForEach-Object { "$($_.Formula),True" }
/// @('Formula,Present') + $present + 'C42H83NO8P,False' | Set-Content list.csv
/// $section | Measure-MatrixAnnotation list.csv -Region OffTissue</code>
/// <para>Writes a list in which a lipid stands against DHB's clusters, and measures blank subtraction on it too.</para>
/// </example>
/// <seealso cref="FindMatrixClusterCommand"/>
/// <seealso cref="FindBlankPeakCommand"/>
[Cmdlet(VerbsDiagnostic.Measure, "MatrixAnnotation", DefaultParameterSetName = SearchSet)]
[OutputType(typeof(AnnotationCurve))]
public sealed class MeasureMatrixAnnotationCommand : ClusterScoringCommand
{
    private ValidationList list = null!;

    /// <summary>The validation list; the built-in one for silver by default.</summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    /// <summary>The sign of the formulas that have no Charge; the file's polarity by default.</summary>
    [Parameter]
    public Polarity Polarity { get; set; }

    /// <summary>The regions that lie off the sample. With them, blank subtraction is measured too.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? Region { get; set; }

    /// <summary>The label that has those regions as its values; Region by default.</summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string Label { get; set; } = MsiPS.Label.Region;

    private protected override void Prepare() =>
        list = Path is null ? ValidationList.Silver : ValidationListReader.Read(ExistingFile(Path), NewWork());

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var validation = new AnnotationValidation(list, Options)
        {
            Polarity = Polarity,
            Blank = Region is null ? null : new BlankRegions(Label, Region),
        };
        return validation.Measure(matrix, work);
    }
}
