using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages;

/// <summary>Ranks ions by the cosine between their whole vectors and those of the ions that were asked about.</summary>
internal static class SimilarImages
{
    /// <summary>More queries in a pass read the matrix less often, but their vectors are all held meanwhile.</summary>
    private const int QueriesPerPass = 32;

    /// <param name="matrix">Holds the queries and the ions to rank.</param>
    /// <param name="queries">The ions to compare with. Each gets a ranking of its own.</param>
    /// <param name="representation">Turns the images into vectors.</param>
    /// <param name="most">The length of each ranking; null for all ions.</param>
    /// <param name="work">Cancellation, progress and warnings.</param>
    public static IEnumerable<SimilarIonImage> Find(
        PeakMatrix matrix, int[] queries, Representation representation, int? most, Work work)
    {
        var encode = representation.NewEncoder();
        for (var first = 0; first < queries.Length; first += QueriesPerPass)
        {
            int[] ions = [.. queries.Skip(first).Take(QueriesPerPass)];
            var queryVectors = Array.ConvertAll(ions, ion => UnitVector(matrix, ion, representation, encode));
            var cosines = Cosines(matrix, queryVectors, representation, work);

            var rankings = ions.Select((query, i) => Rank(matrix, query, ion => cosines[ion]?[i], representation.Kind));
            foreach (var row in rankings.SelectMany(ranking => ranking.Take(most ?? int.MaxValue)))
            {
                yield return row;
            }
        }
    }

    /// <summary>For each ion, its cosine with each query; null for an image that is empty or constant.</summary>
    private static double[]?[] Cosines(
        PeakMatrix matrix, float[][] queryVectors, Representation representation, Work work)
    {
        var cosines = new double[]?[matrix.IonCount];
        representation.Visit(matrix.IonCount, work, (ion, vector) =>
        {
            ImageScale.ToUnitLength(vector);
            cosines[ion] = Array.ConvertAll(queryVectors, query => Math.Clamp(Sums.OfProducts(vector, query), -1, 1));
        });

        if (cosines.Count(ofIon => ofIon is not null) == 1)
        {
            work.Warn(
                "NoOtherImages", $"'{matrix.Name}' has no other ion whose image shows anything. Select more ions.");
        }

        return cosines;
    }

    private static IEnumerable<SimilarIonImage> Rank(
        PeakMatrix matrix, int query, Func<int, double?> cosineOf, IonImageRepresentation kind)
    {
        var others = Enumerable.Range(0, matrix.IonCount).Where(ion => ion != query && cosineOf(ion) is not null);
        return others.OrderByDescending(cosineOf).Select((ion, place) => new SimilarIonImage(matrix, query, ion)
        {
            Similarity = cosineOf(ion)!.Value,
            Rank = place + 1,
            Representation = kind,
        });
    }

    private static float[] UnitVector(PeakMatrix matrix, int ion, Representation representation, ImageEncoder encode)
    {
        var vector = new float[representation.Length];
        if (encode(ion, vector) && ImageScale.ToUnitLength(vector) > 0)
        {
            return vector;
        }

        var image = Invariant($"{representation.Kind} image of m/z {matrix.Mz[ion]:F4} in '{matrix.Name}'");
        var remedy = representation.Kind == IonImageRepresentation.MedianThreshold
            ? "The median filter empties a sparse image: try -Representation Smoothed."
            : "Choose another ion.";
        throw new MsiException(
            "IonImageEmpty", ErrorKind.InvalidArgument, $"The {image} is empty or constant. {remedy}");
    }
}
