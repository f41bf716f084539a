using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// The co-localisation measure of Ovchinnikova et al. (2020): zero below the image's median, a 3 × 3 median filter, and
/// unit length.
/// </summary>
internal static class MedianThresholdImages
{
    private const int WindowSide = 3;
    private const int WindowSize = WindowSide * WindowSide;

    public static Representation Represent(PeakMatrix matrix, Section[] sections)
    {
        var windows = new int[matrix.PixelCount * WindowSize];
        foreach (var section in sections)
        {
            FindWindows(section, windows);
        }

        return new Representation(
            IonImageRepresentation.MedianThreshold, matrix.PixelCount, () => NewEncoder(matrix, windows));
    }

    private static ImageEncoder NewEncoder(PeakMatrix matrix, int[] windows)
    {
        var reader = new ColumnReader(matrix);
        var scratch = new float[matrix.PixelCount];
        return (ion, image) =>
        {
            var values = reader.Read(ion);
            if (ImageScale.IsConstant(values))
            {
                return false;
            }

            values.CopyTo(scratch);
            var median = Quantiles.InPlace(scratch, 0.5);
            ThresholdAndFilter(values, median, windows, image);
            return ImageScale.ToUnitLength(image) > 0;
        };
    }

    /// <summary>
    /// Lists the pixels of each pixel's window. Beyond the edge the outermost pixels repeat, and an unmeasured cell
    /// counts as the window's centre.
    /// </summary>
    private static void FindWindows(Section section, int[] windows)
    {
        var pixelAt = new int?[section.Height, section.Width];
        for (var i = 0; i < section.Pixels.Length; i++)
        {
            pixelAt[section.Y[i], section.X[i]] = section.Pixels[i];
        }

        for (var i = 0; i < section.Pixels.Length; i++)
        {
            var centre = section.Pixels[i];
            var left = section.X[i] - (WindowSide / 2);
            var top = section.Y[i] - (WindowSide / 2);
            for (var cell = 0; cell < WindowSize; cell++)
            {
                var x = Math.Clamp(left + (cell % WindowSide), 0, section.Width - 1);
                var y = Math.Clamp(top + (cell / WindowSide), 0, section.Height - 1);
                windows[(centre * WindowSize) + cell] = pixelAt[y, x] ?? centre;
            }
        }
    }

    /// <remarks>
    /// Each window is sorted by insertion. MathNet's MedianInplace is as fast once warm, but a session's first ranking
    /// of 79 ions in 34,840 pixels took 1.8 times as long with it: 297 ms against 162 ms.
    /// </remarks>
    [MethodImpl(Jit.Optimized)]
    private static void ThresholdAndFilter(ReadOnlySpan<float> values, double threshold, int[] windows, float[] image)
    {
        Span<float> sorted = stackalloc float[WindowSize];
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            for (var cell = 0; cell < WindowSize; cell++)
            {
                var intensity = values[windows[(pixel * WindowSize) + cell]];
                var thresholded = intensity < threshold ? 0 : intensity;

                var place = cell;
                while (place > 0 && sorted[place - 1] > thresholded)
                {
                    sorted[place] = sorted[place - 1];
                    place--;
                }

                sorted[place] = thresholded;
            }

            image[pixel] = sorted[WindowSize / 2];
        }
    }
}
