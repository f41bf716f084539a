using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>
/// The correlations that the patterned images would have without their noise (Spearman's correction for attenuation).
/// A weak and a strong ion of one pattern then have about 1, however speckled the weak one is.
/// </summary>
/// <param name="Images">The patterned images, or a sample of them.</param>
/// <param name="Rows">The correlation of each with each.</param>
/// <param name="Reliabilities">The share of each image's variance that is pattern.</param>
internal sealed record PatternCorrelations(JudgedImage[] Images, float[][] Rows, double[] Reliabilities)
{
    /// <summary>Time and memory grow with the square of this.</summary>
    private const int MostImages = 2000;

    /// <summary>Dividing by a smaller share would blow a faint image's errors up into a pattern of its own.</summary>
    public const double LeastReliability = 0.25;

    public static PatternCorrelations Measure(PeakMatrix matrix, JudgedImages judged, Work work)
    {
        var images = judged.All
            .Where(image => image.MayBePatterned)
            .OrderBy(image => RandomFor(matrix, image, SeededRandom.DefaultSeed).NextBits())
            .Take(MostImages)
            .ToArray();
        if (images.Length == 0)
        {
            return new([], [], []);
        }

        var rows = Array.ConvertAll(images, _ => new float[images.Length]);
        AddProducts(rows, Array.ConvertAll(images, image => image.Vector), sign: 1, work);
        if (judged.AreJudgedByNeighbours)
        {
            AddProducts(rows, Array.ConvertAll(images, image => image.Speckle), sign: -1, work);
        }

        var isVouchedForByOthers = !judged.AreJudgedByNeighbours && !JudgedImages.HasFewPixels(matrix);
        var reliabilities = isVouchedForByOthers
            ? PartnerEvidence.Reliabilities(images, rows, matrix.PixelCount, work)
            : Array.ConvertAll(images, image => Math.Max(LeastReliability, image.PatternShare));

        int[] kept = [.. Enumerable.Range(0, images.Length).Where(i => reliabilities[i] > 0)];
        var corrected = Array.ConvertAll(kept, i => Corrected(rows[i], reliabilities[i], kept, reliabilities));
        if (isVouchedForByOthers)
        {
            // Speckle that isotopes share could not be subtracted, and lifts their correlation above 1.
            corrected = Array.ConvertAll(corrected, row => Array.ConvertAll(row, value => Math.Min(1, value)));
        }

        return new(images.At(kept), corrected, reliabilities.At(kept));
    }

    /// <summary>Random numbers that go by the m/z, so that leaving out other ions does not change an ion's.</summary>
    public static SeededRandom RandomFor(PeakMatrix matrix, JudgedImage image, int seed) =>
        new(seed, BitConverter.DoubleToInt64Bits(matrix.Mz[image.Ion]));

    private static void AddProducts(float[][] rows, float[][] vectors, float sign, Work work) =>
        PairProducts.Visit(vectors, "Comparing images", work, [MethodImpl(Jit.Optimized)] (row, first, products) =>
        {
            var target = rows[row].AsSpan(first);
            for (var i = 0; i < products.Length; i++)
            {
                target[i] += sign * products[i];
            }
        });

    [MethodImpl(Jit.Optimized)]
    private static float[] Corrected(float[] row, double ownReliability, int[] kept, double[] reliabilities)
    {
        var corrected = new float[kept.Length];
        for (var i = 0; i < kept.Length; i++)
        {
            corrected[i] = (float)(row[kept[i]] / Math.Sqrt(ownReliability * reliabilities[kept[i]]));
        }

        return corrected;
    }
}
