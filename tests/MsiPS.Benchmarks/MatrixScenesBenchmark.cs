using MsiPS.Tests.Scenes.Matrix;

namespace MsiPS.Benchmarks;

/// <summary>
/// The default matrix search on scenes from the tests' own simulator, on seeds that the rule was not developed on. The
/// scenes that fare worst go to the error stream.
/// </summary>
internal sealed class MatrixScenesBenchmark : Benchmark
{
    private const int FirstSeed = 1001;
    private const int SectionCount = 60;
    private const int EmptyCount = 30;
    private const int MeanSpectraCount = 20;
    private const int WorstShown = 3;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var sections = Scores(SectionCount, MatrixSceneSettings.Draw);
        var meanSpectra = Scores(MeanSpectraCount, MatrixSceneSettings.DrawMeanSpectra);
        var empty = Scores(EmptyCount, seed => MatrixSceneSettings.Draw(seed) with { ClusterCount = 0 });
        var misledCount = empty.Count(score => score.Called > 0);
        return
        [
            .. Figures("Sections", sections),
            .. Figures("Seven mean spectra", meanSpectra),
            new(
                "Sections without matrix that give a cluster",
                $"{misledCount} of {empty.Length}",
                Target: Figure.Verdict("0", misledCount == 0)),
        ];
    }

    private static MatrixScore[] Scores(int count, Func<int, MatrixSceneSettings> draw) =>
        [.. Enumerable.Range(FirstSeed, count).Select(draw).Select(MatrixScore.Measure)];

    private static IEnumerable<Figure> Figures(string kind, MatrixScore[] scores)
    {
        var mostMissed = scores.OrderByDescending(score => score.Findable - score.Found).Take(WorstShown);
        var mostRemoved = scores.OrderByDescending(score => score.TissueRemoved).Take(WorstShown);
        foreach (var score in mostMissed.Union(mostRemoved))
        {
            Console.Error.WriteLine(score);
        }

        var total = MatrixScore.Sum(scores);
        var tissueRemoved = (double)total.TissueRemoved / scores.Length;
        yield return new Figure(
            $"{kind}: recall",
            $"{total.Recall:F3} of {total.Findable}",
            $"{total.Unlisted} more are no candidates",
            Target: Figure.Verdict("≥ 0.93", total.Recall >= 0.93));
        yield return new Figure(
            $"{kind}: false share",
            $"{total.FalseShare:F3}",
            Target: Figure.Verdict("≤ 0.05", total.FalseShare <= 0.05));
        yield return new Figure(
            $"{kind}: pure matrix ions removed",
            $"{total.PureRemovedShare:P1}",
            Target: Figure.Verdict("≥ 85%", total.PureRemovedShare >= 0.85));
        yield return new Figure(
            $"{kind}: tissue ions removed",
            $"{tissueRemoved:F2} a section",
            $"over 2 in {scores.Count(score => score.TissueRemoved > 2)} of {scores.Length}",
            Target: Figure.Verdict("≤ 2", tissueRemoved <= 2));
    }
}
