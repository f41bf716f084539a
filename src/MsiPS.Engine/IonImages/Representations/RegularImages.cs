using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Regular ion images (Zhang et al. 2021): clipped above the 95th percentile, and scaled from 0 to 1.</summary>
internal static class RegularImages
{
    private const double ClipQuantile = 0.95;

    public static Representation Represent(PeakMatrix matrix) => new(IonImageRepresentation.Regular, matrix.PixelCount, () => Clipper(matrix));

    public static ImageEncoder Clipper(PeakMatrix matrix, double quantile = ClipQuantile, double multiple = 1)
    {
        var (reader, scratch) = (new ColumnReader(matrix), new float[matrix.PixelCount]);
        return (ion, image) => ImageScale.Clip(reader.Read(ion), quantile, multiple, image, scratch);
    }

    /// <summary>A group's picture. An empty or constant image counts as zeros.</summary>
    public static float[] Mean(PeakMatrix matrix, IReadOnlyList<int> ions)
    {
        var (encode, image, mean) = (Clipper(matrix), new float[matrix.PixelCount], new double[matrix.PixelCount]);
        foreach (var ion in ions)
        {
            Vectors.AddScaled(mean, encode(ion, image) ? image : [], 1.0 / ions.Count);
        }

        return Array.ConvertAll(mean, value => (float)value);
    }
}
