using MsiPS.Tests.Scenes;

namespace MsiPS.Tests.Quality;

public class FallingIntensityTests(ITestOutputHelper output)
{
    /// <summary>The share of the whole loss that has happened, by the share of the run.</summary>
    private static readonly Dictionary<string, Func<double, double>> Shapes = new()
    {
        ["linear"] = time => time,
        ["early"] = time => 1 - Math.Exp(-6 * time),
        ["late"] = time => Math.Max(0, (time - 0.6) / 0.4),
        ["sudden"] = time => time > 0.45 ? 1 : 0,
        ["sudden and late"] = time => time > 0.82 ? 1 : 0,
        ["in steps"] = time => Math.Floor(2.99 * time) / 2,
    };

    private static readonly Dictionary<string, Func<int, int, int, double>> NoFalls = new()
    {
        ["every other row dim"] = (_, y, _) => y % 2 == 0 ? 1 : 0.4,
        ["dim and bright bands"] = (_, y, _) => y % 8 < 4 ? 1 : 0.4,
        ["a dip that recovers"] = (_, y, _) => y is > 18 and < 28 ? 0.2 : 1,
        ["a bright first row"] = (_, y, _) => y == 0 ? 3 : 1,
        ["a dim last row"] = (_, y, _) => y == 31 ? 0.2 : 1,
        ["a rise"] = (_, y, _) => 0.2 + (y / 31.0),
        ["a drop in part of the width"] = (x, y, _) => x > 8 && y > 20 ? 0.2 : 1,
        ["a drop that spares the matrix"] = (_, y, ion) => ion >= 8 && y > 20 ? 0.4 : 1,
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    public static TheoryData<string> NoFallNames => [.. NoFalls.Keys];

    [Theory, MemberData(nameof(ShapeNames))]
    public void A_fall_of_any_shape_is_measured(string shape)
    {
        foreach (var seed in Enumerable.Range(1, 6))
        {
            var loss = seed <= 3 ? 0.55 : 0.9;
            var section = new Section(seed) { Gain = (x, y, _) => 1 - (loss * Shapes[shape](((30 * y) + x) / 959.0)) };

            var row = (seed % 2 == 0 ? section.OnSlide() : section).Measure().Check("FallingIntensity");

            Assert.Equal(loss, row.Value!.Value, 0.12);
            Assert.Equal(seed <= 3 ? QualityStatus.Warn : QualityStatus.Fail, row.Status);
        }
    }

    [Theory, MemberData(nameof(NoFallNames))]
    public void What_does_not_last_or_spares_a_part_is_no_fall(string name)
    {
        foreach (var seed in Enumerable.Range(1, 6))
        {
            var row = new Section(seed) { Gain = NoFalls[name] }.Measure().Check("FallingIntensity");
            Assert.True(row.Status == QualityStatus.Pass, $"Seed {seed}: {row.Message}");
        }
    }

    [Fact]
    public void A_sudden_drop_is_placed()
    {
        var row = new Section { Gain = (_, y, _) => y < 24 ? 1 : 0.05 }.Measure().Check("FallingIntensity");

        Assert.Equal(QualityStatus.Fail, row.Status);
        Assert.Contains("y = 25.", row.Message, StringComparison.Ordinal);
    }

    [Theory, InlineData("linear"), InlineData("sudden and late")]
    public void A_fall_that_is_planted_in_the_bladder_is_found(string shape)
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        var y = bladder.Data.Positions.Y;
        double top = y.Min();
        double bottom = y.Max();
        var gains = Array.ConvertAll(y, place => 1 - (0.7 * Shapes[shape]((place - top) / (bottom - top))));
        var faded = new PeakMatrix(bladder.Data with
        {
            Columns = [.. bladder.Values().Select(image => Faded(image, gains))],
        });

        var row = faded.Check("FallingIntensity");

        output.WriteLine($"bladder, {shape}: {row.Value}");
        Assert.Equal(QualityStatus.Warn, row.Status);

        // The bladder's own signal rises by a third from top to bottom, which offsets a part of the fall.
        Assert.InRange(row.Value!.Value, 0.3, 0.7);
    }

    /// <summary>MSIPS_QUALITY_SCENES sets the first seed and the number of scenes, as in "1001,100".</summary>
    [Fact]
    public void Falls_are_found_in_random_scenes()
    {
        var asked = Environment.GetEnvironmentVariable("MSIPS_QUALITY_SCENES") ?? "1,2";
        var seeds = Array.ConvertAll(asked.Split(','), int.Parse);
        var trials = new List<(string Shape, double Loss, List<QualityCheck> Rows)>();
        foreach (var seed in Enumerable.Range(seeds[0], seeds[1]))
        {
            var scene = new Scene(SceneSettings.Draw(seed) with { Faults = RunFaults.None, CompoundCount = 200 });
            var heights = StrongestTruePeaks(scene);
            trials.Add(("none", 0, Planted(scene, heights, _ => 1).Quality()));
            trials.AddRange(
                from shape in Shapes
                from loss in (double[])[0.5, 0.7]
                select (shape.Key, loss, Planted(scene, heights, time => 1 - (loss * shape.Value(time))).Quality()));
        }

        static bool Flags(List<QualityCheck> rows, string check) =>
            rows.Exists(row => row.Check == check && row.Status != QualityStatus.Pass);
        foreach (var kind in trials.GroupBy(trial => (trial.Shape, trial.Loss), trial => trial.Rows))
        {
            var found = kind.Count(rows => Flags(rows, "FallingIntensity"));
            var others = kind.Count(rows => Flags(rows, "Stripes") || Flags(rows, "Saturation"));
            output.WriteLine($"{kind.Key}: {found} of {seeds[1]}; stripes or saturation in {others}");
        }

        var flagged = trials.ToLookup(trial => trial.Loss, trial => Flags(trial.Rows, "FallingIntensity") ? 1.0 : 0);
        Assert.InRange(flagged[0].Average(), 0, 0.02);
        Assert.InRange(flagged[0.5].Average(), 0.7, 1);
        Assert.InRange(flagged[0.7].Average(), 0.9, 1);
    }

    private static MemoryColumn Faded(float[] image, double[] gains) =>
        new([.. image.Select((value, pixel) => (float)(value * gains[pixel]))]);

    /// <summary>The images of the 100 strongest ions, in detection limits.</summary>
    private static double[][] StrongestTruePeaks(Scene scene)
    {
        var images = scene.Ions.Select(_ => new double[scene.Pixels.Count]).ToArray();
        for (var pixel = 0; pixel < scene.Pixels.Count; pixel++)
        {
            foreach (var peak in scene.Pixels[pixel].Peaks.Where(peak => peak.Ion >= 0))
            {
                images[peak.Ion][pixel] = peak.Height;
            }
        }

        return [.. images.OrderByDescending(image => image.Sum()).Take(100)];
    }

    private static PeakMatrix Planted(Scene scene, double[][] heights, Func<double, double> gain)
    {
        var count = scene.Pixels.Count;
        var gains = Enumerable.Range(0, count).Select(pixel => gain(pixel / (count - 1.0))).ToArray();
        double Seen(int pixel, int ion) => heights[ion][pixel] * gains[pixel] is >= 1 and var height ? height : 0;

        return Matrices.Of([.. heights.Select((_, ion) => 200.0 + ion)], count, Seen, scene.Settings.Width);
    }
}
