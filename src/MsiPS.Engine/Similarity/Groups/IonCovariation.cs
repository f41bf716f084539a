using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Similarity.Groups;

/// <summary>
/// Whether more ions follow a score than follow any score once each ion is shuffled among the pixels (parallel
/// analysis; Horn 1965). It needs no positions, and so serves spots and scattered cells.
/// </summary>
internal sealed class IonCovariation
{
    // A sample of this size shows any component that a few percent of the ions follow.
    private const int MostPixels = 1000;
    private const int MostIons = 2048;
    private const int MostValues = 256_000;

    /// <summary>A compound's isotope peaks share their noise, so this many ions may follow a score of noise.</summary>
    private const double IonsPerCompound = 3;

    private readonly int[] pixels;

    /// <summary>Each sampled ion in the sampled pixels, without the brightness that a pixel's ions share.</summary>
    private readonly float[][] columns;

    /// <summary>The most ions' worth of variance that any score explains in the shuffled columns.</summary>
    private readonly double explainedByChance;

    public IonCovariation(PeakMatrix matrix, int[] ions, Work work)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        pixels = [.. random.Shuffled([.. Enumerable.Range(0, matrix.PixelCount)]).Take(MostPixels)];
        int[] sampledIons = [.. random.Shuffled(ions).Take(Math.Min(MostIons, MostValues / pixels.Length))];

        columns = new float[sampledIons.Length][];
        work.For("Sampling ions", columns.Length, () => new ColumnReader(matrix), (i, reader) =>
            columns[i] = RelativeToMean(reader.Read(sampledIons[i])));
        DivideByBrightness(columns);

        var shuffled = Array.ConvertAll(columns, column => WithUnitVariance(random.Shuffled(column)));
        explainedByChance = Pca.Decompose(Points.OfColumns(shuffled, work), 1, work).Sum(first => first.Variance);
    }

    public bool BeatsChance(float[] scores)
    {
        var sampled = scores.At(pixels);
        var explained = columns.Sum(column => Math.Pow(Sums.Pearson(sampled, column), 2));
        return explained > explainedByChance + IonsPerCompound;
    }

    [MethodImpl(Jit.Optimized)]
    private static void DivideByBrightness(float[][] columns)
    {
        var brightness = new double[columns[0].Length];
        foreach (var column in columns)
        {
            Vectors.AddScaled(brightness, column, 1);
        }

        foreach (var column in columns)
        {
            for (var i = 0; i < column.Length; i++)
            {
                column[i] = brightness[i] > 0 ? (float)(column[i] / brightness[i]) : 0;
            }
        }
    }

    private static float[] WithUnitVariance(float[] values)
    {
        var mean = Sums.Total(values) / values.Length;
        var variance = (Sums.OfProducts(values, values) / values.Length) - (mean * mean);
        var scale = variance > 0 ? 1 / Math.Sqrt(variance) : 0;
        return Array.ConvertAll(values, value => (float)((value - mean) * scale));
    }

    [MethodImpl(Jit.Optimized)]
    private float[] RelativeToMean(ReadOnlySpan<float> column)
    {
        var mean = Sums.Total(column) / column.Length;
        var sampled = new float[pixels.Length];
        for (var i = 0; i < sampled.Length; i++)
        {
            sampled[i] = mean > 0 ? (float)(column[pixels[i]] / mean) : 0;
        }

        return sampled;
    }
}
