using MsiPS.Engine.Similarity;

namespace MsiPS.Commands;

/// <summary>
/// Measures how alike the spectra are within groups of pixels: the ends and middle of each principal component, or
/// regions.
/// </summary>
/// <remarks>
/// <para>
/// The method is that of Ellin et al. 2024. Each spectrum becomes a fingerprint with a bit for each ion above
/// -IntensityThreshold, and all fingerprints of a group are compared at once. Low and High are the pixels with the
/// lowest and highest scores, and Mid those nearest zero.
/// </para>
/// <para>
/// A component whose Low and High are both more alike than its Mid has HasVShape, provided that it beats shuffled data
/// (BeatsChance). Values are relative: compare only groups of one size and one setting. Export-IonImage draws the
/// groups over the scores.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Measure-ExtendedSimilarity -Percent 5</code>
/// <para>Measures Low, Mid and High of five components, each with 5% of the pixels.</para>
/// </example>
/// <example>
/// <code>$section | Measure-ExtendedSimilarity -By Region -EqualSize -Index RussellRao, JaccardTanimoto</code>
/// <para>Compares the regions' uniformity by two indices.</para>
/// </example>
/// <example>
/// <code>
/// $section | Measure-ExtendedSimilarity -Percent 5 -SpectrumPath section.imzML -BinWidth 20ppm |
///     Export-IonImage groups
/// </code>
/// <para>Takes the fingerprints from the raw spectra, and draws where the groups lie.</para>
/// </example>
/// <seealso cref="MeasureEIndexCommand"/>
/// <seealso cref="GetMedoidSpectrumCommand"/>
[Cmdlet(VerbsDiagnostic.Measure, "ExtendedSimilarity"), OutputType(typeof(ExtendedSimilarity))]
public sealed class MeasureExtendedSimilarityCommand : GroupSimilarityCommand
{
    /// <summary>The formulas. Each gives rows of its own.</summary>
    [Parameter, ValidateNotNullOrEmpty]
    public SimilarityIndex[] Index { get; set; } = [SimilarityIndex.RussellRao];

    /// <summary>
    /// The margins by which a bin's ones must outnumber its zeros, or the reverse: numbers of pixels, shares such as
    /// 25%, Minimum or Dissimilar. Similarity is the mean over them. By default there are 20, from the minimum to
    /// unanimity.
    /// </summary>
    [Parameter, CoincidenceList, ValidateNotNullOrEmpty]
    public CoincidenceThreshold[]? CoincidenceThreshold { get; set; }

    /// <summary>
    /// Evidence gives a V only to a component that beats shuffled data. Published asks only for the shape.
    /// </summary>
    [Parameter]
    public VShapeRule Rule { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work) =>
        ExtendedSimilarities.Measure(
            matrix, Options with { CoincidenceThresholds = CoincidenceThreshold, Rule = Rule }, Index, work);
}
