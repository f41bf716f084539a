using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Tests.IonImages;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// Scores one representation with both algorithms. Isotope pairs go by their spacing alone, within 0.01 Da.
/// </summary>
internal static class PipelineScores
{
    private const int RealCount = 10;
    private const int RealSeeds = 10;

    private static readonly IsotopePairs Pairs = new(MassTolerance.Parse("0.01Da"), MinimumCorrelation: -1);
    private static readonly GroupingOptions ByDensity = new() { Algorithm = ClusteringAlgorithm.UmapDbscan };

    /// <summary>
    /// Means over the phantoms, with the worst in brackets. The isotope ratio of k-means is that at the true count.
    /// </summary>
    public static IEnumerable<Figure> OnPhantoms(
        string name, PlantedFamilies[] phantoms, RepresentationOptions options, GroupingRule rule = default)
    {
        var groupers = Array.ConvertAll(phantoms, phantom => Grouper(phantom.Matrix, options, rule));
        var atChosenCount = Array.ConvertAll(groupers, group => group(new()));
        var atTrueCount = phantoms.Zip(groupers, (truth, group) => group(new() { Count = truth.FamilyCount })).ToList();
        var byDensity = Array.ConvertAll(groupers, group => group(ByDensity));

        string Scores(IEnumerable<IonImageClustering> runs, Func<PlantedFamilies, IonImageClustering, double> score)
        {
            var scores = phantoms.Zip(runs, score).ToList();
            return $"{scores.Average():F2} ({scores.Min():F2})";
        }

        var chosenIndex = Scores(atChosenCount, (truth, run) => truth.AdjustedRandIndex(run));
        var trueIndex = Scores(atTrueCount, (truth, run) => truth.AdjustedRandIndex(run));
        yield return new(
            $"{name}, k-means",
            $"ARI {chosenIndex} in {Counts(atChosenCount)}; at the true count {trueIndex}, {Ratio(atTrueCount)}");

        var homogeneity = Scores(byDensity, (truth, run) => truth.Homogeneity(run));
        yield return new(
            $"{name}, UMAP and DBSCAN", $"homogeneity {homogeneity} in {Counts(byDensity)}; {Ratio(byDensity)}");
    }

    /// <summary>Means over ten seeds. k-means is given ten clusters.</summary>
    public static IEnumerable<Figure> OnRealData(string name, PeakMatrix matrix, RepresentationOptions options)
    {
        var group = Grouper(matrix, options);
        var byMeans = new GroupingOptions { Count = RealCount };
        foreach (var (algorithm, grouping) in new[] { ("k-means", byMeans), ("UMAP and DBSCAN", ByDensity) })
        {
            var runs = Enumerable.Range(1, RealSeeds).Select(seed => group(grouping with { Seed = seed })).ToList();
            yield return new($"{name}, {algorithm}", $"{Ratio(runs)} in {Counts(runs)}");
        }
    }

    private static Func<GroupingOptions, IonImageClustering> Grouper(
        PeakMatrix matrix, RepresentationOptions options, GroupingRule rule = default)
    {
        var representation = Representation.Choose(matrix, options, new Work());
        return grouping => IonImageGrouping.Cluster(matrix, representation, grouping with { Rule = rule }, new Work());
    }

    private static string Counts(IEnumerable<IonImageClustering> runs) =>
        $"{runs.Min(run => run.Groups[0].ClusterCount)} to {runs.Max(run => run.Groups[0].ClusterCount)} clusters";

    private static string Ratio(IEnumerable<IonImageClustering> runs)
    {
        var ratios = runs.Select(run => Pairs.Measure(run, new Work())).ToList();
        var ratio = ratios.Average(each => each.Ratio);
        var pairCount = ratios.Average(each => each.PairCount);
        var noiseFraction = ratios.Average(each => each.NoiseFraction);
        return $"ratio {ratio:F2} ({pairCount:F0} pairs, {noiseFraction:P0} noise)";
    }
}
