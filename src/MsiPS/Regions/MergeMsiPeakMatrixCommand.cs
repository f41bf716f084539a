using MsiPS.Engine.Tables.Samples;
using MsiPS.Engine.Transforms.Merging;

namespace MsiPS.Commands;

/// <summary>Joins the sections of a study into one peak matrix, with one m/z axis and the label Sample.</summary>
/// <remarks>
/// <para>
/// Each sample is named after its matrix, and the result does not depend on their order. Pixels keep their positions
/// and labels. Merge first, and then remove matrix peaks, normalise and segment, so that all samples are treated alike.
/// Different polarities are refused.
/// </para>
/// <para>
/// Each sample's mass error against the others is measured and taken off before ions are matched, where a fit beats
/// chance; History records it. Matrices that are already on one list of m/z keep it.
/// </para>
/// <para>
/// An ion that a sample lacks is zero there, although the import's frequency filter may only have dropped it. A warning
/// says so, and tests between replicates leave that sample out. Import-MsiStudy measures every ion in every sample.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// 1..2 | ForEach-Object { New-MsiPhantom "mouse$_.imzML" -Seed $_ -Width 24 -Height 18 }
/// Set-Content samples.csv 'Sample,Condition', 'mouse1,Control', 'mouse2,Treated'
/// Import-MsiImzml mouse*.imzML | Merge-MsiPeakMatrix -SampleSheet samples.csv
/// </code>
/// <para>Merges two sections, and labels their pixels with Sample and Condition.</para>
/// </example>
/// <seealso cref="ImportMsiStudyCommand"/>
/// <seealso cref="GetKeyIonCommand"/>
[Cmdlet(VerbsData.Merge, "MsiPeakMatrix"), OutputType(typeof(PeakMatrix))]
public sealed class MergeMsiPeakMatrixCommand : PeakMatrixCommand
{
    private readonly List<PeakMatrix> matrices = [];
    private string? sheetPath;
    private SampleSheet? sheet;

    /// <summary>
    /// A table with a column Sample, holding each sample's name or file. Its other columns, such as Condition and
    /// Animal, become labels.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string? SampleSheet { get; set; }

    /// <summary>
    /// How far one ion's m/z may differ between samples, such as 10ppm; by default the widest of the matrices' own
    /// tolerances.
    /// </summary>
    [Parameter, ValidateNotNull]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>
    /// The samples' names, one for each matrix in the order given; by default the matrices' own names.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string[]? SampleName { get; set; }

    /// <summary>The name of the merged matrix, which rows give as Dataset.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public string Name { get; set; } = MatrixMerge.DefaultName;

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (matrices.Count == 0)
        {
            NewWork().Warn(
                "NothingToMerge",
                "No peak matrix came down the pipeline, so there is no merge. Check the command before this one.");
            return;
        }

        (string, object)[] resolved = sheetPath is null ? [] : [(nameof(SampleSheet), sheetPath)];
        Emit(Name, work =>
        {
            var merged = new MatrixMerge(Name, Tolerance, SampleName, sheet).Apply(matrices, work);
            return [Recorded(merged, work, resolved)];
        });
    }

    private protected override void Prepare()
    {
        if (SampleSheet is not null)
        {
            sheetPath = ExistingFile(SampleSheet);
            sheet = new SampleSheet(sheetPath, NewWork());
        }
    }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        matrices.Add(matrix);
        return [];
    }
}
