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
    /// <summary>
    /// Where patterns shade into one another, a tree hangs on near ties. The count is therefore the mean over this many
    /// trees, each with other random weights.
    /// </summary>
    private const int TreeCount = 16;

    /// <summary>Each random weight is between 1 and this.</summary>
    private const double WeightRange = 10;

    /// <summary>A section holds a few dozen patterns, and more could not be shown.</summary>
    private const int LargestCount = 50;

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

        var weights = Array.ConvertAll(table.Reliabilities, reliability => reliability * reliability);
        var count = CountFamilies(matrix, table, weights, work);
        var founders = new FamilyTree(table.Rows, weights, work).Cut(count).Select(table.Images.At).ToArray();
        var patterns = Array.ConvertAll(founders, Pattern.MeanOf);

        var vouchedFor = table.Images.Select(image => image.Ion).ToHashSet();
        var leastZ = -Normal.InvCDF(0, 1, FalseJoinRate / count);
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

    private static int CountFamilies(PeakMatrix matrix, PatternCorrelations table, double[] weights, Work work)
    {
        var counts = new double[TreeCount];
        work.For("Counting patterns", TreeCount, tree =>
        {
            var randoms = table.Images.Select(image => PatternCorrelations.RandomFor(matrix, image, seed: -tree));
            var varied = weights.Zip(randoms, (weight, random) => weight * random.LogBetween(1, WeightRange));
            counts[tree] = new FamilyTree(table.Rows, [.. varied], work).FamilyCount;
        });

        work.Record("PatternCount", Math.Round(counts.Average(), 1));
        return Math.Min(LargestCount, (int)Math.Round(counts.Average()));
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
