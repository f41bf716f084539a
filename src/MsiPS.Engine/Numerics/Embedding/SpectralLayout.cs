using System.Numerics;
using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Embedding;

/// <summary>UMAP's starting positions: the normalised Laplacian's lowest eigenvectors after the trivial one.</summary>
internal static class SpectralLayout
{
    private const int AxisCount = 3;

    /// <summary>The eigensolver needs more vectors than are wanted.</summary>
    private const int BlockSize = 2 * AxisCount;

    /// <summary>Fewer points leave the eigensolver no room for a second block, and start at random.</summary>
    private const int FewestPoints = 2 * BlockSize;

    /// <summary>The operator is applied so often in each product, to spread its crowded leading eigenvalues.</summary>
    private const int DiffusionSteps = 16;

    /// <summary>The length of each axis at the start, in units in which UMAP's forces have a range of 1.</summary>
    private const double Extent = 10;

    /// <summary>Parts of the graph that no edge joins start as single spots, which this opens up.</summary>
    private const double Jitter = 0.01;

    public static Vector3[] Compute(UmapGraph.Edge[] edges, int count, SeededRandom random, Work work)
    {
        var eigenvectors = count >= FewestPoints ? FindEigenvectors(edges, count, work) : [];
        var axes = Array.ConvertAll(eigenvectors, StretchToExtent);

        float Coordinate(int axis, int point) => axis < axes.Length
            ? (float)(axes[axis][point] + (Jitter * random.NextGaussian()))
            : (float)random.Between(0, Extent);

        var positions = new Vector3[count];
        for (var point = 0; point < count; point++)
        {
            positions[point] = new Vector3(Coordinate(0, point), Coordinate(1, point), Coordinate(2, point));
        }

        return positions;
    }

    private static double[][] FindEigenvectors(UmapGraph.Edge[] edges, int count, Work work)
    {
        var degrees = new double[count];
        foreach (var edge in edges)
        {
            degrees[edge.Head] += edge.Weight;
        }

        var totalDegree = degrees.Sum();
        var trivialVector = Array.ConvertAll(degrees, degree => Math.Sqrt(degree / totalDegree));

        // The Laplacian is L = I − N, where N holds each weight over the root of its ends' degrees. These are N / 2.
        var halfEdges = Array.ConvertAll(edges, edge =>
            edge with { Weight = (float)(edge.Weight / 2 / Math.Sqrt(degrees[edge.Head] * degrees[edge.Tail])) });

        double[][] Multiply(double[][] vectors)
        {
            var products = new double[vectors.Length][];
            work.For("Laying out", vectors.Length, i =>
            {
                var product = vectors[i];
                for (var step = 0; step < DiffusionSteps; step++)
                {
                    product = Diffuse(halfEdges, product);
                }

                Vectors.AddScaled(product, trivialVector, -Vectors.Dot(product, trivialVector));
                products[i] = product;
            });
            return products;
        }

        var pairs = new LeadingEigenvectors(count, BlockSize, Multiply).Find(AxisCount);
        return Array.ConvertAll(pairs, pair => pair.Vector);
    }

    /// <summary>Applies I − L/2 = I/2 + N/2, whose largest eigenvalues are the Laplacian L's smallest.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double[] Diffuse(UmapGraph.Edge[] halfEdges, double[] vector)
    {
        var product = new double[vector.Length];
        Vectors.AddScaled(product, vector, 0.5);
        foreach (var edge in halfEdges)
        {
            product[edge.Tail] += edge.Weight * vector[edge.Head];
        }

        return product;
    }

    private static double[] StretchToExtent(double[] axis)
    {
        var lowest = axis.Min();
        var range = axis.Max() - lowest;
        return Array.ConvertAll(axis, value => range > 0 ? Extent * (value - lowest) / range : 0);
    }
}
