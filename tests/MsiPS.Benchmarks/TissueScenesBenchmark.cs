using System.Globalization;
using MsiPS.Tests.Regions;
using MsiPS.Tests.Scenes.Tissue;

namespace MsiPS.Benchmarks;

/// <summary>
/// The tissue search on random scenes, without and with knowledge of the matrix's ions. MSIPS_TISSUE_SEED gives the
/// first seed. The scenes that fail go to the error stream.
/// </summary>
internal sealed class TissueScenesBenchmark : Benchmark
{
    private const int SceneCount = 600;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var seedText = Environment.GetEnvironmentVariable("MSIPS_TISSUE_SEED") ?? "60001";
        var firstSeed = int.Parse(seedText, CultureInfo.InvariantCulture);
        var plain = new List<TissueScore>();
        var withMatrix = new List<TissueScore>();
        foreach (var settings in Enumerable.Range(firstSeed, SceneCount).Select(TissueSceneSettings.Draw))
        {
            var scene = TissueScene.Draw(settings);
            plain.Add(TissueTrial.Score(scene, knowsMatrix: false));
            withMatrix.Add(TissueTrial.Score(scene, knowsMatrix: true));
            if (plain[^1].LosesTissue || plain[^1].KeepsSlide)
            {
                Console.Error.WriteLine($"{plain[^1]}\n    {settings}");
            }
        }

        return [.. Figures(plain, "-OnTissue"), .. Figures(withMatrix, "With -Matrix")];
    }

    private static IEnumerable<Figure> Figures(List<TissueScore> scores, string way)
    {
        Figure Share(string name, Func<TissueScore, bool> fails, int allowedPercent)
        {
            var percent = 100.0 * scores.Count(fails) / scores.Count;
            var verdict = Figure.Verdict($"≤ {allowedPercent}%", percent <= allowedPercent);
            var ours = $"{scores.Count(fails)} of {scores.Count} ({percent:0.##}%)";
            return new Figure($"{way}: {name}", ours, Target: verdict);
        }

        yield return Share("a tissue is lost", score => score.LosesTissue, 3);
        yield return Share("lost in silence", score => score.LosesTissueInSilence, 1);
        yield return Share("the slide is kept", score => score.KeepsSlide, 5);
        yield return Share("it warns of doubt", score => score.WarnsOfDoubt, 25);
    }
}
