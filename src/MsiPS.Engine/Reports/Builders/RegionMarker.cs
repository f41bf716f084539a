using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>An ion that is up in a region.</summary>
/// <param name="Rows">Those that say so, by scope.</param>
/// <param name="Lead">The region's mean over the largest mean of another region.</param>
internal sealed record RegionMarker(ILookup<KeyIonScope, KeyIon> Rows, double Lead)
{
    public KeyIon Row => Rows.First().First();

    /// <summary>What it is up against.</summary>
    public string Rivals => Rows.Contains(KeyIonScope.Absolute) ? "all others"
        : Rows.Contains(KeyIonScope.Pair) ? Prose.List(Rows[KeyIonScope.Pair].Select(row => row.Versus!), most: 3)
        : "the rest";

    /// <summary>
    /// A list for each region that has any. Ions that are strongest in the region come first: one that is up against a neighbour may be far
    /// stronger in a third region, and would be a poor picture of this one.
    /// </summary>
    public static List<List<RegionMarker>> Ranked(PeakMatrix matrix, Label label, IEnumerable<KeyIon> calls, Work work)
    {
        var up = calls.Where(row => row.Direction == KeyIonDirection.Up).ToList();
        var means = IonSummaries.By(matrix, label, [.. up.Select(row => row.Ion).Distinct()], work).ToLookup(mean => mean.Ions[0]);
        double LeadOf(int ion, string region) => means[ion].First(each => each.Region == region).Mean
            / means[ion].Where(each => each.Region != region).Max(each => each.Mean);

        return
        [
            .. up.GroupBy(row => row.Region).OrderBy(region => region.Key, NaturalOrder.Instance).Select(region => region
                .GroupBy(row => row.Ion)
                .Select(ion => new RegionMarker(ion.ToLookup(row => row.Scope), LeadOf(ion.Key, region.Key)))
                .OrderByDescending(marker => marker.Lead > 1)
                .ThenByDescending(marker => marker.Rows.Contains(KeyIonScope.Absolute))
                .ThenByDescending(marker => marker.Rows[KeyIonScope.Pair].Count())
                .ThenByDescending(marker => marker.Rows[KeyIonScope.Rest].Max(row => row.Auc))
                .ThenByDescending(marker => marker.Lead)
                .ThenBy(marker => marker.Row.NullFraction)
                .ToList()),
        ];
    }
}
