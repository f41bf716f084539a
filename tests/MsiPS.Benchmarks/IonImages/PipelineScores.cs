using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Tests.IonImages;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>Scores one representation with both algorithms. Isotope pairs go by their spacing alone, within 0.01 Da.</summary>
internal static class PipelineScores
{
    private const int RealCount = 10, RealSeeds = 10;

    private static readonly IsotopePairs Pairs = new(MassTolerance.Parse("0.01Da"), MinimumCorrelation: -1);
    private static readonly GroupingOptions ByDensity = new() { Algorithm = ClusteringAlgorithm.UmapDbscan };

    /// <summary>Means over the phantoms, with the worst in brackets. The isotope ratio of k-means is that at the true count.</summary>
    public static IEnumerable<Figure> OnPhantoms(string name, PlantedFamilies[] phantoms, RepresentationOptions options)
    {
        var runs = Array.ConvertAll(phantoms, phantom =>
        {
            var group = Grouper(phantom.Matrix, options);
            return (Truth: phantom, Chosen: group(new()), Given: group(new() { Count = phantom.FamilyCount }), Dense: group(ByDensity));
        });
        static string Scores(IEnumerable<double> scores) => $"{scores.Average():F2} ({scores.Min():F2})";
        yield return new(
            $"{name}, k-means",
            $"ARI {Scores(runs.Select(run => run.Truth.AdjustedRandIndex(run.Chosen)))} in {Counts(runs.Select(run => run.Chosen))}; "
            + "at the true count "
            + $"{Scores(runs.Select(run => run.Truth.AdjustedRandIndex(run.Given)))}, {Ratio(runs.Select(run => run.Given))}");
        yield return new(
            $"{name}, UMAP and DBSCAN",
            $"homogeneity {Scores(runs.Select(run => run.Truth.Homogeneity(run.Dense)))} in {Counts(runs.Select(run => run.Dense))}; "
            + Ratio(runs.Select(run => run.Dense)));
    }

    /// <summary>Means over ten seeds. k-means is given ten clusters.</summary>
    public static IEnumerable<Figure> OnRealData(string name, PeakMatrix matrix, RepresentationOptions options)
    {
        var group = Grouper(matrix, options);
        foreach (var (algorithm, grouping) in new[] { ("k-means", new GroupingOptions { Count = RealCount }), ("UMAP and DBSCAN", ByDensity) })
        {
            var runs = Enumerable.Range(1, RealSeeds).Select(seed => group(grouping with { Seed = seed })).ToList();
            yield return new($"{name}, {algorithm}", $"{Ratio(runs)} in {Counts(runs)}");
        }
    }

    private static Func<GroupingOptions, IonImageClustering> Grouper(PeakMatrix matrix, RepresentationOptions options)
    {
        var representation = Representation.Choose(matrix, options, new Work());
        return grouping => IonImageGrouping.Cluster(matrix, representation, grouping, new Work());
    }

    private static string Counts(IEnumerable<IonImageClustering> runs) =>
        $"{runs.Min(run => run.Groups[0].ClusterCount)} to {runs.Max(run => run.Groups[0].ClusterCount)} clusters";

    private static string Ratio(IEnumerable<IonImageClustering> runs)
    {
        var ratios = runs.Select(run => Pairs.Measure(run, new Work())).ToList();
        return $"ratio {ratios.Average(each => each.Ratio):F2} ({ratios.Average(each => each.PairCount):F0} pairs, {ratios.Average(each => each.NoiseFraction):P0} noise)";
    }
}
