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
    private const double LeastReliability = 0.25;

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
        int[] kept = [.. Enumerable.Range(0, images.Length)];
        var shares = Array.ConvertAll(images, image => image.PatternShare);
        if (isVouchedForByOthers)
        {
            shares = PartnerEvidence.Reliabilities(matrix, images, rows, work);
            kept = Array.FindAll(kept, i => shares[i] > 0);
            LimitToPatterns(rows, shares);
        }

        var reliabilities = Array.ConvertAll(shares, share => Math.Max(LeastReliability, share));
        var corrected = Array.ConvertAll(kept, i => Corrected(rows[i], reliabilities[i], kept, reliabilities));
        return new(images.At(kept), corrected, reliabilities.At(kept));
    }

    /// <summary>The table of some of the images.</summary>
    public PatternCorrelations Of(int[] members) =>
        new(Images.At(members), Array.ConvertAll(members, i => Rows[i].At(members)), Reliabilities.At(members));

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

    /// <summary>
    /// Without neighbours, the speckle that isotopes share cannot be subtracted, and would make a family of each weak
    /// compound. So no two images correlate more than their patterns can.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static void LimitToPatterns(float[][] rows, double[] patternShares)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            for (var j = 0; j < rows.Length; j++)
            {
                rows[i][j] = Math.Min(rows[i][j], (float)Math.Sqrt(patternShares[i] * patternShares[j]));
            }
        }
    }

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
