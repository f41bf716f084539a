using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;

namespace MsiPS.Tests.IonImages;

/// <summary>Small matrices of drawn images.</summary>
internal static class Scenes
{
    /// <summary>One ion for each image, at m/z 100, 110 and so on. Columns and rows count from 0.</summary>
    public static PeakMatrix Of(int width, int height, params Func<int, int, double>[] images)
    {
        double[] mz = [.. images.Select((_, ion) => 100.0 + (10 * ion))];
        return Matrices.Of(mz, width * height, (pixel, ion) => images[ion](pixel % width, pixel / width), width);
    }

    public static Func<int, int, double> Disc(double centreX, double centreY, double radius) => (x, y) =>
        double.Hypot(x - centreX, y - centreY) <= radius ? 1 : 0;

    public static PeakMatrix At(this PeakMatrix matrix, Func<PixelPositions, PixelPositions> move) =>
        new(matrix.Data with { Positions = move(matrix.Data.Positions) });

    /// <summary>Null for an image that counts as empty.</summary>
    public static float[]? Vector(
        this PeakMatrix matrix, IonImageRepresentation kind, int ion = 0, double? smoothing = null)
    {
        var representation = Representation.Choose(matrix, new() { Kind = kind, Smoothing = smoothing }, new Work());
        var vector = new float[representation.Length];
        return representation.NewEncoder()(ion, vector) ? vector : null;
    }

    public static IonImageClustering Grouped(
        this PeakMatrix matrix,
        GroupingOptions? options = null,
        RepresentationOptions? images = null,
        Work? work = null)
    {
        work ??= new Work();
        var representation = Representation.Choose(matrix, images ?? new(), work);
        return IonImageGrouping.Cluster(matrix, representation, options ?? new(), work);
    }

    public static int[] Clusters(this IonImageClustering analysis) =>
        [.. analysis.Members.Select(member => member.Cluster)];

    public static void AreClose(IEnumerable<double> expected, IEnumerable<float> actual, double tolerance = 1e-5) =>
        Assert.Equal(expected, actual.Select(value => (double)value), (a, b) => Math.Abs(a - b) <= tolerance);
}
