using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.Embedding;

/// <summary>
/// Uniform manifold approximation and projection into three dimensions, by cosine distance (McInnes, Healy and Melville 2018, section 4.1).
/// The neighbours are exact, and the descent runs on one thread, so a seed fixes the result.
/// </summary>
internal static class Umap
{
    public const int DefaultNeighborCount = 15;

    /// <summary>
    /// The least-squares fit of 1 / (1 + a·d^2b) to a similarity that is 1 up to the minimum distance 0.1 and then falls as exp(0.1 − d).
    /// </summary>
    public const double A = 1.577, B = 0.895;

    private const int Epochs = 500;
    private const int NegativeSamples = 5;
    private const float LargestStep = 4;

    /// <summary>Keeps the repulsion finite between points that coincide.</summary>
    private const double Softening = 0.001;

    /// <summary>
    /// The forces are tabulated by a squared distance's leading 16 bits, which is exact to 0.4% and spares a power in each step.
    /// </summary>
    private const int DroppedBits = 16;

    private static readonly float[] Attraction = Tabulate(square => -2 * A * B * Math.Pow(square, B - 1) / (1 + (A * Math.Pow(square, B))));
    private static readonly float[] Repulsion = Tabulate(square => 2 * B / ((Softening + square) * (1 + (A * Math.Pow(square, B)))));

    public static Vector3[] Embed(
        IReadOnlyList<float[]> unitVectors, Work work, int neighborCount = DefaultNeighborCount, int seed = SeededRandom.DefaultSeed)
    {
        if (unitVectors.Count < 2)
        {
            return new Vector3[unitVectors.Count];
        }

        var random = new SeededRandom(seed);
        var edges = UmapGraph.Build(unitVectors, neighborCount, work);
        var points = Array.ConvertAll(SpectralLayout.Compute(edges, unitVectors.Count, random, work), point => new Vector4(point, 0));
        var due = new int[edges.Length];
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            work.Progress("Laying out", epoch, Epochs);
            Descend(points, edges, due.AsSpan(0, Sample(edges, epoch, due)), 1 - ((float)epoch / Epochs), random);
        }

        return Array.ConvertAll(points, point => new Vector3(point.X, point.Y, point.Z));
    }

    /// <summary>
    /// Lists the edges of an epoch, and gives their number. An edge takes part in the share of the epochs that is its weight, evenly
    /// spaced.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static int Sample(UmapGraph.Edge[] edges, int epoch, int[] due)
    {
        var count = 0;
        for (var i = 0; i < edges.Length; i++)
        {
            due[count] = i;
            count += Math.Min(1, (int)((epoch + 1.0) * edges[i].Weight) - (int)((double)epoch * edges[i].Weight));
        }

        return count;
    }

    /// <summary>Each edge draws its ends together, and a few points drawn at random push its head away.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Descend(Vector4[] points, UmapGraph.Edge[] edges, ReadOnlySpan<int> due, float rate, SeededRandom random)
    {
        var (attraction, repulsion) = (Attraction, Repulsion);
        foreach (var i in due)
        {
            var edge = edges[i];
            var head = points[edge.Head];
            var pull = rate * Step(head - points[edge.Tail], attraction);
            points[edge.Tail] -= pull;
            points[edge.Head] = head += pull;
            var push = Vector4.Zero;
            for (var sample = 0; sample < NegativeSamples; sample++)
            {
                push += Step(head - points[random.Next(points.Length)], repulsion);
            }

            points[edge.Head] = head + (rate * push);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector4 Step(Vector4 offset, float[] forces)
    {
        var square = offset.LengthSquared();
        return Vector4.Min(new Vector4(LargestStep), Vector4.Max(new Vector4(-LargestStep), forces[*(uint*)&square >> DroppedBits] * offset));
    }

    private static unsafe float[] Tabulate(Func<double, double> forceAtSquare)
    {
        var forces = new float[int.MaxValue >> DroppedBits];
        for (var i = 0; i < forces.Length; i++)
        {
            var middle = (i << DroppedBits) | (1 << (DroppedBits - 1));
            forces[i] = (float)forceAtSquare(*(float*)&middle);
        }

        return forces;
    }
}
