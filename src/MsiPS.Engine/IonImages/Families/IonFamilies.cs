using MathNet.Numerics.Distributions;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Clustering;

namespace MsiPS.Engine.IonImages.Families;

/// <summary>The families of ions whose patterns beat shuffled pixels, and differ from each other.</summary>
/// <param name="Count">Zero where no image shows a pattern.</param>
/// <param name="FamilyOfIon">From 0, or <see cref="Dbscan.Noise"/> for an ion without a pattern.</param>
internal sealed record IonFamilies(int Count, int[] FamilyOfIon)
{
    /// <summary>The share of the patternless ions that may join a family by chance.</summary>
    private const double FalseJoinRate = 0.01;

    public static IonFamilies Find(PeakMatrix matrix, JudgedImages judged, Work work)
    {
        int[] familyOfIon = [.. Enumerable.Repeat(Dbscan.Noise, matrix.IonCount)];
        var table = PatternCorrelations.Measure(matrix, judged, work);
        if (table.Images.Length == 0)
        {
            return new IonFamilies(0, familyOfIon);
        }

        var founders = Founders.Find(matrix, table, looksWithinFamilies: judged.AreJudgedByNeighbours, work);
        var patterns = Array.ConvertAll(founders, Pattern.MeanOf);

        var vouchedFor = table.Images.Select(image => image.Ion).ToHashSet();
        var leastZ = -Normal.InvCDF(0, 1, FalseJoinRate / founders.Length);
        work.For("Matching ions to patterns", judged.All.Length, i =>
        {
            var image = judged.All[i];
            var products = Array.ConvertAll(patterns, pattern => pattern.ProductWith(image));
            var best = products.Max();

            // An image too faint to show a pattern alone may still follow a known one.
            var isPatterned = judged.AreJudgedByNeighbours ? image.MayBePatterned : vouchedFor.Contains(image.Ion);
            if (isPatterned || best > leastZ * image.ChanceProduct)
            {
                familyOfIon[image.Ion] = Array.IndexOf(products, best);
            }
        });

        for (var family = 0; family < founders.Length; family++)
        {
            foreach (var founder in founders[family])
            {
                familyOfIon[founder.Ion] = family;
            }
        }

        return new IonFamilies(founders.Length, familyOfIon);
    }

    /// <summary>The mean of some images, scaled so that its vector has unit length.</summary>
    private sealed record Pattern(float[] Vector, float[] Speckle)
    {
        public static Pattern MeanOf(JudgedImage[] images)
        {
            var vector = ImageScale.Sum(Array.ConvertAll(images, image => image.Vector));
            var speckle = ImageScale.Sum(Array.ConvertAll(images, image => image.Speckle));
            var length = ImageScale.ToUnitLength(vector);
            ImageScale.Multiply(speckle, length > 0 ? 1 / length : 0);
            return new Pattern(vector, speckle);
        }

        /// <summary>Less what it would be with the pixels shuffled.</summary>
        public double ProductWith(JudgedImage image) =>
            Sums.OfProducts(image.Vector, Vector) - Sums.OfProducts(image.Speckle, Speckle);
    }
}
