using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.Numerics.Clustering;

/// <summary>Squared distances from some centres to a tile's points, as |x|² − 2x·c + |c|², which is one matrix product.</summary>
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
        (this.pointNorms, dimensions) = (pointNorms, centres[0].Length);
        this.centres = FloatTable.OfRows(centres);
        centreNorms = Array.ConvertAll(centres, centre => (float)Vectors.Dot(centre, centre));
    }

    public static float[] SquaredNorms(Points points, Work work)
    {
        var norms = new float[points.Count];
        new PointScan<int>(points, 0, _ => 0).Pass("Measuring points", work, (tile, _, _) =>
        {
            var sums = norms.AsSpan(tile.First, tile.Count);
            for (var row = 0; row < points.Dimensions; row++)
            {
                AddSquares(sums, tile.Values.Row(row, tile.Count));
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
                var distance = norms[i] - (2 * row[i]) + centreNorms[centre];
                row[i] = distance > 0 ? distance : 0;
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void AddSquares(Span<float> sums, ReadOnlySpan<float> values)
    {
        var to = MemoryMarshal.Cast<float, Vector<float>>(sums);
        var from = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (var i = 0; i < from.Length; i++)
        {
            to[i] += from[i] * from[i];
        }

        for (var i = from.Length * Vector<float>.Count; i < values.Length; i++)
        {
            sums[i] += values[i] * values[i];
        }
    }
}
