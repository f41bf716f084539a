using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Chooses the plots for matrices and rows.</summary>
/// <param name="by">The label whose regions are told apart, or null.</param>
/// <param name="work">Serves the plots when they are drawn.</param>
internal sealed class RowPlots(string? by, Work work)
{
    private static PlotKind[] KindsOfPixelComparison =>
        [PlotKind.Volcano, PlotKind.Detection, PlotKind.Roc, PlotKind.Histogram, PlotKind.Spectrum];

    /// <summary>The kinds that suit an item, with its usual one first.</summary>
    public static PlotKind[] KindsOf(object item) => item switch
    {
        PeakMatrix or MedoidSpectrum or Spectrum => [PlotKind.Spectrum],
        IsotopePatternPeak => [PlotKind.Pattern],
        MatrixCluster => [PlotKind.Pattern, PlotKind.ClusterScores, PlotKind.Spectrum, PlotKind.Histogram],
        MatrixPeak => [PlotKind.Spectrum, PlotKind.ClusterScores, PlotKind.Histogram],
        IonAnnotation => [PlotKind.Spectrum, PlotKind.Pattern, PlotKind.Histogram],
        AnnotationCurve => [PlotKind.PrecisionRecall],
        KeyIon { Analysis.Replicates: not null } => [.. KindsOfPixelComparison, PlotKind.Dot],
        KeyIon => KindsOfPixelComparison,
        PrincipalComponent => [PlotKind.Variance, PlotKind.Loadings],
        ExtendedSimilarity => [PlotKind.Similarity, PlotKind.SimilarityCurve],
        EIndexSetting => [PlotKind.EIndex],
        IonImageGroup or IonImageMember => [PlotKind.Umap, PlotKind.Spectrum],
        MatrixRow { Ions.Count: > 0 } => [PlotKind.Spectrum, PlotKind.Histogram],
        _ => [],
    };

    /// <summary>
    /// The plots of one kind, for items that suit it. Rows of one analysis share a plot where it can hold them.
    /// </summary>
    public IEnumerable<Plot> Choose(PlotKind kind, IReadOnlyList<object> items) => kind switch
    {
        PlotKind.Spectrum => items.GroupBy(item => item.GetType()).SelectMany(ofOneType => Spectra([.. ofOneType])),
        PlotKind.Histogram => Histograms(items),
        PlotKind.Pattern => Patterns(items),
        PlotKind.ClusterScores => ClusterScores(items),
        PlotKind.PrecisionRecall => ClusterPlots.PrecisionRecall(items.OfType<AnnotationCurve>()),
        PlotKind.Volcano => Comparisons(items).Select(comparison => comparison.Volcano),
        PlotKind.Detection => Comparisons(items).Select(comparison => comparison.Detection),
        PlotKind.Roc => Comparisons(items).Select(comparison => comparison.Roc),
        PlotKind.Dot => items.OfType<KeyIon>().DistinctBy(row => (row.Analysis, row.Ion)).Select(DotPlot.Create),
        PlotKind.Variance => Variances(items),
        PlotKind.Loadings => items.OfType<PrincipalComponent>().Distinct().Select(ComponentPlots.Loadings),
        PlotKind.Similarity => SimilarityPlots.Overviews(items.OfType<ExtendedSimilarity>()),
        PlotKind.SimilarityCurve => SimilarityPlots.Curves(items.OfType<ExtendedSimilarity>()),
        PlotKind.EIndex => EIndexMaps(items),
        _ => GroupsByRun(items).Select(groups => GroupPlots.Umap(groups.Key, groups)),
    };

    private static IEnumerable<Plot> Patterns(IReadOnlyList<object> items)
    {
        var measured = items.OfType<MatrixCluster>().Distinct().Select(ClusterPlots.Pattern);
        var computed = items.OfType<IsotopePatternPeak>()
            .GroupBy(peak => (peak.Formula, peak.Charge))
            .Select(peaks => ClusterPlots.ComputedPattern([.. peaks]));
        var named = items.OfType<IonAnnotation>().Distinct().Select(ClusterPlots.Pattern);
        return measured.Concat(named).Concat(computed);
    }

    private static IEnumerable<Plot> ClusterScores(IReadOnlyList<object> items)
    {
        var givenClusters = items.OfType<MatrixCluster>().ToLookup(cluster => cluster.Search);
        return Searches(items).Select(search => ClusterPlots.Scores(search, givenClusters[search]));
    }

