using MsiPS.Tests.Scenes;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// The default import on scenes from the tests' own simulator. MSIPS_SCENE_SEEDS chooses them, as in "1-40,77".
/// The worst scenes go to the error stream, and all of them if there are few.
/// </summary>
internal sealed class RandomScenesBenchmark : Benchmark
{
    private const int WorstShown = 5;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var seeds = Seeds(Environment.GetEnvironmentVariable("MSIPS_SCENE_SEEDS") ?? "1-200");
        var scores = new SceneScore[seeds.Length];
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        void Score(int i) => scores[i] = SceneScore.OfDefaultImport(SceneSettings.Draw(seeds[i]), folder);
        var seconds = Seconds(() => Parallel.For(0, seeds.Length, cores, Score), runs: 1);

        ShowWorst(scores);
        foreach (var target in SceneTarget.All)
        {
            var failures = scores.Sum(target.Failures);
            var cases = scores.Sum(target.Cases);
            var ours = $"{failures:N0} of {cases:N0} ({100.0 * failures / Math.Max(cases, 1):0.##}%)";
            var verdict = Figure.Verdict($"≤ {100 * target.Allowed:0.#}%", target.IsMetBy(scores));
            yield return new Figure(target.Name, ours, Target: verdict);
        }

        var losing = scores.Count(score => score.SignalLost > SceneScore.TolerableLoss);
        yield return new Figure("Scenes that lose over 5% of their signal", $"{losing} of {scores.Length}");
        yield return new Figure($"Simulate, import and score {scores.Length} scenes", Figure.Time(seconds));
    }

    private static int[] Seeds(string text) =>
    [
        .. text.Split(',')
            .Select(range => Array.ConvertAll(range.Split('-'), int.Parse))
            .SelectMany(ends => Enumerable.Range(ends[0], ends[^1] - ends[0] + 1))
            .Distinct(),
    ];

    private static void ShowWorst(SceneScore[] scores)
    {
        if (scores.Length <= WorstShown)
        {
            Array.ForEach(scores, ShowInFull);
            return;
        }

        foreach (var target in SceneTarget.All)
        {
            foreach (var score in target.Worst(scores).Take(WorstShown))
            {
                Console.Error.WriteLine($"{target.Name}: {score}\n    {score.Settings}");
            }
        }
    }

    private static void ShowInFull(SceneScore score) => Console.Error.WriteLine($"""
        {score.Settings}
            {score}
            {score.Details}
            Missed: {string.Join(", ", score.Missed.Take(20))}
            Split: {string.Join(", ", score.Split.Take(20))}
            Noise: {string.Join(", ", score.NoiseMz.Take(20).Select(mz => $"{mz:F4}"))}
        """);
}
