using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>One start of k-means. It keeps each cluster's sum, so that only the points that change cluster need adding.</summary>
internal sealed class KMeansRun(double[][] centres, int pointCount)
{
    private const int Unassigned = -1;

    private readonly int dimensions = centres[0].Length;

    /// <summary>For each cluster its sum and then its size; last, the inertia.</summary>
    private readonly double[] totals = new double[(centres.Length * (centres[0].Length + 1)) + 1];

    public double[][] Centres => centres;

    public int[] ClusterOfPoint { get; } = [.. Enumerable.Repeat(Unassigned, pointCount)];

    public double Inertia { get; private set; } = double.PositiveInfinity;

    /// <summary>How much the last iteration changed the inertia.</summary>
    public double LastGain { get; private set; }

    /// <summary>The length of the changes that a pass collects.</summary>
    public int ChangeCount => totals.Length;

    /// <summary>Notes that a point leaves its cluster for another. Threads may move different points at once.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Move(int point, ReadOnlySpan<float> coordinates, int cluster, Span<double> changes)
    {
        if (ClusterOfPoint[point] != Unassigned)
        {
            Add(coordinates, ClusterOfPoint[point], -1, changes);
        }

        Add(coordinates, ClusterOfPoint[point] = cluster, 1, changes);
    }

    /// <summary>Moves each centre to its cluster's mean, and gives the sum of the squared steps. An empty cluster's centre stays.</summary>
    [MethodImpl(Jit.Optimized)]
    public double Update(ReadOnlySpan<double> changes)
    {
        Vectors.AddScaled(totals, changes, 1);
        double inertia = changes[changes.Length - 1], allSteps = 0;
        for (var cluster = 0; cluster < centres.Length; cluster++)
        {
            var sums = totals.AsSpan(cluster * (dimensions + 1), dimensions + 1);
            double size = sums[dimensions], step = 0;
            for (var i = 0; i < dimensions && size > 0; i++)
            {
                var mean = sums[i] / size;
                step += (mean - centres[cluster][i]) * (mean - centres[cluster][i]);
                centres[cluster][i] = mean;
            }

            allSteps += step;
            inertia = Math.Max(0, inertia - (size * step));
        }

        (LastGain, Inertia) = (Math.Abs(Inertia - inertia), inertia);
        return allSteps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ReadOnlySpan<float> coordinates, int cluster, int sign, Span<double> changes)
    {
        var sums = changes.Slice(cluster * (dimensions + 1), dimensions + 1);
        Vectors.AddScaled(sums, coordinates, sign);
        sums[dimensions] += sign;
    }
}
