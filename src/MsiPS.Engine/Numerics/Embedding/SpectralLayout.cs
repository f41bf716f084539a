using System.Numerics;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Embedding;

/// <summary>UMAP's starting positions: the normalised Laplacian's lowest eigenvectors after the trivial one.</summary>
internal static class SpectralLayout
{
    private const int Axes = 3;
    private const int BlockSize = 6;
    private const int FewestPoints = 2 * BlockSize;

    /// <summary>The operator is applied so often in each product, which spreads its crowded leading eigenvalues apart.</summary>
    private const int Power = 16;

    private const double Extent = 10;

    /// <summary>Parts of the graph that no edge joins start as single spots, which this opens up.</summary>
    private const double Jitter = 0.01;

    public static Vector3[] Compute(UmapGraph.Edge[] edges, int count, SeededRandom random, Work work)
    {
        var axes = count >= FewestPoints ? Eigenvectors(edges, count, work) : [];
        var stretched = Array.ConvertAll(axes, Stretched);
        float Coordinate(int axis, int point) =>
            (float)(axis < axes.Length ? stretched[axis][point] + (Jitter * random.NextGaussian()) : random.Between(0, Extent));
        return [.. Enumerable.Range(0, count).Select(point => new Vector3(Coordinate(0, point), Coordinate(1, point), Coordinate(2, point)))];
    }

    private static double[][] Eigenvectors(UmapGraph.Edge[] edges, int count, Work work)
    {
        var degrees = new double[count];
        Array.ForEach(edges, edge => degrees[edge.Head] += edge.Weight);
        var total = degrees.Sum();
        var trivial = Array.ConvertAll(degrees, degree => Math.Sqrt(degree / total));
        var halves = Array.ConvertAll(edges, edge =>
            edge with { Weight = (float)(edge.Weight / 2 / Math.Sqrt(degrees[edge.Head] * degrees[edge.Tail])) });

        double[][] Multiply(double[][] vectors)
        {
            var images = (double[][])vectors.Clone();
            work.For("Laying out", vectors.Length, i =>
            {
                for (var step = 0; step < Power; step++)
                {
                    images[i] = Diffuse(halves, images[i]);
                }

                Vectors.AddScaled(images[i], trivial, -Vectors.Dot(images[i], trivial));
            });
            return images;
        }

        return [.. new LeadingEigenvectors(count, BlockSize, Multiply).Find(Axes).Select(pair => pair.Vector)];
    }

    /// <summary>Applies I − L/2, whose largest eigenvalues are the Laplacian L's smallest.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double[] Diffuse(UmapGraph.Edge[] halves, double[] vector)
    {
        var image = new double[vector.Length];
        Vectors.AddScaled(image, vector, 0.5);
        foreach (var edge in halves)
        {
            image[edge.Tail] += edge.Weight * vector[edge.Head];
        }

        return image;
    }

    private static double[] Stretched(double[] axis)
    {
        double low = axis.Min(), range = axis.Max() - low;
        return Array.ConvertAll(axis, value => range > 0 ? Extent * (value - low) / range : 0);
    }
}
