using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Embedding;

/// <summary>The weighted neighbour graph of UMAP (McInnes, Healy and Melville 2018, section 3.1).</summary>
internal static class UmapGraph
{
    private const int BisectionSteps = 40;

    /// <summary>A cosine distance below this is float32 rounding: the two vectors are copies.</summary>
    private const float SameDistance = 1e-6f;

    /// <summary>Every edge in both directions, in the order of their heads.</summary>
    /// <param name="unitVectors">At least two.</param>
    /// <param name="neighborCount">Counts the point itself.</param>
    /// <param name="work">For the neighbour search.</param>
    public static Edge[] Build(IReadOnlyList<float[]> unitVectors, int neighborCount, Work work)
    {
        var others = Math.Min(neighborCount, unitVectors.Count) - 1;
        var neighbors = unitVectors.Select(_ => new Neighbors(others)).ToArray();
        PairProducts.Visit(unitVectors, "Finding neighbours", work, (point, first, cosines) => neighbors[point].Offer(point, first, cosines));
        var weights = new float[neighbors.Length][];
        work.For("Weighing neighbours", neighbors.Length, point => weights[point] = Memberships(neighbors[point].Distances));
        return FuzzyUnion(neighbors, weights);
    }

    /// <summary>
    /// exp(−(d − ρ) / σ), where ρ is the distance to the nearest other point, and σ makes the sum log₂ of the neighbour count.
    /// </summary>
    public static float[] Memberships(float[] distances)
    {
        var nearest = Array.Find(distances, distance => distance > SameDistance);
        double Membership(float distance, double scale) => Math.Exp(-Math.Max(0, distance - nearest) / scale);
        double target = Math.Log(distances.Length + 1, 2), low = SameDistance, high = 1e3;
        for (var step = 0; step < BisectionSteps; step++)
        {
            double middle = Math.Sqrt(low * high), sum = 0;
            foreach (var distance in distances)
            {
                sum += Membership(distance, middle);
            }

            (low, high) = sum > target ? (low, middle) : (middle, high);
        }

        return Array.ConvertAll(distances, distance => (float)Membership(distance, high));
    }

    /// <summary>A + Aᵀ − A ∘ Aᵀ: the chance that at least one of the two directed edges exists.</summary>
    private static Edge[] FuzzyUnion(Neighbors[] neighbors, float[][] weights)
    {
        var edges = Array.ConvertAll(neighbors, _ => new List<Edge>());
        for (var head = 0; head < neighbors.Length; head++)
        {
            for (var i = 0; i < weights[head].Length; i++)
            {
                var tail = neighbors[head].Points[i];
                var back = Array.IndexOf(neighbors[tail].Points, head);
                float forward = weights[head][i], backward = back < 0 ? 0 : weights[tail][back];
                edges[head].Add(new(head, tail, forward + backward - (forward * backward)));
                if (back < 0)
                {
                    edges[tail].Add(new(tail, head, forward));
                }
            }
        }

        return [.. edges.SelectMany(list => list)];
    }

    internal readonly record struct Edge(int Head, int Tail, float Weight);

    /// <summary>The nearest points so far, by rising cosine distance.</summary>
    private sealed class Neighbors(int count)
    {
        public int[] Points { get; } = new int[count];

        public float[] Distances { get; } = [.. Enumerable.Repeat(float.MaxValue, count)];

        [MethodImpl(Jit.Optimized)]
        public void Offer(int self, int first, ReadOnlySpan<float> cosines)
        {
            var farthest = Distances[count - 1];
            for (var i = 0; i < cosines.Length; i++)
            {
                var distance = 1 - cosines[i];
                if (distance < farthest && first + i != self)
                {
                    var place = count - 1;
                    for (; place > 0 && Distances[place - 1] > distance; place--)
                    {
                        (Points[place], Distances[place]) = (Points[place - 1], Distances[place - 1]);
                    }

                    (Points[place], Distances[place]) = (first + i, distance);
                    farthest = Distances[count - 1];
                }
            }
        }
    }
}
