using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Numerics.Decomposition;

/// <summary>
/// Principal components of a few ions from their whole covariance matrix, all in doubles. Iterated scores have about
/// five digits, so that close neighbours can change places when pixels are ranked. <see cref="Pca.OfPixels"/> chooses
/// between the two.
/// </summary>
internal sealed class CovariancePca
{
    /// <summary>The cost grows with the square of the ions, and passes that of iterating about here.</summary>
    public const int MostIons = 128;

    /// <summary>With the most ions a tile takes 512 kB, so it stays in the cache while its pairs are summed.</summary>
    private const int PixelsPerTile = 512;

    /// <summary>Each stretch has sums of its own, so that the result does not depend on the thread limit.</summary>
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
        this.matrix = matrix;
        this.ions = ions;
        this.pixelScales = pixelScales;
        this.work = work;

        means = new double[ions.Length];
        work.For(Pca.Activity, ions.Length, () => new ColumnReader(matrix), (i, reader) =>
            means[i] = ScaledMean(reader.Read(ions[i])));
        covariance = ComputeCovariance();
    }

    /// <summary>Takes a run of pixels with their centred values, a row an ion.</summary>
    private delegate void TileVisitor(int firstPixel, int pixelCount, double[][] tile);

    public double TotalVariance => covariance.Trace();

    /// <summary>The leading components; fewer, or none, where the spectra vary in fewer directions.</summary>
    public PcaComponent[] Components(int count)
    {
        var roundingVariance = Math.Pow(Points.Rounding * Vectors.Length(means), 2);
        var leastVariance = Math.Max(Pca.LeastVarianceShare * TotalVariance, roundingVariance);

        var solution = covariance.Evd(Symmetricity.Symmetric);
        var components = solution.EigenValues
            .Select((value, i) => new Eigenpair(value.Real, solution.EigenVectors.Column(i).ToArray()))
            .Where(pair => pair.Value > leastVariance)
            .OrderByDescending(pair => pair.Value)
            .Take(count)
            .Select(pair =>
                new PcaComponent(pair.Value, Pca.WithLargestPositive(pair.Vector), new float[matrix.PixelCount]))
            .ToArray();

        VisitTiles((firstPixel, pixelCount, tile) =>
        {
            foreach (var component in components)
            {
                Project(tile, component.Loadings, component.Scores.AsSpan(firstPixel, pixelCount));
            }
        });
        return components;
    }

    private static void Project(double[][] tile, double[] loadings, Span<float> scores)
    {
        var sums = new double[scores.Length];
        for (var i = 0; i < tile.Length; i++)
        {
            Vectors.AddScaled(sums, tile[i].AsSpan(0, sums.Length), loadings[i]);
        }

        for (var pixel = 0; pixel < sums.Length; pixel++)
        {
            scores[pixel] = (float)sums[pixel];
        }
    }

    private double ScaledMean(ReadOnlySpan<float> column)
    {
        var sum = 0.0;
        for (var pixel = 0; pixel < column.Length; pixel++)
        {
            sum += column[pixel] * pixelScales[pixel];
        }

        return sum / column.Length;
    }

    private Matrix<double> ComputeCovariance()
    {
        var stretchCount = ((matrix.PixelCount - 1) / PixelsPerStretch) + 1;
        var lowerTriangles = Enumerable.Range(0, stretchCount)
            .Select(_ => new double[ions.Length, ions.Length])
            .ToArray();
        VisitTiles((firstPixel, pixelCount, tile) =>
        {
            var sums = lowerTriangles[firstPixel / PixelsPerStretch];
            for (var i = 0; i < tile.Length; i++)
            {
                for (var j = 0; j <= i; j++)
                {
                    sums[i, j] += Vectors.Dot(tile[i].AsSpan(0, pixelCount), tile[j]);
                }
            }
        });

        var degreesOfFreedom = Math.Max(1, matrix.PixelCount - 1);
        return Matrix<double>.Build.Dense(ions.Length, ions.Length, (i, j) =>
            lowerTriangles.Sum(sums => sums[Math.Max(i, j), Math.Min(i, j)]) / degreesOfFreedom);
    }

    /// <summary>One thread takes a stretch's tiles, in order.</summary>
    private void VisitTiles(TileVisitor visit)
    {
        Scratch NewScratch() => new(new ColumnReader(matrix), Array.ConvertAll(ions, _ => new double[PixelsPerTile]));

        work.ForBlocks(Pca.Activity, matrix.PixelCount, PixelsPerStretch, NewScratch, (start, count, scratch) =>
        {
            var end = start + count;
            for (var firstPixel = start; firstPixel < end; firstPixel += PixelsPerTile)
            {
                var pixelCount = Math.Min(PixelsPerTile, end - firstPixel);
                LoadTile(firstPixel, pixelCount, scratch);
                visit(firstPixel, pixelCount, scratch.Tile);
            }
        });
    }

    private void LoadTile(int firstPixel, int pixelCount, Scratch scratch)
    {
        for (var i = 0; i < ions.Length; i++)
        {
            var values = scratch.Reader.Read(ions[i], firstPixel, pixelCount);
            var centred = scratch.Tile[i];
            for (var pixel = 0; pixel < pixelCount; pixel++)
            {
                centred[pixel] = (values[pixel] * pixelScales[firstPixel + pixel]) - means[i];
            }
        }
    }

    private sealed record Scratch(ColumnReader Reader, double[][] Tile);
}
