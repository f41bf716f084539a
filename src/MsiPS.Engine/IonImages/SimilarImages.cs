using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.IonImages;

/// <summary>Ranks ions by the cosine between their whole vectors and those of the ions that were asked about.</summary>
internal static class SimilarImages
{
    /// <summary>One pass over the matrix serves so many queries, whose vectors are held meanwhile.</summary>
    private const int QueriesPerPass = 32;

    public static IEnumerable<SimilarIonImage> Find(PeakMatrix matrix, int[] queries, Representation representation, int? most, Work work)
    {
        var encode = representation.NewEncoder();
        for (var first = 0; first < queries.Length; first += QueriesPerPass)
        {
            int[] ions = [.. queries.Skip(first).Take(QueriesPerPass)];
            var targets = Array.ConvertAll(ions, ion => UnitVector(matrix, ion, representation, encode));
            var cosines = new double[]?[matrix.IonCount];
            representation.Visit(matrix.IonCount, work, (ion, vector) =>
            {
                ImageScale.ToUnitLength(vector);
                cosines[ion] = Array.ConvertAll(targets, target => Math.Clamp(Sums.OfProducts(vector, target), -1, 1));
            });
            if (cosines.Count(each => each is not null) == 1)
            {
                work.Warn("NoOtherImages", $"'{matrix.Name}' has no other ion whose image shows anything. Select more ions.");
            }

            var rankings = ions.Select((query, i) => Ranked(matrix, query, ion => cosines[ion]?[i], representation.Kind));
            foreach (var row in rankings.SelectMany(ranking => ranking.Take(most ?? int.MaxValue)))
            {
                yield return row;
            }
        }
    }

    private static IEnumerable<SimilarIonImage> Ranked(
        PeakMatrix matrix, int query, Func<int, double?> cosineOf, IonImageRepresentation kind) =>
        Enumerable.Range(0, matrix.IonCount)
            .Where(ion => ion != query && cosineOf(ion) is not null)
            .OrderByDescending(cosineOf)
            .Select((ion, place) =>
                new SimilarIonImage(matrix, query, ion) { Similarity = cosineOf(ion)!.Value, Rank = place + 1, Representation = kind });

    private static float[] UnitVector(PeakMatrix matrix, int ion, Representation representation, ImageEncoder encode)
    {
        var vector = new float[representation.Length];
        return encode(ion, vector) && ImageScale.ToUnitLength(vector) > 0 ? vector : throw new MsiException(
            "IonImageEmpty",
            ErrorKind.InvalidArgument,
            Invariant($"The {representation.Kind} image of m/z {matrix.Mz[ion]:F4} in '{matrix.Name}' is empty or constant. ")
            + (representation.Kind == IonImageRepresentation.MedianThreshold
                ? "The median filter empties a sparse image: try -Representation Smoothed."
                : "Choose another ion."));
    }
}
