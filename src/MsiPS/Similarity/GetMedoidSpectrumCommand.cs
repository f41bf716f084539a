using MsiPS.Engine.Similarity.Medoids;

namespace MsiPS.Commands;

/// <summary>Gets the measured spectrum that best stands for each group of pixels.</summary>
/// <remarks>
/// <para>
/// The medoid is the pixel whose removal leaves its group least alike (Ellin et al. 2024). Unlike a mean or a loading,
/// it was really measured. Every exact tie gets a row. The groups are those of Measure-ExtendedSimilarity.
/// </para>
/// <para>
/// For a component's Low and High, SupportedMz lists the ions that are on in this medoid, off in the medoids of the
/// other end, and have a loading of this end's sign. ContradictedMz lists those of the other sign.
/// </para>
/// </remarks>
/// <example>
/// <code>$section | Get-MedoidSpectrum -By Region</code>
/// <para>Gets a typical spectrum of each region.</para>
/// </example>
/// <example>
/// <code>
/// $section | Get-MedoidSpectrum -Percent 5 -IntensityThreshold 0.1 -ComponentCount 2 |
///     Format-Table Component, Group, X, Y, SupportedMz
/// </code>
/// <para>Shows which loadings of two components the spectra at their ends bear out.</para>
/// </example>
/// <seealso cref="MeasureExtendedSimilarityCommand"/>
[Cmdlet(VerbsCommon.Get, "MedoidSpectrum"), OutputType(typeof(MedoidSpectrum))]
public sealed class GetMedoidSpectrumCommand : GroupSimilarityCommand
{
    /// <summary>The formula of the similarity that a removal leaves.</summary>
    [Parameter]
    public SimilarityIndex Index { get; set; }

    /// <summary>
    /// The margin that makes a bin similar: a number of pixels, a share such as 25%, Dissimilar, or by default Minimum.
    /// </summary>
    [Parameter, ValidateNotNull]
    public CoincidenceThreshold? CoincidenceThreshold { get; set; }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        CoincidenceThreshold[]? thresholds = CoincidenceThreshold is null ? null : [CoincidenceThreshold];
        return MedoidSpectra.Find(matrix, Options with { CoincidenceThresholds = thresholds }, Index, work);
    }
}
