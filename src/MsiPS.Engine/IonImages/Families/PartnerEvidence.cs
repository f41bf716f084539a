using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>Where pixels have no neighbours, only other ions can vouch for an image's pattern.</summary>
internal static class PartnerEvidence
{
    /// <summary>An ion's two nearest may be its isotopes, which share even its noise.</summary>
    private const int PartnerRank = 3;

    /// <summary>A strong compound shows up to this many peaks after its first, known by their spacing.</summary>
    private const int MostIsotopes = 6;

    /// <summary>In Da. Wide enough for sulphur and chlorine; few unrelated ions fall within it.</summary>
    private const double SpacingTolerance = 0.03;

    /// <summary>A shorter list could not fill three families of four, so the nearest partner must do.</summary>
    private const int ShortList = 12;

    /// <summary>One bright pixel that two images of m share adds 1 / m to their correlation. Two are allowed.</summary>
    private const double CoincidenceAllowance = 2;

    /// <summary>Less than this of a unit variance is rounding, and is not divided by.</summary>
    private const double LeastVariance = 1e-4;

    /// <summary>The share of each image's variance that is pattern; 0 where shuffled images would do as well.</summary>
    public static double[] Reliabilities(PeakMatrix matrix, JudgedImage[] images, float[][] correlations, Work work)
    {
        var rank = images.Length < ShortList ? 1 : PartnerRank;
        var partners = new int[images.Length];
        var mz = Array.ConvertAll(images, image => matrix.Mz[image.Ion]);
        work.For("Finding partners", images.Length, i => partners[i] = Partner(i, correlations[i], rank, mz));

        // Fisher's z, over all pairs and both signs.
        var z = -Normal.InvCDF(0, 1, ShuffledImages.FalseAlarmRate / images.Length / images.Length);
        var chance = Math.Tanh(z / Math.Sqrt(matrix.PixelCount - 3));

        double Limit(int i, int j) =>
            chance + (CoincidenceAllowance / Math.Sqrt(images[i].EffectivePixels * images[j].EffectivePixels));
        if (images.Length >= ShortList && !ShareMoreThanBrightness(correlations, Limit))
        {
            return new double[images.Length];
        }

        double WithPartner(int i) => Math.Abs(correlations[i][partners[i]]);
        double Reliability(int i)
        {
            if (WithPartner(i) <= Limit(i, partners[i]))
            {
                return 0;
            }

            // Within a family, r² is the product of two reliabilities, and the partner's is about its own best r.
            var reliability = Math.Pow(WithPartner(i), 2) / WithPartner(partners[i]);
            return Math.Min(1, reliability);
        }

        return [.. Enumerable.Range(0, images.Length).Select(Reliability)];
    }

    /// <summary>Whether any image keeps enough partners once the mean of all images is partialled out.</summary>
    private static bool ShareMoreThanBrightness(float[][] correlations, Func<int, int, double> limit)
    {
        var products = Array.ConvertAll(correlations, row => Sums.Total(row) / row.Length);
        var lengthOfMean = Math.Sqrt(Math.Max(LeastVariance, products.Average()));
        var withMean = Array.ConvertAll(products, product => product / lengthOfMean);
        var remainders = Array.ConvertAll(withMean, r => Math.Sqrt(Math.Max(LeastVariance, 1 - (r * r))));

        double Partial(int i, int j) =>
            (correlations[i][j] - (withMean[i] * withMean[j])) / (remainders[i] * remainders[j]);
        var images = Enumerable.Range(0, correlations.Length);
        return images.Any(i => images.Count(j => j != i && Partial(i, j) > limit(i, j)) >= PartnerRank);
    }

    /// <summary>
    /// The other image with the strongest correlation of this rank, or of the first after it at which not all are its
    /// isotopes. It is the image itself if that is alone.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    private static int Partner(int image, float[] correlations, int rank, double[] mz)
    {
        var strengths = Array.ConvertAll(correlations, Math.Abs);
        var partner = image;
        var hasOnlyIsotopes = true;
        for (var place = 0; place < rank || (hasOnlyIsotopes && place < strengths.Length - 1); place++)
        {
            strengths[partner] = -1;
            for (var other = 0; other < strengths.Length; other++)
            {
                partner = strengths[other] > strengths[partner] ? other : partner;
            }

            hasOnlyIsotopes &= IsIsotopeSpacing(Math.Abs(mz[partner] - mz[image]));
        }

        return partner;
    }

    private static bool IsIsotopeSpacing(double distance)
    {
        var steps = Math.Round(distance / Elements.Carbon13Step);
        return steps <= MostIsotopes && Math.Abs(distance - (steps * Elements.Carbon13Step)) <= SpacingTolerance;
    }
}
