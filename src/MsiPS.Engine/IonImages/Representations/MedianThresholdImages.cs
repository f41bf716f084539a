using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// The co-localisation measure of Ovchinnikova et al. (2020): zero below the image's median, a 3 × 3 median filter, and unit length.
/// </summary>
internal static class MedianThresholdImages
{
    private const int Window = 9;

    public static Representation Represent(PeakMatrix matrix, Section[] sections)
    {
        var windows = new int[matrix.PixelCount * Window];
        Array.ForEach(sections, section => FindWindows(section, windows));
        return new(IonImageRepresentation.MedianThreshold, matrix.PixelCount, () =>
        {
            var (reader, scratch) = (new ColumnReader(matrix), new float[matrix.PixelCount]);
            return (ion, image) =>
            {
                var values = reader.Read(ion);
                if (ImageScale.IsConstant(values))
                {
                    return false;
                }

                values.CopyTo(scratch);
                Filter(values, Quantiles.InPlace(scratch, 0.5), windows, image);
                return ImageScale.ToUnitLength(image) > 0;
            };
        });
    }

    /// <summary>Beyond the edge the outermost pixels repeat, and an unmeasured cell counts as the window's centre.</summary>
    private static void FindWindows(Section section, int[] windows)
    {
        var grid = new int?[section.Height, section.Width];
        for (var i = 0; i < section.Pixels.Length; i++)
        {
            grid[section.Y[i], section.X[i]] = section.Pixels[i];
        }

        for (var i = 0; i < section.Pixels.Length; i++)
        {
            for (var cell = 0; cell < Window; cell++)
            {
                var x = Math.Clamp(section.X[i] + (cell % 3) - 1, 0, section.Width - 1);
                var y = Math.Clamp(section.Y[i] + (cell / 3) - 1, 0, section.Height - 1);
                windows[(section.Pixels[i] * Window) + cell] = grid[y, x] ?? section.Pixels[i];
            }
        }
    }

    [MethodImpl(Jit.Optimized)]
    private static void Filter(ReadOnlySpan<float> values, double threshold, int[] windows, float[] image)
    {
        Span<float> sorted = stackalloc float[Window];
        for (var pixel = 0; pixel < image.Length; pixel++)
        {
            for (var cell = 0; cell < Window; cell++)
            {
                var value = values[windows[(pixel * Window) + cell]];
                value = value < threshold ? 0 : value;
                var place = cell;
                for (; place > 0 && sorted[place - 1] > value; place--)
                {
                    sorted[place] = sorted[place - 1];
                }

                sorted[place] = value;
            }

            image[pixel] = sorted[Window / 2];
        }
    }
}
