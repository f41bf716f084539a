using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence;

/// <summary>Correlates ion images over a fixed sample of pixels, which makes thousands of decoys affordable. Threads may share it.</summary>
internal sealed class ImageSample(PeakMatrix matrix)
{
    /// <summary>A correlation is then good to about 0.02.</summary>
    private const int MostPixels = 3072;

    private const int FewestPixels = 25;

    private readonly int[] pixels = Spread(matrix.PixelCount, MostPixels);
    private readonly float[]?[] standardised = new float[matrix.IonCount][];

    /// <summary>False for a handful of spectra, whose correlations say nothing.</summary>
    public bool IsUsable => pixels.Length >= FewestPixels;

    /// <summary>The correlation that unrelated images seldom exceed.</summary>
    public double ChanceLevel => 3 / Math.Sqrt(pixels.Length);

    /// <summary>One pixel from each of equal runs, placed at random so that no stride falls in step with the image's rows.</summary>
    public static int[] Spread(int pixelCount, int most)
    {
        var (count, random) = (Math.Min(pixelCount, most), new SeededRandom(SeededRandom.DefaultSeed));
        int Start(int run) => (int)((long)run * pixelCount / count);
        return [.. Enumerable.Range(0, count).Select(run => Start(run) + random.Next(Start(run + 1) - Start(run)))];
    }

    /// <summary>Pearson's; 0 where an image is constant.</summary>
    [MethodImpl(Jit.Optimized)]
    public double Correlation(int ion, int other)
    {
        var x = MemoryMarshal.Cast<float, Vector<float>>(standardised[ion] ??= Standardise(ion));
        var y = MemoryMarshal.Cast<float, Vector<float>>(standardised[other] ??= Standardise(other));
        var sums = Vector<float>.Zero;
        for (var i = 0; i < x.Length; i++)
        {
            sums += x[i] * y[i];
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
