using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Tests.Numerics;

public class KMeansTests
{
    private static readonly int[] Truth =
        [.. new[] { 30, 1500, 400, 7, 900 }.SelectMany((size, cluster) => Enumerable.Repeat(cluster, size))];

    [Fact]
    public void Separate_clusters_are_found_and_numbered_by_size()
    {
        var rows = Blobs(separation: 40);
        var found = KMeans.Cluster(Points.OfRows(rows, new Work()), 5, new Work());
        Assert.Equal([1500, 900, 400, 30, 7], found.Sizes);
        Assert.Equal(new[] { 3, 0, 2, 4, 1 }.At(Truth), found.ClusterOfPoint);
        Assert.Equal(1, found.Inertia / Inertia(rows, Truth), 1e-4);
    }

    [Fact]
    public void More_starts_give_a_tighter_result_whose_inertia_is_true()
    {
        var rows = Blobs(separation: 1);
        var points = Points.OfRows(rows, new Work());
        var one = KMeans.Cluster(points, 9, new Work(), starts: 1);
        var many = KMeans.Cluster(points, 9, new Work(), starts: 23);
        Assert.True(many.Inertia < one.Inertia);
        Assert.Equal(1, many.Inertia / Inertia(rows, many.ClusterOfPoint), 1e-5);
    }

    [Fact]
    public void The_result_is_the_same_on_disk_and_at_any_thread_limit()
    {
        var rows = Blobs(separation: 1);
        var matrix = Matrices.OfSpectra([.. rows.Select(row => Array.ConvertAll(row, value => (double)value))]);
        int[] Clusters(PeakMatrix each, Work work) =>
            KMeans.Cluster(Points.OfPixels(each, work), 4, work).ClusterOfPoint;
        Assert.Equal(
            Clusters(matrix, new Work { ThreadLimit = 1 }),
            Clusters(matrix.OnDisk(), new Work { ThreadLimit = 7 }));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Equal_points_are_never_divided(int distinct)
    {
        float[][] rows = [.. Enumerable.Range(0, 60).Select(point => new[] { 0.1f * (point % distinct), 0.7f })];
        var found = KMeans.Cluster(Points.OfRows(rows, new Work()), 5, new Work());
        Assert.Equal(Enumerable.Range(0, 60).Select(point => point % distinct), found.ClusterOfPoint);
    }

    private static float[][] Blobs(double separation)
    {
        var random = new SeededRandom(5);
        return [.. Truth.Select(cluster => Enumerable.Range(0, 21)
            .Select(i => (float)(1000 + random.NextGaussian() + (i % 5 == cluster ? separation : 0)))
            .ToArray())];
    }

    private static double Inertia(float[][] rows, int[] clusters) => rows.Index()
        .GroupBy(row => clusters[row.Index], row => row.Item)
        .Sum(cluster => Enumerable.Range(0, rows[0].Length).Sum(i =>
        {
            var mean = cluster.Average(row => (double)row[i]);
            return cluster.Sum(row => Math.Pow(row[i] - mean, 2));
        }));
}
