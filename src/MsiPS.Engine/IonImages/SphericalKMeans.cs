using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages;

/// <summary>k-means by angle (Dhillon and Modha 2001), from a given start. A faint image goes with its like.</summary>
internal static class SphericalKMeans
{
    /// <summary>From a good start, only a few border cases still move after this many.</summary>
    private const int MostIterations = 20;

    public static int[] Refine(float[][] unitVectors, int[] start, Work work)
    {
        var clusters = start;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var members = Enumerable.Range(0, clusters.Length).ToLookup(i => clusters[i], i => unitVectors[i]);
            int[] numbers = [.. members.Select(cluster => cluster.Key)];
            var centres = Array.ConvertAll(numbers, number => ImageScale.Sum([.. members[number]]));
            Array.ForEach(centres, centre => ImageScale.ToUnitLength(centre));

            var moved = new int[clusters.Length];
            work.For("Refining groups", moved.Length, i =>
            {
                var cosines = Array.ConvertAll(centres, centre => Sums.OfProducts(unitVectors[i], centre));
                moved[i] = numbers[Array.IndexOf(cosines, cosines.Max())];
            });

            var losesCluster = moved.Distinct().Count() < numbers.Length;
            if (losesCluster || moved.SequenceEqual(clusters))
            {
                break;
            }

            clusters = moved;
        }

        return clusters;
    }
}
