using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Evidence;

/// <summary>
/// Correlates images over all pixels, and takes heights as sums over the parent's brightest pixels. It keeps only the
/// last parent and the last other ion, which suits a search that goes parent by parent. One serves one thread.
/// </summary>
internal sealed class WholeImageComparison(PeakMatrix matrix) : IIonComparison
{
    /// <summary>
    /// The share of the parent's pixels that count as bright. In dimmer ones a weak isotope peak is lost in the noise,
    /// and fewer pixels would make the ratio itself noisy.
    /// </summary>
    private const double BrightShare = 0.1;

    private readonly LastImage parentImage = new(matrix);
    private readonly LastImage otherImage = new(matrix);
    private BrightPixels? bright;

    public double Height(int ion, int parent)
    {
        var pixels = BrightPixelsOf(parent);
        if (ion == parent)
        {
            return pixels.ParentTotal;
        }

        ReadOnlySpan<float> image = otherImage.Read(ion);
        return Sums.Total(image.Gather(pixels.Indices, new float[pixels.Indices.Length]));
    }

    public double Correlation(int ion, int parent) => Sums.Pearson(parentImage.Read(parent), otherImage.Read(ion));

    /// <summary>The number of pixels that a height is summed over.</summary>
    public int BrightPixelCount(int parent) => BrightPixelsOf(parent).Indices.Length;

    private BrightPixels BrightPixelsOf(int parent)
    {
        if (bright is null || bright.Parent != parent)
        {
            bright = FindBrightPixels(parent);
        }

        return bright;
    }

    private BrightPixels FindBrightPixels(int parent)
    {
        var image = parentImage.Read(parent);
        var detected = Array.FindAll(image, value => value > 0);
        var threshold = detected.Length == 0 ? 0 : Quantiles.InPlace(detected.AsSpan(), 1 - BrightShare);
        int[] pixels = [.. Enumerable.Range(0, image.Length).Where(pixel => image[pixel] >= threshold)];
        return new BrightPixels(parent, pixels, Sums.Total(image.At(pixels)));
    }

    private sealed record BrightPixels(int Parent, int[] Indices, double ParentTotal);

    /// <summary>Reads images, and goes to the disk only when the ion changes.</summary>
    private sealed class LastImage(PeakMatrix matrix)
    {
        private float[]? buffer;
        private int? bufferedIon;

        public float[] Read(int ion)
        {
            var column = matrix.Data.Columns[ion];
            if (column.InMemory is { } values)
            {
                return values;
            }

            buffer ??= new float[matrix.PixelCount];
            if (bufferedIon != ion)
            {
                column.CopyTo(0, buffer, buffer.Length);
                bufferedIon = ion;
            }

            return buffer;
        }
    }
}
