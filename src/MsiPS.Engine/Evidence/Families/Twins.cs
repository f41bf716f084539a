using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>Finds the peaks that stand in several columns. Of each, the strongest column is no twin.</summary>
internal static class Twins
{
    /// <summary>For each ion, its link to its peak's strongest column, or null.</summary>
    public static FamilyLink?[] Find(SampledIons sample, Work work)
    {
        var claims = RepeatedColumns.Find(sample, work);
        AdjacentBins.AddTo(claims, sample, work);
        SplitColumns.AddTo(claims, sample, work);

        var links = new FamilyLink?[claims.Length];
        var twins = sample.Source.AllIons().Where(ion => claims[ion] is not null);
        foreach (var peak in twins.GroupBy(ion => StrongestColumn(ion, claims)))
        {
            var strongest = peak.Key;
            var joined = sample.Images[strongest].ToArray();
            foreach (var twin in peak)
            {
                Overlap.Join(joined, sample.Images[twin]);
            }

            var shareOnlyInTwins = 1 - Share(sample.Totals[strongest], Sums.Total(joined));
            foreach (var twin in peak)
            {
                var ratio = Share(sample.Totals[twin], sample.Totals[strongest]);
                var correlation = Sums.Pearson(sample.Images[twin], sample.Images[strongest]);
                var distance = sample.Source.Mz[twin] - sample.Source.Mz[strongest];
                links[twin] = new(IonRole.Twin, strongest, claims[twin]!.Evidence, ratio, correlation, distance)
                {
                    ShareOnlyInTwins = shareOnlyInTwins,
                };
            }
        }

        return links;
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 1;

    private static int StrongestColumn(int ion, TwinClaim?[] claims)
    {
        while (claims[ion] is { } claim)
        {
            ion = claim.Stronger;
        }

        return ion;
    }
}
