using System.Runtime.CompilerServices;
using MsiPS.Engine.IonImages;

namespace MsiPS.Commands;

/// <summary>Judges a clustering of ion images by how well it keeps isotope peaks together.</summary>
/// <remarks>
/// <para>An isotope pair is two ions 1.003 apart whose images correlate. The ratio is the share of the pairs that lie
/// inside one cluster, over that share for a random assignment to clusters of the same sizes. 1 is chance. The noise
/// group is no cluster.</para>
/// <para>Each run of Group-IonImage gives one row, which judges all of its groups, also those that were filtered out on
/// the way.</para>
/// <para>The ratio grows with the number of clusters and with the noise group, so compare only clusterings that are
/// alike in both.</para>
/// </remarks>
/// <example>
/// <code>
/// 'Regular', 'Smoothed' | ForEach-Object { $section | Group-IonImage -Representation $_ -Count 8 } |
///     Measure-RelativeIsotopeRatio
/// </code>
/// <para>Compares two representations at the same number of clusters.</para>
/// </example>
/// <seealso cref="GroupIonImageCommand"/>
[Cmdlet(VerbsDiagnostic.Measure, "RelativeIsotopeRatio"), OutputType(typeof(RelativeIsotopeRatio))]
public sealed class MeasureRelativeIsotopeRatioCommand : MsiCommand
{
    /// <summary>
    /// The runs that have had their row. Weak, so that a long pipeline does not keep every matrix alive.
    /// </summary>
    private readonly ConditionalWeakTable<IonImageClustering, object> measured = new();

    /// <summary>The groups, as Group-IonImage gives them.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public IonImageGroup[] InputObject { get; set; } = [];

    /// <summary>
    /// How far a pair's spacing may lie from 1.003, such as 0.005Da or 5ppm. By default 0.01Da, or the matrix's
    /// tolerance where that is wider.
    /// </summary>
    [Parameter, ValidateNotNull]
    public MassTolerance? Tolerance { get; set; }

    /// <summary>The least Pearson correlation between a pair's intensities; -1 goes by the spacing alone.</summary>
    [Parameter, ValidateRange(-1.0, 1.0)]
    public double MinimumCorrelation { get; set; } = IsotopePairs.DefaultMinimumCorrelation;

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        var pairs = new IsotopePairs(Tolerance, MinimumCorrelation);
        foreach (var analysis in InputObject.Select(group => group.Analysis))
        {
            if (!measured.TryGetValue(analysis, out _))
            {
                measured.Add(analysis, this);
                Emit(analysis.Source, work => [pairs.Measure(analysis, work)]);
            }
        }
    }
}
