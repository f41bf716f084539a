using MsiPS.Engine.KeyIons;

namespace MsiPS.Tests.Scenes.Markers;

/// <summary>Scores key ions on the scenes, briefly for the tests and at length for the benchmark.</summary>
internal static class MarkerTrials
{
    public static readonly string[] Shapes = ["half", "disc", "spot", "speck", "patches"];

    private static readonly KeyIonOptions Pairs = new() { Scopes = [KeyIonScope.Pair] };

    /// <summary>The markers that are not called up in the lesion against the tissue around it.</summary>
    public static int MissedMarkers(int seed, KeyIonRule rule)
    {
        var scene = MarkerScene.WithLesion(seed);
        var options = Pairs with { Rule = rule, Regions = [MarkerScene.Lesion], Versus = [scene.Host] };
        var calls = Calls(scene.Matrix, options).Where(row => row.Direction == KeyIonDirection.Up);
        return scene.Markers.Except(calls.Select(row => row.Ion)).Count();
    }

    public static int CallsInNoise(int seed, KeyIonRule rule) =>
        Calls(MarkerScene.Noise(seed), Pairs with { Rule = rule }).Count;

    public static PeakMatrix SmoothImages(Canvas canvas, int reach, int imageCount, int seed) =>
        canvas.Matrix(imageCount, ion => canvas.SmoothImage(reach, new Dice(seed, reach, ion)));

    /// <summary>Smooth images that are higher in a region, by two standard deviations of their logarithms.</summary>
    public static PeakMatrix RaisedImages(Canvas canvas, int reach, string shape, int imageCount, int seed)
    {
        var inside = Inside(canvas, shape).ToHashSet();
        var steps = canvas.Map(pixel => inside.Contains(pixel) ? 2.0 : 0);
        return canvas.Matrix(imageCount, ion => canvas.SmoothImage(reach, new Dice(seed, reach, ion), steps));
    }

    /// <summary>One row for each image, for a region of the shape against the other pixels.</summary>
    public static IReadOnlyList<KeyIon> Compare(PeakMatrix images, Canvas canvas, string shape)
    {
        var inside = Inside(canvas, shape).ToHashSet();
        var matrix = images.WithLabel(canvas.Regions(pixel => inside.Contains(pixel) ? "in" : "out"));
        var rows = KeyIonFinder.Find(matrix, Pairs with { All = true, Regions = ["in"] }, new Work());
        return [.. rows.DistinctBy(row => row.Ion)];
    }

    public static IEnumerable<int> Inside(Canvas canvas, string shape) => shape switch
    {
        "half" => Enumerable.Range(0, canvas.PixelCount / 2),
        "disc" => canvas.Disc(canvas.Middle, canvas.PixelCount / 4),
        "spot" => canvas.Disc(canvas.Middle, canvas.PixelCount / 100),
        "speck" => canvas.Disc(canvas.Middle, 13),
        _ => canvas.Patches(40, new Dice(1)).Index().Where(patch => patch.Item % 2 == 0).Select(patch => patch.Index),
    };

    /// <summary>The calls do not depend on the spatial test, which a segmentation is spared.</summary>
    private static IReadOnlyList<KeyIon> Calls(PeakMatrix matrix, KeyIonOptions options) =>
        KeyIonFinder.Find(matrix.WithLabel(matrix.Labels[Label.Region].AsSegmentation()), options, new Work());
}
