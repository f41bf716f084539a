using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Chooses the plots for matrices and rows.</summary>
/// <param name="by">The label whose regions are told apart, or null.</param>
/// <param name="work">Serves the plots when they are drawn.</param>
internal sealed class RowPlots(string? by, Work work)
{
    /// <summary>The kinds that suit an item, with its usual one first.</summary>
    public static PlotKind[] KindsOf(object item) => item switch
    {
        PeakMatrix or MedoidSpectrum or Spectrum => [PlotKind.Spectrum],
        IsotopePatternPeak => [PlotKind.Pattern],
        MatrixCluster => [PlotKind.Pattern, PlotKind.ClusterScores, PlotKind.Spectrum, PlotKind.Histogram],
        MatrixPeak => [PlotKind.Spectrum, PlotKind.ClusterScores, PlotKind.Histogram],
        AnnotationCurve => [PlotKind.PrecisionRecall],
        KeyIon => [PlotKind.Volcano, PlotKind.Detection, PlotKind.Histogram, PlotKind.Spectrum],
        PrincipalComponent => [PlotKind.Variance, PlotKind.Loadings],
        ExtendedSimilarity => [PlotKind.Similarity, PlotKind.SimilarityCurve],
        EIndexSetting => [PlotKind.EIndex],
        IonImageGroup or IonImageMember => [PlotKind.Umap, PlotKind.Spectrum],
        MatrixRow { Ions.Count: > 0 } => [PlotKind.Spectrum, PlotKind.Histogram],
        _ => [],
    };

    /// <summary>The plots of one kind, for items that suit it. Rows of one analysis share a plot where it can hold them.</summary>
    public IEnumerable<Plot> Choose(PlotKind kind, IReadOnlyList<object> items) => kind switch
    {
        PlotKind.Spectrum => items.GroupBy(item => item.GetType()).SelectMany(alike => Spectra([.. alike])),
        PlotKind.Histogram => items.OfType<MatrixRow>()
            .SelectMany(row => row.Ions.Select(ion => (row.Source, Ion: ion, Label: LabelOf(row)))).Distinct()
            .Select(each => HistogramPlot.Create(each.Source, each.Ion, each.Label)),
        PlotKind.Pattern => items.OfType<MatrixCluster>().Distinct().Select(ClusterPlots.Pattern)
            .Concat(
                items.OfType<IsotopePatternPeak>().GroupBy(peak => (peak.Formula, peak.Charge))
                    .Select(peaks => ClusterPlots.Computed([.. peaks]))),
        PlotKind.ClusterScores => Searches(items)
            .Select(search => ClusterPlots.Scores(search, items.OfType<MatrixCluster>().Where(cluster => cluster.Search == search))),
        PlotKind.PrecisionRecall => ClusterPlots.PrecisionRecall(items.OfType<AnnotationCurve>()),
        PlotKind.Volcano => ComparisonPlots.ByComparison(items.OfType<KeyIon>()).Select(comparison => comparison.Volcano),
        PlotKind.Detection => ComparisonPlots.ByComparison(items.OfType<KeyIon>()).Select(comparison => comparison.Detection),
        PlotKind.Variance =>
            items.OfType<PrincipalComponent>().Select(component => component.Analysis).Distinct().Select(ComponentPlots.Variance),
        PlotKind.Loadings => items.OfType<PrincipalComponent>().Distinct().Select(ComponentPlots.Loadings),
        PlotKind.Similarity => SimilarityPlots.Overviews(items.OfType<ExtendedSimilarity>()),
        PlotKind.SimilarityCurve => SimilarityPlots.Curves(items.OfType<ExtendedSimilarity>()),
        PlotKind.EIndex =>
            items.OfType<EIndexSetting>().GroupBy(setting => setting.Grid).Select(sweep => SimilarityPlots.EIndex(sweep.First())),
        _ => Groups(items).Select(groups => GroupPlots.Umap(groups.Key, groups)),
    };

    private static IEnumerable<MatrixSearch> Searches(IReadOnlyList<object> items) =>
        items.Select(item => (item as MatrixCluster)?.Search ?? ((MatrixPeak)item).Search).Distinct();

    private static IEnumerable<IGrouping<IonImageClustering, IonImageGroup>> Groups(IReadOnlyList<object> items) => items
        .Select(
            item => item is IonImageMember member
                ? member.Analysis.Groups.First(group => group.Group[0].Cluster == member.Cluster)
                : (IonImageGroup)item)
        .GroupBy(group => group.Analysis);

    private static IEnumerable<Plot> OfRegions(IEnumerable<RegionIon> rows) =>
        rows.GroupBy(row => (row.Source, row.Region))
            .Select(region => SpectrumPlots.OfRegion(region.Key.Source, region.Key.Region, [.. region]));

    private IEnumerable<Plot> Spectra(List<object> alike) => alike[0] switch
    {
        PeakMatrix => alike.Cast<PeakMatrix>().Distinct().SelectMany(matrix => by is null
            ? [SpectrumPlots.Mean(matrix, work)]
            : OfRegions(IonSummaries.By(matrix, matrix.LabelNamed(by), matrix.AllIons(), work))),
        Spectrum => alike.Cast<Spectrum>().Select(SpectrumPlots.Stored),
        RegionIon => OfRegions(alike.Cast<RegionIon>()),
        MedoidSpectrum => alike.Cast<MedoidSpectrum>().Select(SimilarityPlots.Medoid),
        MatrixCluster or MatrixPeak => Searches(alike).Select(search => ClusterPlots.Spectrum(search, work)),
        IonImageGroup or IonImageMember => Groups(alike).Select(groups => GroupPlots.Spectrum(groups.Key, groups, work)),
        _ => alike.Cast<MatrixRow>().GroupBy(row => row.Source)
            .Select(rows => rows.SelectMany(row => row.Ions).Distinct().ToList() is var ions && ions.Count < rows.Key.IonCount
            ? SpectrumPlots.Chosen(rows.Key, ions, work)
            : SpectrumPlots.Mean(rows.Key, work)),
    };

    private Label? LabelOf(MatrixRow row) =>
        by is not null ? row.Source.LabelNamed(by) : (row as KeyIon)?.Analysis.Label ?? row.Source.Labels.GetValueOrDefault(Label.Region);
}
