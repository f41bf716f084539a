using MsiPS.Engine.Compounds;
using MsiPS.Tests.Scenes.Names;

namespace MsiPS.Benchmarks;

/// <summary>
/// Annotation with no parameter on scenes from the tests' own simulator, on seeds that the method was not developed on.
/// METASPACE's classic procedure gets the same scenes without their mass error, and a tolerance that suits them.
/// </summary>
internal sealed class AnnotationScenesBenchmark : Benchmark
{
    private const int FirstSeed = 2001;
    private const int SceneCount = 18;
    private const int SpoiltCount = 6;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder) =>
        Figures("Orbitrap", isTimeOfFlight: false).Concat(Figures("Time of flight", isTimeOfFlight: true));

    private static IEnumerable<Figure> Figures(string kind, bool isTimeOfFlight)
    {
        var seeds = Enumerable.Range(FirstSeed, SceneCount);
        var drawn = seeds.Select(seed => NameSceneSettings.Draw(seed, isTimeOfFlight));
        var scores = drawn.Select(settings => NameScore.Measure(Scene(settings))).ToList();
        var ours = NameScore.Sum(scores);
        var classic = NameScore.Sum([.. drawn.Select(Classic)]);
        yield return new Figure($"{kind}: true names at 10%", $"{ours.True}", $"classic: {classic.True}");
        yield return new Figure(
            $"{kind}: false share",
            $"{ours.FalseShare:P1}; over 12% in {scores.Count(score => score.FalseShare > 0.12)} of {SceneCount}",
            $"classic: {classic.FalseShare:P1}",
            Target: Figure.Verdict("≤ 12%", ours.FalseShare <= 0.12));
        yield return new Figure(
            $"{kind}: wrong first candidates",
            $"{1 - ((double)ours.TrueFirst / ours.Named):P1}",
            $"classic: {1 - ((double)classic.TrueFirst / classic.Named):P1}");

        var few = drawn.Take(SpoiltCount).ToList();
        yield return NamesOf($"{kind}: names with scrambled masses", few.Select(Scrambled));
        yield return NamesOf($"{kind}: names in the wrong polarity", few.Select(InWrongPolarity));
        var wrongLists = few.Select(settings => NameScore.Measure(Scene(settings with { Gaps = ListGaps.Everything })));
        var misnamed = wrongLists.Average(score => score.False);
        yield return new Figure($"{kind}: false names from a list of only relatives", $"{misnamed:F1} a scene");
    }

    private static NameScene Scene(NameSceneSettings settings) => new(settings, NameScore.BuiltInLipids);

    private static Figure NamesOf(string name, IEnumerable<Annotation> annotations)
    {
        var mean = annotations.Average(annotation => annotation.Named.Count());
        return new Figure(name, $"{mean:F1} a scene", Target: Figure.Verdict("≤ 1", mean <= 1));
    }

    private static Annotation Scrambled(NameSceneSettings settings)
    {
        var scene = Scene(settings);
        return new(scene.Section.Matrix.Scrambled(settings.Seed), NameScore.ListOf(scene), new(), new Work());
    }

    private static Annotation InWrongPolarity(NameSceneSettings settings)
    {
        var scene = Scene(settings);
        var matrix = scene.Section.Matrix;
        return new(matrix, NameScore.ListOf(scene), new() { Polarity = matrix.Polarity.Opposite() }, new Work());
    }

    /// <summary>Its tolerance is the customary 3 ppm, or 2.5 standard deviations where that is more.</summary>
    private static NameScore Classic(NameSceneSettings settings)
    {
        var measurement = settings.Measurement;
        var calibrated = measurement with { Section = measurement.Section with { RunError = default } };
        var scene = Scene(settings with { Measurement = calibrated });
        var tolerancePpm = Math.Max(3, 2.5 * measurement.ColumnScatterPpm);
        var resolvingPower = 200 / measurement.Instrument.WidthAt(200);
        var names = ClassicProcedure.Name(scene.Section.Matrix, NameScore.ListOf(scene), tolerancePpm, resolvingPower);
        return NameScore.Judge(scene, names);
    }
}
