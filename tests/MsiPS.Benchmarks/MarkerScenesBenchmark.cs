using MsiPS.Tests.Scenes.Markers;

namespace MsiPS.Benchmarks;

/// <summary>Key ions on scenes from the tests' own simulator, with seeds that the tests do not use.</summary>
internal sealed class MarkerScenesBenchmark : Benchmark
{
    private const int FirstSeed = 10_000;
    private const int LesionCount = 300;
    private const int NoiseCount = 1000;
    private const int ImageCount = 1000;
    private const int RaisedImageCount = 100;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        foreach (var rule in Enum.GetValues<KeyIonRule>())
        {
            var missed = Enumerable.Range(FirstSeed, LesionCount).Sum(seed => MarkerTrials.MissedMarkers(seed, rule));
            yield return new Figure($"{rule}: markers of a 1% lesion missed", $"{missed} of {10 * LesionCount}");

            var calling = Enumerable.Range(FirstSeed, NoiseCount)
                .Count(seed => MarkerTrials.CallsInNoise(seed, rule) > 0);
            yield return new Figure($"{rule}: scenes of noise with any call", $"{calling} of {NoiseCount}");
        }

        // The first is tested exactly, and the second on a coarse grid.
        foreach (var canvas in new Canvas[] { new(44, 32), new(150, 100) })
        {
            foreach (var reach in new[] { 0, 2, 6, 14 })
            {
                yield return FalsePositives(canvas, reach);
            }

            foreach (var reach in new[] { 0, 2, 6 })
            {
                yield return Power(canvas, reach);
            }
        }
    }

    private static Figure Power(Canvas canvas, int reach)
    {
        string Found(string shape)
        {
            var images = MarkerTrials.RaisedImages(canvas, reach, shape, RaisedImageCount, FirstSeed);
            var found = MarkerTrials.Compare(images, canvas, shape).Count(row => row.SpatialPValue <= 0.05);
            return $"{100.0 * found / RaisedImageCount}%";
        }

        return new Figure(
            $"Power, {canvas.Width} × {canvas.Height}, reach {reach}: {Prose.List(MarkerTrials.Shapes)}",
            string.Join(", ", MarkerTrials.Shapes.Select(Found)));
    }

    private static Figure FalsePositives(Canvas canvas, int reach)
    {
        static string Percent(IEnumerable<double?> pValues) => $"{100.0 * pValues.Count(p => p <= 0.05) / ImageCount}%";

        var images = MarkerTrials.SmoothImages(canvas, reach, ImageCount, FirstSeed);
        var rowsOfShape = Array.ConvertAll(MarkerTrials.Shapes, shape => MarkerTrials.Compare(images, canvas, shape));
        return new Figure(
            $"Spatial p ≤ 0.05, {canvas.Width} × {canvas.Height}, reach {reach}: {Prose.List(MarkerTrials.Shapes)}",
            string.Join(", ", rowsOfShape.Select(rows => Percent(rows.Select(row => row.SpatialPValue)))),
            "PValue: " + string.Join(", ", rowsOfShape.Select(rows => Percent(rows.Select(row => row.PValue)))));
    }
}
