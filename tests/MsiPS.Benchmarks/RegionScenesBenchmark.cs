using MsiPS.Engine.Regions;
using MsiPS.Tests.Scenes.Segments;

namespace MsiPS.Benchmarks;

/// <summary>
/// Segmentation on scenes with known regions. MSIPS_SCENE_SEEDS chooses them, as in "1-40". The scenes that
/// -AutoCount -AutoRadius gets wrong go to the error stream.
/// </summary>
internal sealed class RegionScenesBenchmark : Benchmark
{
    private const double GoodIndex = 0.95;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var range = Environment.GetEnvironmentVariable("MSIPS_SCENE_SEEDS") ?? "1001-1040";
        var ends = Array.ConvertAll(range.Split('-'), int.Parse);
        var seeds = Enumerable.Range(ends[0], ends[^1] - ends[0] + 1);
        foreach (var kind in Enum.GetValues<RegionSceneKind>())
        {
            var scores = seeds.Select(seed => Score(kind, seed)).ToList();
            foreach (var method in scores[0].Keys)
            {
                yield return new Figure($"{kind}, {method}", Summarize(scores.ConvertAll(each => each[method])));
            }
        }
    }

    private static Dictionary<string, SegmentScore> Score(RegionSceneKind kind, int seed)
    {
        var scene = RegionScene.Draw(kind, seed);
        var trueCount = scene.Labels[Label.Region].Values.Count;
        var count = trueCount > 1 ? trueCount : Segmentation.DefaultCount;
        var automatic = SegmentScore.Of(scene, new(Count: null, Radius: null));
        var isWrong = !automatic.HasTrueCount || automatic.AdjustedRandIndex < GoodIndex;
        if (isWrong && kind != RegionSceneKind.Scattered)
        {
            Console.Error.WriteLine($"{kind} {seed}: {automatic}");
        }

        return new()
        {
            ["-AutoCount -AutoRadius"] = automatic,
            ["-AutoCount"] = SegmentScore.Of(scene, new(Count: null)),
            ["-Count"] = SegmentScore.Of(scene, new(count)),
            ["-Count -Radius 2"] = SegmentScore.Of(scene, new(count, Radius: 2)),
            ["-Count -Transform None"] = SegmentScore.Of(scene, new(count) { Transform = SegmentationTransform.None }),
        };
    }

    private static string Summarize(List<SegmentScore> scores) =>
        $"of {scores.Count}: true count {scores.Count(score => score.HasTrueCount)}, "
        + $"index ≥ {GoodIndex} {scores.Count(score => score.AdjustedRandIndex >= GoodIndex)} "
        + $"(mean {scores.Average(score => score.AdjustedRandIndex):F2}), "
        + $"not distinct {scores.Count(score => score.IsCalledIndistinct)}";
}
