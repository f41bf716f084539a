using MsiPS.Engine.Import;
using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Families;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Similarity;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Tests.Scenes.Patterns;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// The automatic count, DBSCAN's radius and the V on scenes of the tests' own simulator, at fresh seeds.
/// </summary>
internal sealed class PatternScenesBenchmark : Benchmark
{
    private const int Thinnings = 40;

    private static readonly int[] Seeds = [.. Enumerable.Range(1001, 100)];

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder) => Planted().Concat(Patternless()).Concat(Real());

    private static IEnumerable<Figure> Planted()
    {
        var scores = Array.ConvertAll(Seeds, seed => Score(new PatternScene(seed)));
        yield return Share("Right count", scores, score => score.Count == score.Families);
        yield return Share("Count within one", scores, score => Math.Abs(score.Count - score.Families) <= 1);
        yield return Share("Count steady without 5%", scores, score => Math.Abs(score.Count - score.Thinned) <= 1);
        yield return Share("Right count without positions", scores, score => score.Unplaced == score.Families);
        yield return Share("Within one without them", scores, score => Math.Abs(score.Unplaced - score.Families) <= 1);
        yield return MeanAndWorst("Adjusted Rand index", [.. scores.Select(score => score.RandIndex)]);
        yield return Share("DBSCAN within twice the families", scores, score => score.Dense <= 2 * score.Families);
        yield return MeanAndWorst("DBSCAN's homogeneity", [.. scores.Select(score => score.Homogeneity)]);
        yield return Share("Published Vs of structure that are kept", [.. scores.SelectMany(s => s.Kept)], v => v);
    }

    private static IEnumerable<Figure> Patternless()
    {
        var matrices = Array.ConvertAll(Seeds, seed => PatternScene.Noise(seed).Draw().Matrix);
        yield return Share("Noise with a group", matrices, matrix => CountOf(matrix) > 0);
        foreach (var rule in Enum.GetValues<VShapeRule>())
        {
            yield return Share($"Noise with a V, {rule}", [.. matrices.SelectMany(m => VShapes(m, rule))], v => v);
        }
    }

    private static IEnumerable<Figure> Real()
    {
        var data = Path.Combine(Peer.Checkout, "..", "shared", "data");
        if (!Directory.Exists(data))
        {
            yield return new("Real data", "skipped: ../shared/data is absent");
            yield break;
        }

        PeakMatrix Table(string name) =>
            PeakTableReader.Read(Path.Combine(data, name, "peaks.csv.gz"), new(), new Work());
        var colonies = SpectrumImport.Read(Path.Combine(data, "vibrio-chca", "vibrio.imzML"), new(), new(), new Work());
        (string Name, PeakMatrix Matrix)[] sets =
            [("Colonies", colonies), ("Bladder", Table("bladder-dhb")), ("Glioblastoma", Table("glioblastoma"))];
        foreach (var (name, matrix) in sets)
        {
            var counts = Seeds.Take(Thinnings).Select(seed => CountOf(PatternScene.Thinned(matrix, seed))).ToList();
            yield return new($"{name}, count", $"{CountOf(matrix)}; {counts.Min()} to {counts.Max()} without 5%");
        }
    }

    private static SceneResult Score(PatternScene scene)
    {
        var planted = scene.Draw();
        var matrix = planted.Matrix;
        var images = Representation.Choose(matrix, new(), new Work());
        var byMeans = IonImageGrouping.Cluster(matrix, images, new(), new Work());
        var byDensity = new GroupingOptions { Algorithm = ClusteringAlgorithm.UmapDbscan };
        var dense = IonImageGrouping.Cluster(matrix, images, byDensity, new Work());

        // Normalised spectra of k families vary in at least k − 1 directions, unless patternless ions lead.
        var structureCount = scene.PatternlessCount == 0 ? scene.FamilyCount - 1 : 0;
        var vShapes = VShapes(matrix, VShapeRule.Published).Zip(VShapes(matrix, VShapeRule.Evidence));
        var ofStructure = vShapes.Take(structureCount).Where(both => both.First);
        return new(
            scene.FamilyCount,
            byMeans.Groups[0].ClusterCount,
            CountOf(PatternScene.Thinned(matrix, scene.Seed)),
            CountOf(new PeakMatrix(matrix.Data with { Positions = matrix.Data.Positions with { AreKnown = false } })),
            planted.AdjustedRandIndex(byMeans),
            dense.Groups[0].ClusterCount,
            planted.Homogeneity(dense),
            [.. ofStructure.Select(both => both.Second)]);
    }

    private static int CountOf(PeakMatrix matrix) =>
        IonFamilies.Find(matrix, new JudgedImages(matrix, sigma: null, new Work()), new Work()).Count;

    private static IEnumerable<bool> VShapes(PeakMatrix matrix, VShapeRule rule) =>
        ExtendedSimilarities.Measure(matrix, new() { Rule = rule }, [SimilarityIndex.RussellRao], new Work())
            .Where(row => row.Group == "Mid")
            .Select(row => row.HasVShape == true);

    private static Figure Share<T>(string name, T[] cases, Func<T, bool> holds) =>
        new(name, $"{cases.Count(holds)} of {cases.Length}");

    private static Figure MeanAndWorst(string name, double[] values) =>
        new(name, $"{values.Average():F2} ({values.Min():F2})");

    private sealed record SceneResult(
        int Families,
        int Count,
        int Thinned,
        int Unplaced,
        double RandIndex,
        int Dense,
        double Homogeneity,
        bool[] Kept);
}
