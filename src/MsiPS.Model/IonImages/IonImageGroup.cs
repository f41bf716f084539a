using System.Globalization;

namespace MsiPS;

/// <summary>The ions that share one spatial pattern.</summary>
public sealed class IonImageGroup : MatrixRow
{
    internal IonImageGroup(IonImageClustering analysis, IEnumerable<IonImageMember> members)
        : base(analysis.Source)
    {
        Analysis = analysis;
        Group = Array.AsReadOnly(members.ToArray());
    }

    /// <summary>The matrix's name.</summary>
    [TableColumn(18)]
    public string Dataset => Source.Name;

    /// <summary>The cluster's number, from 1 by falling size, or Noise.</summary>
    [TableColumn(5)]
    public string Name => IsNoise ? "Noise" : Group[0].Cluster.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number of ions.</summary>
    [TableColumn(5)]
    public int Count => Group.Count;

    /// <summary>
    /// Whether these ions belong to no pattern: empty and constant images, those that are no better than shuffled
    /// pixels, and those that DBSCAN rejected.
    /// </summary>
    public bool IsNoise => Group[0].IsNoise;

    /// <summary>The mean of the members' Similarity: near 1 where they all look alike.</summary>
    [TableColumn(9, "F3")]
    public double? Coherence => Group.Average(member => member.Similarity);

    /// <summary>The m/z of the member that is most like the group's mean.</summary>
    [TableColumn(10, "F4")]
    public double? TypicalMz => IsNoise ? null : Group.OrderByDescending(member => member.Similarity).First().Mz;

    /// <summary>The members, by ascending m/z.</summary>
    [TableColumn(46, View = TableView.Plain)]
    public IReadOnlyList<IonImageMember> Group { get; }

    /// <summary>What stood for the images.</summary>
    public IonImageRepresentation Representation => Analysis.Representation;

    /// <summary>How they were divided.</summary>
    public ClusteringAlgorithm Algorithm => Analysis.Algorithm;

    /// <summary>The number of groups in the whole answer, without the noise group.</summary>
    public int ClusterCount => Analysis.Groups.Count(group => !group.IsNoise);

    /// <summary>The radius that DBSCAN used, in UMAP coordinates; null for k-means.</summary>
    public double? Radius => Analysis.Radius;

    /// <summary>How well all the groups are set apart, from −1 to 1; null for fewer than two.</summary>
    public double? Silhouette => Analysis.Silhouette;

    /// <summary>The names of its ions from Add-MsiAnnotation, the most typical first, or null.</summary>
    [TableColumn(46, View = TableView.Detailed)]
    public string? Compounds => string.Join(", ", Names()) is { Length: > 0 } text ? text : null;

    internal IonImageClustering Analysis { get; }

    internal override IReadOnlyList<int> Ions => [.. Group.Select(member => member.Ion)];

    /// <summary>The name and the size.</summary>
    public override string ToString() => $"{Name} ({Prose.Count(Count, "ion")})";

    internal IEnumerable<string> Names() => Group
        .OrderByDescending(member => member.Similarity)
        .Select(member => member.Compound)
        .OfType<string>()
        .Distinct();
}
