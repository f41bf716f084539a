using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Numerics.Decomposition;

/// <summary>
/// Principal components of a few ions from their whole covariance matrix, all in doubles. Iterated scores have about five digits,
/// so that close neighbours can change places when pixels are ranked. <see cref="Pca.OfPixels"/> chooses between the two.
/// </summary>
internal sealed class CovariancePca
{
    /// <summary>The cost grows with the square of the ions, and passes that of iterating about here.</summary>
    public const int MostIons = 128;

    private const string Activity = "Finding principal components";
    private const int PixelsPerTile = 512;
    private const int PixelsPerStretch = 16 * PixelsPerTile;

    private readonly PeakMatrix matrix;
    private readonly int[] ions;
    private readonly double[] pixelScales;
    private readonly Work work;
    private readonly double[] means;
    private readonly Matrix<double> covariance;

    /// <summary>Each pixel's spectrum is multiplied by its scale.</summary>
    public CovariancePca(PeakMatrix matrix, int[] ions, double[] pixelScales, Work work)
    {
        (this.matrix, this.ions, this.pixelScales, this.work) = (matrix, ions, pixelScales, work);
        means = new double[ions.Length];
        work.For(Activity, ions.Length, () => new ColumnReader(matrix), (i, reader) => means[i] = Mean(reader.Read(ions[i])));
        covariance = Covariance();
    }

    public double TotalVariance => covariance.Trace();

    /// <summary>The leading components; fewer, or none, where the spectra vary in fewer directions.</summary>
    public PcaComponent[] Components(int count)
    {
        var solution = covariance.Evd(Symmetricity.Symmetric);
        var rounding = Math.Max(Pca.LeastShare * TotalVariance, Math.Pow(Points.Rounding * Vectors.Length(means), 2));
        PcaComponent[] components =
        [
            .. solution.EigenValues.Select((value, i) => (Variance: value.Real, Vector: solution.EigenVectors.Column(i).ToArray()))
                .Where(pair => pair.Variance > rounding)
                .OrderByDescending(pair => pair.Variance)
                .Take(count)
                .Select(pair => new PcaComponent(pair.Variance, Pca.WithLargestPositive(pair.Vector), new float[matrix.PixelCount])),
        ];
        Pass((first, length, tile) => Array.ForEach(components, component =>
        {
            var scores = new double[length];
            for (var i = 0; i < tile.Length; i++)
            {
                Vectors.AddScaled(scores, tile[i].AsSpan(0, length), component.Loadings[i]);
            }

            Array.ConvertAll(scores, score => (float)score).CopyTo(component.Scores, first);
        }));
        return components;
    }

    private double Mean(ReadOnlySpan<float> column)
    {
        var sum = 0.0;
        for (var pixel = 0; pixel < column.Length; pixel++)
        {
            sum += column[pixel] * pixelScales[pixel];
        }

        return sum / column.Length;
    }

    private Matrix<double> Covariance()
    {
        double[][,] sums = [.. Enumerable.Range(0, ((matrix.PixelCount - 1) / PixelsPerStretch) + 1)
            .Select(_ => new double[ions.Length, ions.Length])];
        Pass((first, length, tile) =>
        {
            for (var i = 0; i < tile.Length; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    sums[first / PixelsPerStretch][i, j] += Vectors.Dot(tile[i].AsSpan(0, length), tile[j]);
                }
            }
        });
        return Matrix<double>.Build.Dense(
            ions.Length, ions.Length, (i, j) => sums.Sum(sum => sum[Math.Max(i, j), Math.Min(i, j)]) / Math.Max(1, matrix.PixelCount - 1));
    }

    /// <summary>Visits each tile's first pixel, length and centred values, a row an ion. One thread takes a stretch's tiles in order.</summary>
    private void Pass(Action<int, int, double[][]> visit)
    {
        (ColumnReader Reader, double[][] Tile) NewScratch() => (new(matrix), Array.ConvertAll(ions, _ => new double[PixelsPerTile]));
        work.ForBlocks(Activity, matrix.PixelCount, PixelsPerStretch, NewScratch, (start, count, scratch) =>
        {
            for (var first = start; first < start + count; first += PixelsPerTile)
            {
                var length = Math.Min(PixelsPerTile, start + count - first);
                for (var i = 0; i < ions.Length; i++)
                {
                    var values = scratch.Reader.Read(ions[i], first, length);
                    for (var pixel = 0; pixel < length; pixel++)
                    {
                        scratch.Tile[i][pixel] = (values[pixel] * pixelScales[first + pixel]) - means[i];
                    }
                }

                visit(first, length, scratch.Tile);
            }
        });
    }
}
