using System.Numerics;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Tests.Numerics;

public class ClusterTests
{
    [Theory]
    [InlineData(0.08, 3), InlineData(0.12, 4), InlineData(0.16, 8)]
    public void Dbscan_follows_its_definition(double radius, int minimumPoints)
    {
        var random = new SeededRandom(5);
        float Coordinate() => (float)random.NextDouble();
        Vector3[] points =
            [.. Enumerable.Range(0, 400).Select(_ => new Vector3(Coordinate(), Coordinate(), Coordinate()))];
        int[][] near = [.. points.Select(point => Enumerable.Range(0, points.Length)
            .Where(other => Vector3.Distance(point, points[other]) <= radius)
            .ToArray())];
        int[] CoresNear(int point) => [.. near[point].Where(other => near[other].Length >= minimumPoints)];
        int[] component = [.. Enumerable.Range(0, points.Length)];
        var cores = component.Where(point => near[point].Length >= minimumPoints).ToList();
        cores.ForEach(_ => cores.ForEach(core => component[core] = CoresNear(core).Min(other => component[other])));

        var clusters = new Dbscan(points, minimumPoints, new Work()).Clusters(radius, new Work());

        int[][] CoresBy(int[] labels) => [.. cores.GroupBy(core => labels[core], (_, group) => group.ToArray())];
        Assert.Equal(CoresBy(component), CoresBy(clusters));
        Assert.All(Enumerable.Range(0, points.Length), point =>
            Assert.Contains(clusters[point], clusters.At(CoresNear(point)).DefaultIfEmpty(Dbscan.Noise)));
        Assert.Contains(Dbscan.Noise, clusters);
    }

    [Fact]
    public void The_silhouette_counts_noise_and_lone_points_as_zero()
    {
        var distances = OnALine(0, 1, 4, 6, 20, 100);
        var expected = ((5 - 1) / 5.0) + ((4 - 1) / 4.0) + ((3.5 - 2) / 3.5) + ((5.5 - 2) / 5.5);
        Assert.Equal(expected / 6, distances.Silhouette([0, 0, 1, 1, 2, Dbscan.Noise]), 1e-6);
        Assert.Equal(0, distances.Silhouette(new int[6]));
    }

    private static DistanceTable OnALine(params float[] places) =>
        new([.. places.Select(place => new[] { place })], new Work());
}
