using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// One start of k-means. It keeps each cluster's sum, so that only the points that change cluster need adding.
/// </summary>
/// <remarks>
/// A pass over the points collects its changes in one array: for each cluster the change of its sum and then of its
/// size, and last of all the squared distances from the points to their nearest centres.
/// </remarks>
internal sealed class KMeansRun(double[][] centres, int pointCount)
{
    private const int Unassigned = -1;

    private readonly int dimensions = centres[0].Length;

    /// <summary>The changes of all passes so far, added up.</summary>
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
    public void MovePoint(int point, ReadOnlySpan<float> coordinates, int cluster, Span<double> changes)
    {
        if (ClusterOfPoint[point] != Unassigned)
        {
            AddToCluster(coordinates, ClusterOfPoint[point], sign: -1, changes);
        }

        ClusterOfPoint[point] = cluster;
        AddToCluster(coordinates, cluster, sign: 1, changes);
    }

    /// <summary>
    /// Moves each centre to its cluster's mean, and gives the sum of the squared shifts. An empty cluster's stays.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public double MoveCentres(ReadOnlySpan<double> changes)
    {
        Vectors.AddScaled(totals, changes, 1);
        var inertia = changes[changes.Length - 1];
        double allSquaredShifts = 0;
        for (var cluster = 0; cluster < centres.Length; cluster++)
        {
            var sums = totals.AsSpan(cluster * (dimensions + 1), dimensions + 1);
            var size = sums[dimensions];
            var squaredShift = size > 0 ? MoveToMean(centres[cluster], sums, size) : 0;
            allSquaredShifts += squaredShift;

            // The squared distances to a cluster's mean are those to any point p, less size · |mean − p|².
            inertia = Math.Max(0, inertia - (size * squaredShift));
        }

        LastGain = Math.Abs(Inertia - inertia);
        Inertia = inertia;
        return allSquaredShifts;
    }

    [MethodImpl(Jit.Optimized)]
    private static double MoveToMean(double[] centre, ReadOnlySpan<double> sums, double size)
    {
        double squaredShift = 0;
        for (var i = 0; i < centre.Length; i++)
        {
            var mean = sums[i] / size;
            var shift = mean - centre[i];
            squaredShift += shift * shift;
            centre[i] = mean;
        }

        return squaredShift;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToCluster(ReadOnlySpan<float> coordinates, int cluster, int sign, Span<double> changes)
    {
        var sums = changes.Slice(cluster * (dimensions + 1), dimensions + 1);
        Vectors.AddScaled(sums, coordinates, sign);
        sums[dimensions] += sign;
    }
}