    private static IEnumerable<ComparisonPlots> Comparisons(IReadOnlyList<object> items) =>
        ComparisonPlots.ByComparison(items.OfType<KeyIon>());

    private static IEnumerable<Plot> Variances(IReadOnlyList<object> items)
    {
        var analyses = items.OfType<PrincipalComponent>().Select(component => component.Analysis).Distinct();
        return analyses.Select(ComponentPlots.Variance);
    }

    private static IEnumerable<Plot> EIndexMaps(IReadOnlyList<object> items)
    {
        var sweeps = items.OfType<EIndexSetting>().GroupBy(setting => setting.Grid);
        return sweeps.Select(sweep => SimilarityPlots.EIndex(sweep.First()));
    }

    private static IEnumerable<MatrixSearch> Searches(IReadOnlyList<object> items) =>
        items.Select(item => item is MatrixCluster cluster ? cluster.Search : ((MatrixPeak)item).Search).Distinct();

    private static IEnumerable<IGrouping<IonImageClustering, IonImageGroup>> GroupsByRun(IReadOnlyList<object> items) =>
        items.Select(GroupOf).GroupBy(group => group.Analysis);

    /// <summary>A member stands for its whole group.</summary>
    private static IonImageGroup GroupOf(object item) => item is IonImageMember member
        ? member.Analysis.Groups.First(group => group.Group[0].Cluster == member.Cluster)
        : (IonImageGroup)item;

    private static IEnumerable<Plot> RegionSpectra(IEnumerable<RegionIon> rows) => rows
        .GroupBy(row => (row.Source, row.Region))
        .Select(region => SpectrumPlots.OfRegion(region.Key.Source, region.Key.Region, [.. region]));

    private IEnumerable<Plot> Histograms(IReadOnlyList<object> items)
    {
        var wanted = items.OfType<MatrixRow>()
            .SelectMany(row => row.Ions.Select(ion => new Histogram(row.Source, ion, LabelOf(row))));
        return wanted.Distinct().Select(each => HistogramPlot.Create(each.Matrix, each.Ion, each.Label));
    }

    /// <param name="items">All of one type.</param>
    private IEnumerable<Plot> Spectra(List<object> items) => items[0] switch
    {
        PeakMatrix => items.Cast<PeakMatrix>().Distinct().SelectMany(MeanSpectra),
        Spectrum => items.Cast<Spectrum>().Select(SpectrumPlots.Stored),
        RegionIon => RegionSpectra(items.Cast<RegionIon>()),
        MedoidSpectrum => items.Cast<MedoidSpectrum>().Select(SimilarityPlots.Medoid),
        MatrixCluster or MatrixPeak => Searches(items).Select(search => ClusterPlots.Spectrum(search, work)),
        IonImageGroup or IonImageMember =>
            GroupsByRun(items).Select(groups => GroupPlots.Spectrum(groups.Key, groups, work)),
        _ => items.Cast<MatrixRow>().GroupBy(row => row.Source).Select(rows => SpectrumWithIons(rows.Key, rows)),
    };

    private IEnumerable<Plot> MeanSpectra(PeakMatrix matrix)
    {
        if (by is null)
        {
            return [SpectrumPlots.Mean(matrix, work)];
        }

        return RegionSpectra(IonSummaries.By(matrix, matrix.LabelNamed(by), matrix.AllIons(), work));
    }

    /// <summary>The rows' ions are coloured, unless they are all that the matrix has.</summary>
    private Plot SpectrumWithIons(PeakMatrix matrix, IEnumerable<MatrixRow> rows)
    {
        var ions = rows.SelectMany(row => row.Ions).Distinct().ToList();
        var areAllIons = ions.Count >= matrix.IonCount;
        return areAllIons ? SpectrumPlots.Mean(matrix, work) : SpectrumPlots.Chosen(matrix, ions, work);
    }

    private Label? LabelOf(MatrixRow row)
    {
        if (by is not null)
        {
            return row.Source.LabelNamed(by);
        }

        return row is KeyIon keyIon ? keyIon.Analysis.Label : row.Source.Labels.GetValueOrDefault(Label.Region);
    }

    /// <summary>What a histogram shows. Rows that agree in all of it share one.</summary>
    private readonly record struct Histogram(PeakMatrix Matrix, int Ion, Label? Label);
}
