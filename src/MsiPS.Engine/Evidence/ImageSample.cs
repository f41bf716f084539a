using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence;

/// <summary>
/// Correlates ion images over a fixed sample of pixels. Each image is standardised once, so that a correlation is one
/// dot product, which makes thousands of decoys affordable. Threads may share it.
/// </summary>
internal sealed class ImageSample(PeakMatrix matrix)
{
    /// <summary>A correlation's standard error is at most about 1 / √n, so it is then good to 0.02.</summary>
    private const int MostPixels = 3072;

    private readonly int[] pixels = Stratified(matrix.PixelCount, MostPixels);
    private readonly float[]?[] standardised = new float[matrix.IonCount][];

    /// <summary>
    /// A stratified sample of indices, ascending: one from each of equal runs. It is placed at random within its run,
    /// since a fixed stride could fall in step with the image's rows.
    /// </summary>
    public static int[] Stratified(int populationSize, int mostSamples)
    {
        var sample = new int[Math.Min(populationSize, mostSamples)];
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        for (var run = 0; run < sample.Length; run++)
        {
            sample[run] = StartOf(run) + random.Next(StartOf(run + 1) - StartOf(run));
        }

        return sample;

        int StartOf(int run) => (int)((long)run * populationSize / sample.Length);
    }

    /// <summary>Pearson's; 0 where an image is constant.</summary>
    [MethodImpl(Jit.Optimized)]
    public double Correlation(int ion, int other)
    {
        standardised[ion] ??= Standardise(ion);
        standardised[other] ??= Standardise(other);
        var left = MemoryMarshal.Cast<float, Vector<float>>(standardised[ion]);
        var right = MemoryMarshal.Cast<float, Vector<float>>(standardised[other]);

        var sums = Vector<float>.Zero;
        for (var i = 0; i < left.Length; i++)
        {
            sums += left[i] * right[i];
        }

        return Vector.Dot(sums, Vector<float>.One);
    }

    /// <summary>Centred, of length 1, and padded with zeros to whole vectors.</summary>
    [MethodImpl(Jit.Optimized)]
    private float[] Standardise(int ion)
    {
        var padded = new float[pixels.Length + Vector<float>.Count - 1];
        var values = new ColumnReader(matrix).Read(ion).Gather(pixels, padded);

        var mean = (float)(Sums.Total(values) / values.Length);
        foreach (ref var value in values)
        {
            value -= mean;
        }

        var length = Math.Sqrt(Sums.OfProducts(values, values));
        var scale = length > 0 ? 1 / length : 0;
        foreach (ref var value in values)
        {
            value = (float)(value * scale);
        }

        return padded;
    }
}
