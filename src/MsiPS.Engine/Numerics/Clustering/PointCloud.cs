using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Some points in a few dimensions, with their mean and spread.</summary>
internal sealed class PointCloud
{
    /// <summary>
    /// A covariance is drawn towards a sphere as if so many points said so. With few points it would otherwise have
    /// flat directions by chance, along which any two clouds look apart.
    /// </summary>
    private const double SphereWeight = 5;

    /// <summary>Of the squared distance between two means. Keeps clouds without any spread comparable.</summary>
    private const double LeastRidge = 1e-9;

    private readonly double[][] allPoints;

    /// <param name="allPoints">One array a point.</param>
    /// <param name="members">At least one index into them.</param>
    public PointCloud(double[][] allPoints, int[] members)
    {
        this.allPoints = allPoints;
        Members = members;
        var rows = Matrix<double>.Build.DenseOfRowArrays(allPoints.At(members));
        Mean = rows.ColumnSums() / members.Length;
        rows.MapIndexedInplace((_, dimension, value) => value - Mean[dimension]);
        Scatter = rows.TransposeThisAndMultiply(rows);
    }

    private PointCloud(PointCloud first, PointCloud second)
    {
        allPoints = first.allPoints;
        Members = [.. first.Members, .. second.Members];
        var step = second.Mean - first.Mean;
        var secondShare = (double)second.Count / Count;
        Mean = first.Mean + (step * secondShare);
        Scatter = first.Scatter + second.Scatter + (step.OuterProduct(step) * (first.Count * secondShare));
    }

    public int[] Members { get; }

    public int Count => Members.Length;

    public Vector<double> Mean { get; }

    /// <summary>The summed outer products of the deviations from the mean.</summary>
    public Matrix<double> Scatter { get; }

    /// <summary>One cloud for each cluster that has a point.</summary>
    public static PointCloud[] OfClusters(double[][] points, int[] clusterOfPoint) =>
    [
        .. Enumerable.Range(0, points.Length)
            .GroupBy(point => clusterOfPoint[point])
            .Select(members => new PointCloud(points, [.. members])),
    ];

    public PointCloud JoinedWith(PointCloud other) => new(this, other);

    public double SquaredDistanceTo(PointCloud other)
    {
        var step = other.Mean - Mean;
        return step * step;
    }

    /// <summary>The valley is sought along Fisher's discriminant of the two clouds.</summary>
    public bool IsPartedFrom(PointCloud other, DensityValley valley)
    {
        var squaredDistance = SquaredDistanceTo(other);
        if (squaredDistance == 0)
        {
            return false;
        }

        var scatter = Scatter + other.Scatter;
        var ridge = Math.Max(SphereWeight * scatter.Trace() / (Count + other.Count), LeastRidge * squaredDistance);
        scatter.SetDiagonal(scatter.Diagonal() + ridge);
        var direction = scatter.Solve(other.Mean - Mean).ToArray();
        return valley.Parts(Along(direction), other.Along(direction));
    }

    private double[] Along(double[] direction) =>
        Array.ConvertAll(Members, point => Vectors.Dot(allPoints[point], direction));
}
