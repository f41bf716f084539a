using System.Numerics;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Embedding;

namespace MsiPS.Tests.Numerics;

public class UmapTests
{
    [Fact]
    public void Memberships_start_at_one_fall_exponentially_and_sum_to_log2_of_the_neighbours()
    {
        var weights = UmapGraph.Memberships([0.1f, 0.2f, 0.3f, 0.5f, 0.6f, 0.7f, 0.9f]);
        Assert.Equal(1, weights[0]);
        Assert.Equal(weights[1] * weights[1], weights[2], 1e-5);
        Assert.Equal(3, weights.Sum(), 1e-4);
    }

    [Fact]
    public void The_graph_is_the_fuzzy_union_of_the_exact_neighbours()
    {
        var points = Clouds(300, 3);
        var directed = new Dictionary<(int, int), float>();
        foreach (var (head, point) in points.Index())
        {
            var nearest = points.Index()
                .Select(other => (other.Index, Distance: 1 - (float)Sums.OfProducts(point, other.Item)))
                .OrderBy(other => other.Distance).Skip(1).Take(7).ToArray();
            var weights = UmapGraph.Memberships([.. nearest.Select(other => other.Distance)]);
            nearest.Zip(weights).ToList().ForEach(pair => directed[(head, pair.First.Index)] = pair.Second);
        }

        var edges = UmapGraph.Build(points, 8, new Work());
        var bothWays = directed.Keys.Union(directed.Keys.Select(key => (key.Item2, key.Item1)));
        Assert.Equal(bothWays.Order(), edges.Select(edge => (edge.Head, edge.Tail)).Order());
        double Absent(int head, int tail) => 1 - directed.GetValueOrDefault((head, tail));
        double Union(int head, int tail) => 1 - (Absent(head, tail) * Absent(tail, head));
        Assert.All(edges, edge => Assert.Equal(Union(edge.Head, edge.Tail), edge.Weight, 1e-3));
    }

    [Fact]
    public void The_curve_is_the_least_squares_fit_for_a_minimum_distance_of_a_tenth()
    {
        static double Error(double a, double b) => Enumerable.Range(0, 300).Select(i => i * 3.0 / 299)
            .Sum(d => Math.Pow((1 / (1 + (a * Math.Pow(d, 2 * b)))) - Math.Min(1, Math.Exp(0.1 - d)), 2));
        Assert.All([-0.003, 0.003], step =>
            Assert.True(Error(Umap.A, Umap.B) < Math.Min(Error(Umap.A + step, Umap.B), Error(Umap.A, Umap.B + step))));
    }

    [Fact]
    public void A_curve_is_unrolled_so_that_neighbours_stay_neighbours()
    {
        const int count = 200;
        static float[] PeakAt(double centre) =>
            Unit(Enumerable.Range(0, 60).Select(x => Math.Exp(-Math.Pow(x - centre, 2) / 8)));
        var layout = Umap.Embed([.. Enumerable.Range(0, count).Select(i => PeakAt(i * 0.3))], new Work());
        int Nearest(int i) =>
            Enumerable.Range(0, count).Where(j => j != i).MinBy(j => Vector3.Distance(layout[i], layout[j]));
        Assert.All(Enumerable.Range(0, count), i => Assert.InRange(Nearest(i) - i, -4, 4));
    }

    [Fact]
    public void The_seed_and_not_the_thread_limit_fixes_the_layout()
    {
        var points = Clouds(300, 3);
        var layout = Umap.Embed(points, new Work { ThreadLimit = 1 });
        Assert.Equal(layout, Umap.Embed(points, new Work { ThreadLimit = 5 }));
        Assert.NotEqual(layout, Umap.Embed(points, new Work(), seed: 2));
    }

    [Theory]
    [InlineData(1), InlineData(2), InlineData(3), InlineData(13), InlineData(60)]
    public void Copies_of_one_point_get_finite_places(int count)
    {
        var layout = Umap.Embed([.. Enumerable.Repeat(Unit([1, 2, 3]), count)], new Work());
        Assert.All(layout, point => Assert.True(float.IsFinite(point.Length())));
    }

    private static float[][] Clouds(int count, int clouds)
    {
        var random = new SeededRandom(3);
        float[] PointOf(int cloud) =>
            Unit(Enumerable.Range(0, 20).Select(axis => random.NextGaussian() + (axis == cloud ? 6 : 0)));
        return [.. Enumerable.Range(0, count).Select(i => PointOf(i % clouds))];
    }

    private static float[] Unit(IEnumerable<double> values)
    {
        float[] vector = [.. values.Select(value => (float)value)];
        ImageScale.ToUnitLength(vector);
        return vector;
    }
}
