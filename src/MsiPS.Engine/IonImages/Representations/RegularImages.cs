using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Regular ion images (Zhang et al. 2021): clipped at the 95th percentile, and scaled from 0 to 1.</summary>
internal static class RegularImages
{
    private const double ClipQuantile = 0.95;

    public static Representation Represent(PeakMatrix matrix) =>
        new(IonImageRepresentation.Regular, matrix.PixelCount, () => NewEncoder(matrix));

    /// <summary>An encoder that clips each image at a multiple of one of its quantiles.</summary>
    public static ImageEncoder NewEncoder(PeakMatrix matrix, double quantile = ClipQuantile, double multiple = 1)
    {
        var reader = new ColumnReader(matrix);
        var scratch = new float[matrix.PixelCount];
        return (ion, image) => ImageScale.Clip(reader.Read(ion), quantile, multiple, image, scratch);
    }

    /// <summary>The mean of the ions' regular images, in which an empty or constant one counts as zeros.</summary>
    public static float[] Mean(PeakMatrix matrix, IReadOnlyList<int> ions)
    {
        var encode = NewEncoder(matrix);
        var image = new float[matrix.PixelCount];
        var mean = new double[matrix.PixelCount];
        foreach (var ion in ions)
        {
            if (encode(ion, image))
            {
                Vectors.AddScaled(mean, image, 1.0 / ions.Count);
            }
        }

        return Array.ConvertAll(mean, value => (float)value);
    }
}
