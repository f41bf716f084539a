using MsiPS.Tests.Studies;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// Studies whose conditions were measured on different mass scales, by both routes: once with no effect, and once with
/// a tenth of the compounds changed twofold. MSIPS_STUDY_SEEDS chooses them, as in "1-20".
/// Each study goes to the error stream.
/// </summary>
internal sealed class RandomStudiesBenchmark : Benchmark
{
    private static readonly StudyRoute[] Routes = Enum.GetValues<StudyRoute>();

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var range = Environment.GetEnvironmentVariable("MSIPS_STUDY_SEEDS") ?? "1-40";
        var ends = Array.ConvertAll(range.Split('-'), int.Parse);
        var seeds = Enumerable.Range(ends[0], ends[^1] - ends[0] + 1).ToList();
        var unchanged = seeds.ConvertAll(seed => Scores(seed, changedShare: 0, folder));
        var changed = seeds.ConvertAll(seed => Scores(seed, changedShare: 0.1, folder));
        return Routes.SelectMany((route, i) => new[]
        {
            WithoutEffect(route, unchanged.ConvertAll(scores => scores[i])),
            WithEffect(route, changed.ConvertAll(scores => scores[i])),
        });
    }

    private static StudyScore[] Scores(int seed, double changedShare, string parent)
    {
        var folder = Directory.CreateDirectory(Path.Combine(parent, "study"));
        var study = new SimulatedStudy(seed, changedShare, folder.FullName);
        var scores = Array.ConvertAll(Routes, study.Score);
        folder.Delete(recursive: true);

        static string Described(StudyScore score) =>
            $"{score.Wrong} of {score.Called} calls wrong, {score.Found} of {score.Changed} found, "
            + $"{score.Nominal} of {score.Tested} at p ≤ 0.05 [{string.Join(" ", score.Warnings)}]";

        var heading = $"Seed {seed}, {study.Settings.Instrument.Analyzer}, {study.OffsetPpm:F0} ppm";
        Console.Error.WriteLine($"{heading}: {string.Join("; ", scores.Select(Described))}");
        return scores;
    }

    private static Figure WithoutEffect(StudyRoute route, List<StudyScore> scores)
    {
        var calling = scores.Count(score => score.Called > 0);
        var nominalShare = (double)scores.Sum(score => score.Nominal) / scores.Sum(score => score.Tested);
        return new Figure(
            $"{route}, no effect",
            $"{calling} of {scores.Count} studies call anything",
            $"{nominalShare:P1} of the ions have p ≤ 0.05",
            Target: Figure.Verdict("≤ 5%", calling <= 0.05 * scores.Count));
    }

    private static Figure WithEffect(StudyRoute route, List<StudyScore> scores)
    {
        var rate = scores.Average(score => score.WrongShare);
        return new Figure(
            $"{route}, twofold changes",
            $"false discovery rate {rate:P1}",
            $"{scores.Sum(score => score.Found):N0} of {scores.Sum(score => score.Changed):N0} changes found",
            Target: Figure.Verdict("≤ 5%", rate <= 0.05));
    }
}
