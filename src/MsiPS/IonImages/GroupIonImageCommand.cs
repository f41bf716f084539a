using MsiPS.Engine.IonImages;

namespace MsiPS.Commands;

/// <summary>Groups ions by the spatial pattern of their images.</summary>
/// <remarks>
/// <para>Each image becomes a vector, and the vectors are clustered. Like Group-Object, the cmdlet gives a row for each
/// group, largest first, whose Group property holds the members with their m/z and UMAP coordinates. Images that are
/// empty, constant or no better than shuffled pixels form the noise group, which comes last.</para>
/// <para>Without -Count or -Radius, one is chosen from the data, and every group reports it as ClusterCount or
/// Radius. Where no image shows a pattern, there is only the noise group, and a warning.</para>
/// <para>The method builds on Zhang et al. (2021), which -Rule Published follows exactly.</para>
/// </remarks>
/// <example>
/// <code>$section | Group-IonImage</code>
/// <para>Lists the patterns.</para>
/// </example>
/// <example>
/// <code>$section | Group-IonImage -Count 8 | Export-IonImage -Path ./patterns</code>
/// <para>Draws the mean image of each of eight groups.</para>
/// </example>
/// <example>
/// <code>($section | Group-IonImage -Algorithm UmapDbscan).Group | Export-Csv members.csv -NoTypeInformation</code>
/// <para>Saves each ion's cluster and UMAP coordinates.</para>
/// </example>
/// <seealso cref="FindSimilarIonImageCommand"/>
/// <seealso cref="MeasureRelativeIsotopeRatioCommand"/>
[Cmdlet(VerbsData.Group, "IonImage"), OutputType(typeof(IonImageGroup))]
public sealed class GroupIonImageCommand : IonImageCommand
{
    /// <summary>
    /// What stands for an image. Smoothed by default, or Regular for a matrix without positions. Neural needs the
    /// module MsiPS.Neural.
    /// </summary>
    [Parameter]
    public IonImageRepresentation Representation { get; set; }

    /// <summary>
    /// KMeans, or UmapDbscan, which can reject ions as noise. -Radius and -MinimumPoints imply UmapDbscan.
    /// </summary>
    [Parameter]
    public ClusteringAlgorithm Algorithm { get; set; } = GroupingOptions.Default.Algorithm;

    /// <summary>The number of clusters for k-means; by default chosen from the data, up to 50.</summary>
    [Parameter(Position = 0), ValidateRange(1, 1000)]
    public int? Count { get; set; }

    /// <summary>
    /// The radius for DBSCAN, in UMAP coordinates; by default chosen from the data. A smaller one gives more clusters
    /// and more noise.
    /// </summary>
    [Parameter, ValidateRange(0.001, 1000.0)]
    public double? Radius { get; set; }

    /// <summary>
    /// How many ions, itself included, an ion needs within the radius for DBSCAN to start a cluster from it.
    /// </summary>
    [Parameter, ValidateRange(2, 1000)]
    public int MinimumPoints { get; set; } = GroupingOptions.Default.MinimumPoints;

    /// <summary>The size of UMAP's neighbourhoods. A smaller one sets smaller families apart.</summary>
    [Parameter, ValidateRange(3, 200)]
    public int NeighborCount { get; set; } = GroupingOptions.Default.NeighborCount;

    /// <summary>Fixes the random choices of k-means and UMAP.</summary>
    [Parameter]
    public int Seed { get; set; } = GroupingOptions.Default.Seed;

    /// <summary>
    /// Evidence sets patternless ions aside, and compares the others by shape alone. Published groups every ion by its
    /// vector as it is.
    /// </summary>
    [Parameter]
    public GroupingRule Rule { get; set; } = GroupingOptions.Default.Rule;

    private protected override IonImageRepresentation? Kind => IsBound(nameof(Representation)) ? Representation : null;

    private protected override void Prepare()
    {
        string[] dbscanParameters = [nameof(Radius), nameof(MinimumPoints)];
        RefuseTogether(nameof(Count), dbscanParameters);
        if (!IsBound(nameof(Algorithm)) && dbscanParameters.Any(IsBound))
        {
            Algorithm = ClusteringAlgorithm.UmapDbscan;
        }

        RefuseUnless(Algorithm == ClusteringAlgorithm.UmapDbscan, "-Algorithm UmapDbscan", dbscanParameters);
        RefuseUnless(Algorithm == ClusteringAlgorithm.KMeans, "-Algorithm KMeans", nameof(Count));
        base.Prepare();
    }

    private protected override IEnumerable<object> Process(PeakMatrix matrix, Work work)
    {
        var grouping = new GroupingOptions
        {
            Algorithm = Algorithm,
            Rule = Rule,
            Count = Count,
            Radius = Radius,
            MinimumPoints = MinimumPoints,
            NeighborCount = NeighborCount,
            Seed = Seed,
        };
        return IonImageGrouping.Cluster(matrix, Represent(matrix, work), grouping, work).Groups;
    }
}
