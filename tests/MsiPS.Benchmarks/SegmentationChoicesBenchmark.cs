using MsiPS.Engine.Regions;

namespace MsiPS.Benchmarks;

/// <summary>What the transform and the automatic choices cost, on a TIC-normalised phantom.</summary>
internal sealed class SegmentationChoicesBenchmark : Benchmark
{
    private const int Pixels = 100_000;
    private const int Ions = 1000;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = StudyData.Section(Pixels, Ions);
        var defaults = new Segmentation(Segmentation.DefaultCount);
        var segmentations = new Dictionary<string, Segmentation>
        {
            ["defaults"] = defaults,
            ["-Transform None"] = defaults with { Transform = SegmentationTransform.None },
            ["-AutoCount -AutoRadius"] = new(Count: null, Radius: null),
        };
        foreach (var (name, segmentation) in segmentations)
        {
            var seconds = Seconds(() => segmentation.Apply(matrix, Label.Region, new Work()), runs: 1);
            yield return new Figure($"Segmentation, {name}, {Pixels:N0} × {Ions:N0}", Figure.Time(seconds));
        }
    }
}
