using MsiPS.Engine.KeyIons;

namespace MsiPS.Commands;

/// <summary>
/// Finds the ions that are up or down in one region against another, or in one condition against another.
/// </summary>
/// <remarks>
/// <para>
/// The method is that of del Castillo et al. 2019. Each ion is compared between every two values of a label, on two
/// kinds of evidence: how often it is undetected (null), and the rank test and fold change of its detected values
/// (volcano). The cut-offs are percentiles over all ions and pairs, so drop the off-tissue pixels first. A large effect
/// is called too, however small its region, and no call is made that shuffled pixels would give. Rows come by falling
/// Contrast, and a pair comes in both orders.
/// </para>
/// <para>
/// PValue is a score and not a significance, because neighbouring pixels are not independent. SpatialPValue and
/// SpatialQValue allow for that, within one section. They are empty for the regions of Add-MsiSegmentation, which were
/// chosen to differ, and do not hold for segments from another program either. SpatialStatus says why they are empty.
/// </para>
/// <para>
/// After Merge-MsiPeakMatrix, the samples are replicates. SampleFoldChange, SamplePValue and SampleQValue then come
/// from a moderated t-test on the logarithms of the samples' means, which is paired where each sample holds both sides.
/// These are the figures to report, and -MaximumQValue calls ions by them.
/// </para>
/// <para>
/// PowerShell ranks an empty value below every number, so a filter for small q-values must first exclude the empty
/// ones: Where-Object { $null -ne $_.SampleQValue -and $_.SampleQValue -lt 0.05 }.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $section | Select-MsiPixel -Region OffTissue -Exclude | ConvertTo-MsiNormalized |
///     Get-KeyIon | Select-Object -First 10
/// </code>
/// <para>Lists the ten calls of highest contrast between the regions of the tissue.</para>
/// </example>
/// <example>
/// <code>$section | Get-KeyIon -Region Lesion -Scope Rest | Select-Object -First 5</code>
/// <para>Gives the five best markers of one region.</para>
/// </example>
/// <example>
/// <code>
/// $section | Get-KeyIon -Region Lesion -Versus Cortex |
///     Where-Object { $null -ne $_.SpatialQValue -and $_.SpatialQValue -lt 0.05 }
/// </code>
/// <para>Keeps the calls that are significant in this section. The first test drops rows without a q-value.</para>
/// </example>
/// <example>
/// <code>$section | Get-KeyIon -Region Cortex -Versus Medulla -All | Export-Csv cortex.csv -NoTypeInformation</code>
/// <para>Saves the statistics of every ion, called or not, for one pair.</para>
/// </example>
[Cmdlet(VerbsCommon.Get, "KeyIon"), OutputType(typeof(KeyIon))]
public sealed class GetKeyIonCommand : PeakMatrixCommand
{
    private KeyIonOptions options = KeyIonOptions.Default;

    /// <summary>The label whose values are compared. Pixels without a value are left out.</summary>
    [Parameter, Alias("Label"), ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string By { get; set; } = KeyIonOptions.Default.By;

    /// <summary>
    /// Gives only the rows of these values. The cut-offs stay those of all pairs; Select-MsiPixel changes them.
    /// </summary>
    [Parameter(Position = 0), ValidateNotNullOrEmpty]
    public string[]? Region { get; set; }

    /// <summary>Gives only the pairs against these values.</summary>
    [Parameter(Position = 1), ValidateNotNullOrEmpty]
    public string[]? Versus { get; set; }

    /// <summary>
    /// Pair: against one other region. Absolute: calls that hold against each other region. Rest: each region's ions
    /// ranked by Auc against all other labelled pixels, with nulls included and no cut-off; those above 0.5 are given,
    /// and at least five.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty]
    public KeyIonScope[] Scope { get; set; } = [.. KeyIonOptions.Default.Scopes];

    /// <summary>
    /// Evidence: the percentiles or a large effect, and in either case beyond chance. Published: the paper's
    /// percentiles and the two minimums alone, which miss the markers of a small region.
    /// </summary>
    [Parameter]
    public KeyIonRule Rule { get; set; } = KeyIonOptions.Default.Rule;

    /// <summary>An intensity up to this one counts as undetected.</summary>
    [Parameter, ValidateRange(0, double.MaxValue)]
    public double NullThreshold { get; set; } = KeyIonOptions.Default.NullThreshold;

    /// <summary>
    /// Treats no value as undetected, so that zeros enter the rank test and the medians: the paper's classical mode.
    /// </summary>
    [Parameter]
    public SwitchParameter KeepNull { get; set; }

    /// <summary>
    /// The percentages of all comparisons that pass the cut-offs of the null ratio, the rank test and the fold change:
    /// 1, 10, 10 by default. One number gives the first, and the others are ten times its square root.
    /// </summary>
    [Parameter, NumberList, ValidateNotNullOrEmpty]
    public double[]? Percentile { get; set; }

    /// <summary>The smallest fold change of a call that rests on intensities or on replicates.</summary>
    [Parameter, ValidateRange(1, double.MaxValue)]
    public double MinimumFoldChange { get; set; } = KeyIonOptions.Default.MinimumFoldChange;

    /// <summary>The smallest difference between the shares of undetected pixels for a call by detection.</summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double MinimumDetectionDifference { get; set; } = KeyIonOptions.Default.MinimumDetectionDifference;

    /// <summary>
    /// The label whose values are the independent replicates; Sample by default. Give Animal where an animal has
    /// several sections.
    /// </summary>
    [Parameter, ValidateNotNullOrEmpty, ArgumentCompleter(typeof(LabelCompleter))]
    public string? Replicate { get; set; }

    /// <summary>
    /// Calls ions by their replicates instead of by percentiles: those whose SampleQValue is at most this, such as
    /// 0.05.
    /// </summary>
    [Parameter, ValidateRange(0.0, 1.0)]
    public double? MaximumQValue { get; set; }

    /// <summary>Also gives the ions that are not called, with the Direction None.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Prepare()
    {
        RefuseConflicts();
        options = new KeyIonOptions
        {
            By = By,
            Regions = Region,
            Versus = Versus,
            Scopes = Scope,
            Rule = Rule,
            NullThreshold = NullThreshold,
            KeepNull = KeepNull,
            Percentiles = Percentile is null ? KeyIonOptions.Default.Percentiles : Percentiles.From(Percentile),
            MinimumFoldChange = MinimumFoldChange,
            MinimumDetectionDifference = MinimumDetectionDifference,
            Replicate = Replicate,
            MaximumQValue = MaximumQValue,
            All = All,
        };
    }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        KeyIonFinder.Find(matrix, options, work);

    private void RefuseConflicts()
    {
        RefuseTogether(nameof(MaximumQValue), nameof(Percentile), nameof(MinimumDetectionDifference));
        if (KeepNull)
        {
            RefuseTogether(nameof(KeepNull), nameof(NullThreshold));
        }

        if (Versus is not null && !Scope.Contains(KeyIonScope.Pair))
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                "-Versus chooses pairs. Leave it out, or use -Scope Pair.");
        }

        if (Region is [var region] && Versus is [var versus] && region == versus)
        {
            throw new MsiException(
                "ParametersConflict",
                ErrorKind.InvalidArgument,
                $"-Region and -Versus are both '{region}'. Name two regions.");
        }
    }
}
