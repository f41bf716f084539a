using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// Replaces each pixel by the weighted mean of the measured pixels around it (normalised convolution), so that neither
/// an edge nor a hole darkens it.
/// </summary>
/// <remarks>
/// ImageSharp's GaussianBlur gives the same values to 3e-7, but takes 10 times as long: 1.3 ms against 0.13 ms for
/// 260 × 134 pixels.
/// </remarks>
internal sealed class GaussianFilter
{
    /// <summary>The kernel ends here, where its weight has fallen to about 1% of the centre's.</summary>
    private const double ReachInSigmas = 3;

    private readonly float[] kernel;
    private readonly PaddedGrid[] grids;

    /// <summary>For each pixel, one over the sum of the weights of the measured pixels around it.</summary>
    private readonly float[] gains;

    /// <param name="sections">They hold every pixel once.</param>
    /// <param name="sigma">In pixels; 0 changes nothing.</param>
    public GaussianFilter(Section[] sections, double sigma)
    {
        var reach = (int)Math.Ceiling(ReachInSigmas * sigma);
        kernel = [.. Enumerable.Range(-reach, (2 * reach) + 1).Select(offset => WeightAt(offset, sigma))];
        grids = Array.ConvertAll(sections, section => Pad(section, reach));

        // Filtering an image of ones, with gains of one, gives each pixel's sum of weights.
        gains = [.. Enumerable.Repeat(1f, sections.Sum(section => section.Pixels.Length))];
        var weightSums = (float[])gains.Clone();
        Apply(weightSums, NewScratch());
        gains = Array.ConvertAll(weightSums, sum => 1 / sum);
    }

    public float[] NewScratch() => new float[2 * grids.Max(grid => grid.Length)];

    [MethodImpl(Jit.Optimized)]
    public void Apply(float[] image, float[] scratch)
    {
        foreach (var (pixels, cells, stride, length) in grids)
        {
            scratch.AsSpan(0, 2 * length).Clear();
            for (var i = 0; i < pixels.Length; i++)
            {
                scratch[cells[i]] = image[pixels[i]];
            }

            // A Gaussian is separable: first along the rows, and then along the columns.
            var grid = scratch.AsSpan(0, length);
            var filteredRows = scratch.AsSpan(length, length);
            Convolve(grid, step: 1, filteredRows);
            Convolve(filteredRows, step: stride, grid);

            for (var i = 0; i < pixels.Length; i++)
            {
                image[pixels[i]] = scratch[cells[i]] * gains[pixels[i]];
            }
        }
    }

    /// <summary>The centre is set apart, since a sigma of zero would give it 0 / 0.</summary>
    private static float WeightAt(int offset, double sigma) =>
        offset == 0 ? 1 : (float)Math.Exp(-0.5 * Math.Pow(offset / sigma, 2));

    private static PaddedGrid Pad(Section section, int reach)
    {
        var stride = section.Width + reach;
        var marginRows = reach + 1;
        var cells = section.X.Zip(section.Y, (x, y) => ((y + marginRows) * stride) + x).ToArray();

        // Convolve skips a tail that fills no whole vector.
        var length = ((section.Height + (2 * marginRows)) * stride) + Vector<float>.Count;
        return new PaddedGrid(section.Pixels, cells, stride, length);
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

    /// <summary>
    /// A section's grid with a margin of zeros after each row, and above and below, so that it can be filtered as one
    /// long line.
    /// </summary>
    /// <param name="Pixels">The section's pixels.</param>
    /// <param name="Cells">For each of them, its place in the line.</param>
    /// <param name="Stride">The cells from one row to the next.</param>
    /// <param name="Length">The cells of the whole line.</param>
    private readonly record struct PaddedGrid(int[] Pixels, int[] Cells, int Stride, int Length);
}
