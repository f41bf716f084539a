using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Embedding;

/// <summary>The weighted neighbour graph of UMAP (McInnes, Healy and Melville 2018, section 3.1).</summary>
internal static class UmapGraph
{
    /// <summary>Enough to narrow σ's range of nine powers of ten to well below float32 precision.</summary>
    private const int BisectionSteps = 40;

    /// <summary>Cosine distances are at most 2, so at this σ every neighbour is nearly a full member.</summary>
    private const double LargestSigma = 1e3;

    /// <summary>A cosine distance below this is float32 rounding: the two vectors are copies.</summary>
    private const float SameDistance = 1e-6f;

    /// <summary>Every edge in both directions, in the order of their heads.</summary>
    /// <param name="unitVectors">At least two.</param>
    /// <param name="neighborCount">Counts the point itself.</param>
    /// <param name="work">For the neighbour search.</param>
    public static Edge[] Build(IReadOnlyList<float[]> unitVectors, int neighborCount, Work work)
    {
        var otherCount = Math.Min(neighborCount, unitVectors.Count) - 1;
        var neighbors = unitVectors.Select(_ => new Neighbors(otherCount)).ToArray();
        PairProducts.Visit(unitVectors, "Finding neighbours", work, (point, firstOther, cosines) =>
            neighbors[point].Offer(point, firstOther, cosines));

        var weights = new float[neighbors.Length][];
        work.For("Weighing neighbours", neighbors.Length, point =>
            weights[point] = Memberships(neighbors[point].Distances));
        return FuzzyUnion(neighbors, weights);
    }

    /// <summary>
    /// exp(−(d − ρ) / σ), where ρ is the distance to the nearest other point, and σ makes the sum log₂ of the
    /// neighbour count.
    /// </summary>
    public static float[] Memberships(float[] distances)
    {
        var nearest = Array.Find(distances, distance => distance > SameDistance);
        double Membership(float distance, double sigma) => Math.Exp(-Math.Max(0, distance - nearest) / sigma);

        // Bisects σ on the log scale.
        var targetSum = Math.Log(distances.Length + 1, 2);
        double low = SameDistance;
        var high = LargestSigma;
        for (var step = 0; step < BisectionSteps; step++)
        {
            var middle = Math.Sqrt(low * high);
            double sum = 0;
            foreach (var distance in distances)
            {
                sum += Membership(distance, middle);
            }

            if (sum > targetSum)
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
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
                var placeOfHead = Array.IndexOf(neighbors[tail].Points, head);
                var isMutual = placeOfHead >= 0;
                var forward = weights[head][i];
                var backward = isMutual ? weights[tail][placeOfHead] : 0;
                edges[head].Add(new(head, tail, forward + backward - (forward * backward)));
                if (!isMutual)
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

        /// <summary>Takes in those of a run of points that are nearer than the farthest so far.</summary>
        [MethodImpl(Jit.Optimized)]
        public void Offer(int self, int firstOther, ReadOnlySpan<float> cosines)
        {
            var farthest = Distances[count - 1];
            for (var i = 0; i < cosines.Length; i++)
            {
                var distance = 1 - cosines[i];
                if (distance < farthest && firstOther + i != self)
                {
                    Insert(firstOther + i, distance);
                    farthest = Distances[count - 1];
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Insert(int point, float distance)
        {
            var place = count - 1;
            while (place > 0 && Distances[place - 1] > distance)
            {
                Points[place] = Points[place - 1];
                Distances[place] = Distances[place - 1];
                place--;
            }

            Points[place] = point;
            Distances[place] = distance;
        }
    }
}
