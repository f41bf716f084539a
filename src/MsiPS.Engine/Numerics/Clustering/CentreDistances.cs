using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>
/// Squared distances from some centres to a tile's points, as |x|² − 2x·c + |c|², which is one matrix product.
/// </summary>
internal sealed class CentreDistances
{
    private readonly FloatTable centres;
    private readonly float[] centreNorms;
    private readonly float[] pointNorms;
    private readonly int dimensions;

    /// <param name="centres">In the units of a tile.</param>
    /// <param name="pointNorms">From <see cref="SquaredNorms"/>.</param>
    public CentreDistances(double[][] centres, float[] pointNorms)
    {
        this.centres = FloatTable.OfRows(centres);
        this.pointNorms = pointNorms;
        centreNorms = Array.ConvertAll(centres, centre => (float)Vectors.Dot(centre, centre));
        dimensions = centres[0].Length;
    }

    /// <summary>Each point's |x|², in the units of a tile.</summary>
    public static float[] SquaredNorms(Points points, Work work)
    {
        var norms = new float[points.Count];
        var scan = new PointScan<int>(points, totalCount: 0, newScratch: _ => 0);
        scan.Pass("Measuring points", work, (tile, _, _) =>
        {
            var sums = norms.AsSpan(tile.First, tile.Count);
            for (var dimension = 0; dimension < points.Dimensions; dimension++)
            {
                AddSquares(sums, tile.Values.Row(dimension, tile.Count));
            }
        });
        return norms;
    }

    /// <summary>Fills a row a centre, and a column a point.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Measure(PointTile tile, FloatTable distances)
    {
        MatrixProduct.Multiply(centres, tile.Values, distances, centreNorms.Length, dimensions, tile.Count);
        var norms = pointNorms.AsSpan(tile.First, tile.Count);
        for (var centre = 0; centre < centreNorms.Length; centre++)
        {
            var row = distances.Row(centre, norms.Length);
            for (var i = 0; i < row.Length; i++)
            {
                // Rounding can take the distance of a point that lies on the centre below zero.
                var squaredDistance = norms[i] - (2 * row[i]) + centreNorms[centre];
                row[i] = squaredDistance > 0 ? squaredDistance : 0;
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void AddSquares(Span<float> sums, ReadOnlySpan<float> values)
    {
        var sumVectors = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var valueVectors = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (var i = 0; i < valueVectors.Length; i++)
        {
            sumVectors[i] += valueVectors[i] * valueVectors[i];
        }

        for (var i = valueVectors.Length * Vector<float>.Count; i < values.Length; i++)
        {
            sums[i] += values[i] * values[i];
        }
    }
}
