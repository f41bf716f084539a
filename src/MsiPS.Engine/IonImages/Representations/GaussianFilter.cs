using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Replaces each pixel by the weighted mean of the measured pixels around it, so that neither an edge nor a hole darkens it.</summary>
internal sealed class GaussianFilter
{
    private const double ReachInSigmas = 3;

    private readonly float[] kernel;
    private readonly (int[] Pixels, int[] Cells, int Stride, int Length)[] planes;
    private readonly float[] gains;

    /// <param name="sections">They hold every pixel once.</param>
    /// <param name="sigma">In pixels; 0 changes nothing.</param>
    public GaussianFilter(Section[] sections, double sigma)
    {
        var reach = (int)Math.Ceiling(ReachInSigmas * sigma);
        kernel = [.. Enumerable.Range(-reach, (2 * reach) + 1)
            .Select(offset => offset == 0 ? 1 : (float)Math.Exp(-0.5 * Math.Pow(offset / sigma, 2)))];

        // With a margin of zeros after each row, and above and below, a plane can be filtered as one long line.
        planes = Array.ConvertAll(sections, section =>
        {
            var stride = section.Width + reach;
            var cells = section.X.Zip(section.Y, (x, y) => ((y + reach + 1) * stride) + x).ToArray();
            return (section.Pixels, cells, stride, ((section.Height + (2 * reach) + 2) * stride) + Vector<float>.Count);
        });
        gains = [.. Enumerable.Repeat(1f, sections.Sum(section => section.Pixels.Length))];
        var weights = (float[])gains.Clone();
        Apply(weights, NewScratch());
        gains = Array.ConvertAll(weights, weight => 1 / weight);
    }

    public float[] NewScratch() => new float[2 * planes.Max(plane => plane.Length)];

    [MethodImpl(Jit.Optimized)]
    public void Apply(float[] image, float[] scratch)
    {
        foreach (var (pixels, cells, stride, length) in planes)
        {
            scratch.AsSpan(0, 2 * length).Clear();
            for (var i = 0; i < pixels.Length; i++)
            {
                scratch[cells[i]] = image[pixels[i]];
            }

            Convolve(scratch.AsSpan(0, length), 1, scratch.AsSpan(length, length));
            Convolve(scratch.AsSpan(length, length), stride, scratch.AsSpan(0, length));
            for (var i = 0; i < pixels.Length; i++)
            {
                image[pixels[i]] = scratch[cells[i]] * gains[pixels[i]];
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private void Convolve(Span<float> source, int step, Span<float> target)
    {
        var margin = kernel.Length / 2 * step;
        var sums = MemoryMarshal.Cast<float, Vector<float>>(target.Slice(margin, target.Length - (2 * margin)));
        sums.Clear();
        for (var tap = 0; tap < kernel.Length; tap++)
        {
            var values = MemoryMarshal.Cast<float, Vector<float>>(source.Slice(tap * step));
            var weight = new Vector<float>(kernel[tap]);
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] += weight * values[i];
            }
        }
    }
}
