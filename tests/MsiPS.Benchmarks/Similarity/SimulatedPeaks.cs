using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Benchmarks.Similarity;

/// <summary>
/// Peak heights with five spatial patterns: log-normal between ions, and with log-normal speckle between pixels.
/// </summary>
internal sealed class SimulatedPeaks
{
    private const int Patterns = 5;

    private readonly double[][] logHeights;

    /// <param name="count">Of peaks.</param>
    /// <param name="spread">The standard deviation of their natural logarithms.</param>
    public SimulatedPeaks(int count, double spread)
    {
        var random = new SeededRandom(1);
        double[] Peak() =>
            [.. Enumerable.Range(0, Patterns + 1).Select(i => random.NextGaussian() * (i == 0 ? spread : 0.25))];
        logHeights = [.. Enumerable.Range(0, count).Select(_ => Peak())];
    }

    public static PeakMatrix Matrix(double[] mz, float[][] columns, int width, double[] rawTic = null)
    {
        int[] pixels = [.. Enumerable.Range(0, columns[0].Length)];
        int[] x = [.. pixels.Select(pixel => 1 + (pixel % width))];
        int[] y = [.. pixels.Select(pixel => 1 + (pixel / width))];
        return new PeakMatrix(new MatrixData
        {
            Name = "bench",
            Mz = mz,
            Columns = [.. columns.Select(column => new MemoryColumn(column))],
            Positions = new(x, y),
            RawTic = rawTic,
        });
    }

    public float[] At(int pixel)
    {
        var random = new SeededRandom(2, pixel);
        double[] shares = [1, .. Enumerable.Range(0, Patterns).Select(_ => random.Between(-1, 1))];
        return Array.ConvertAll(
            logHeights, peak => (float)(1000 * Math.Exp(Vectors.Dot(peak, shares) + (0.2 * random.NextGaussian()))));
    }
}
