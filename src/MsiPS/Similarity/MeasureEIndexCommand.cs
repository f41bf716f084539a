using MsiPS.Engine.Similarity;

namespace MsiPS.Commands;

/// <summary>
/// Finds the intensity threshold and group size at which extended similarity best sets the components' ends apart from
/// their middles.
/// </summary>
/// <remarks>
/// <para>
/// The E-index of Ellin et al. 2024 is the relative excess of the Low and High groups' similarity over the Mid group's,
/// combined over the principal components. There is a row for each threshold and percentage, and IsBest marks the
/// largest of each base and weight.
/// </para>
/// <para>
/// It is a guide, and tends to favour small groups. VShapeCount says how many components beat shuffled data and have a
/// V at a setting.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Measure-EIndex | Where-Object IsBest</code>
/// <para>Tries the paper's 20 thresholds and 30 percentages, and gives the best.</para>
/// </example>
/// <example>
/// <code>
/// $section |
///     Measure-EIndex -IntensityThreshold '0.01..0.05' -Percent 2, 5, 10 -Base Maximum, Robust -ExcludeComponent 1
/// </code>
/// <para>Tries a smaller grid with both bases, without the first component.</para>
/// </example>
/// <seealso cref="MeasureExtendedSimilarityCommand"/>
[Cmdlet(VerbsDiagnostic.Measure, "EIndex"), OutputType(typeof(EIndexSetting))]
public sealed class MeasureEIndexCommand : SimilarityCommand
{
    private EIndexGrid grid = EIndexGrid.Default;

    /// <summary>
    /// The normalised intensities above which a bit is on, as a list or as range text. The default is '0.01..0.20'.
    /// </summary>
    [Parameter, NumberList, ValidateNotNullOrEmpty]
    public double[] IntensityThreshold { get; set; } = EIndexGrid.Default.Thresholds;

    /// <summary>The shares of all pixels in each of Low, Mid and High. The default is 1..30.</summary>
    [Parameter, NumberList, ValidateNotNullOrEmpty]
    public double[] Percent { get; set; } = EIndexGrid.Default.Percents;

    /// <summary>
    /// Compares the more alike end (Maximum) or both ends (Robust) with the middle. Each gives a grid of its own.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public EIndexBase[] Base { get; set; } = EIndexGrid.Default.Bases;

    /// <summary>
    /// Weights the components by their order (Rank), by their own value (Squared) or alike (Equal). Each gives a grid
    /// of its own.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public ComponentWeight[] ComponentWeight { get; set; } = EIndexGrid.Default.Weights;

    /// <summary>The formula of each group's similarity.</summary>
    [Parameter]
    public SimilarityIndex Index { get; set; }

    /// <summary>
    /// The coincidence thresholds that each similarity is the mean over, as for Measure-ExtendedSimilarity.
    /// </summary>
    [Parameter, CoincidenceList, ValidateNotNullOrEmpty]
    public CoincidenceThreshold[]? CoincidenceThreshold { get; set; }

    /// <summary>
    /// Evidence gives a V only to a component that beats shuffled data. Published asks only for the shape.
    /// </summary>
    [Parameter]
    public VShapeRule Rule { get; set; }

    private protected override void Prepare()
    {
        RequireSettings(IntensityThreshold, Percent);
        var settingCount = (long)IntensityThreshold.Length * Percent.Length;
        Require(
            settingCount <= EIndexGrid.MostSettings,
            $"-IntensityThreshold and -Percent make more than {Prose.Count(EIndexGrid.MostSettings, "setting")}. "
            + "Give shorter lists.");

        base.Prepare();
        grid = new EIndexGrid
        {
            Thresholds = IntensityThreshold,
            Percents = Percent,
            Index = Index,
            Bases = Base,
            Weights = ComponentWeight,
        };
    }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        grid.Measure(matrix, Options with { CoincidenceThresholds = CoincidenceThreshold, Rule = Rule }, work);
}
