using System.Numerics;
using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Numerics.Embedding;

/// <summary>
/// Uniform manifold approximation and projection into three dimensions, by cosine distance (McInnes, Healy and
/// Melville 2018, section 4.1). The neighbours are exact, and the descent runs on one thread, so a seed fixes the
/// result.
/// </summary>
internal static class Umap
{
    /// <summary>As in umap-learn. Fewer neighbours show finer structure; more keep the overall arrangement.</summary>
    public const int DefaultNeighborCount = 15;

    /// <summary>
    /// With <see cref="B"/>, the least-squares fit of 1 / (1 + a·d^2b) to a similarity that is 1 up to the minimum
    /// distance 0.1 and then falls as exp(0.1 − d).
    /// </summary>
    public const double A = 1.577;

    public const double B = 0.895;

    /// <summary>As umap-learn takes for up to 10,000 points.</summary>
    private const int Epochs = 500;

    /// <summary>The random points that repel for each edge that attracts, as in umap-learn.</summary>
    private const int NegativeSamples = 5;

    /// <summary>Clips the gradient along each axis, as in umap-learn, or close points would be flung apart.</summary>
    private const float LargestStep = 4;

    /// <summary>Keeps the repulsion finite between points that coincide.</summary>
    private const double Softening = 0.001;

    /// <summary>
    /// The forces are tabulated by a squared distance's leading 16 bits, which is exact to 0.4% and spares a power in
    /// each step.
    /// </summary>
    private const int DroppedBits = 16;

    private static readonly float[] Attraction = Tabulate(AttractionAt);
    private static readonly float[] Repulsion = Tabulate(RepulsionAt);

    public static Vector3[] Embed(
        IReadOnlyList<float[]> unitVectors,
        Work work,
        int neighborCount = DefaultNeighborCount,
        int seed = SeededRandom.DefaultSeed)
    {
        if (unitVectors.Count < 2)
        {
            return new Vector3[unitVectors.Count];
        }

        var random = new SeededRandom(seed);
        var edges = UmapGraph.Build(unitVectors, neighborCount, work);
        var start = SpectralLayout.Compute(edges, unitVectors.Count, random, work);

        // Four lanes fill a vector register.
        var points = Array.ConvertAll(start, point => new Vector4(point, 0));
        var dueEdges = new int[edges.Length];
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            work.Progress("Laying out", epoch, Epochs);
            var dueCount = ListDueEdges(edges, epoch, dueEdges);
            var learningRate = 1 - ((float)epoch / Epochs);
            Descend(points, edges, dueEdges.AsSpan(0, dueCount), learningRate, random);
        }

        return Array.ConvertAll(points, point => new Vector3(point.X, point.Y, point.Z));
    }

    /// <summary>
    /// Lists the edges of an epoch, and gives their number. An edge takes part in the share of the epochs that is its
    /// weight, evenly spaced.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static int ListDueEdges(UmapGraph.Edge[] edges, int epoch, int[] dueEdges)
    {
        var count = 0;
        for (var i = 0; i < edges.Length; i++)
        {
            var turnsBefore = (int)((double)epoch * edges[i].Weight);
            var turnsAfter = (int)((epoch + 1.0) * edges[i].Weight);

            // No branch, since it could not be predicted: an edge that is not due is overwritten by the next.
            dueEdges[count] = i;
            count += Math.Min(1, turnsAfter - turnsBefore);
        }

        return count;
    }

    /// <summary>Each edge draws its ends together, and a few points drawn at random push its head away.</summary>
    [MethodImpl(Jit.Optimized)]
    private static void Descend(
        Vector4[] points, UmapGraph.Edge[] edges, ReadOnlySpan<int> dueEdges, float learningRate, SeededRandom random)
    {
        // Locals spare the check that the static fields are initialised.
        var attraction = Attraction;
        var repulsion = Repulsion;
        foreach (var i in dueEdges)
        {
            var edge = edges[i];
            var head = points[edge.Head];
            var pull = learningRate * ClippedStep(head - points[edge.Tail], attraction);
            head += pull;
            points[edge.Tail] -= pull;
            points[edge.Head] = head;

            var push = Vector4.Zero;
            for (var sample = 0; sample < NegativeSamples; sample++)
            {
                push += ClippedStep(head - points[random.Next(points.Length)], repulsion);
            }

            points[edge.Head] = head + (learningRate * push);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector4 ClippedStep(Vector4 offset, float[] forces)
    {
        var squaredDistance = offset.LengthSquared();
        var leadingBits = *(uint*)&squaredDistance >> DroppedBits;
        var step = forces[leadingBits] * offset;
        return Vector4.Min(new Vector4(LargestStep), Vector4.Max(new Vector4(-LargestStep), step));
    }

    /// <summary>The gradient of the log of the similarity, as a multiple of the offset between two points.</summary>
    private static double AttractionAt(double squaredDistance) =>
        -2 * A * B * Math.Pow(squaredDistance, B - 1) / (1 + (A * Math.Pow(squaredDistance, B)));

    /// <summary>Likewise, the gradient of the log of 1 minus the similarity.</summary>
    private static double RepulsionAt(double squaredDistance) =>
        2 * B / ((Softening + squaredDistance) * (1 + (A * Math.Pow(squaredDistance, B))));

    /// <summary>An entry holds the force in the middle of the squared distances that share its leading bits.</summary>
    private static unsafe float[] Tabulate(Func<double, double> forceAt)
    {
        var forces = new float[int.MaxValue >> DroppedBits];
        for (var leadingBits = 0; leadingBits < forces.Length; leadingBits++)
        {
            var middleBits = (leadingBits << DroppedBits) | (1 << (DroppedBits - 1));
            var squaredDistance = *(float*)&middleBits;
            forces[leadingBits] = (float)forceAt(squaredDistance);
        }

        return forces;
    }
}
