using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>An ion that is up in a region.</summary>
/// <param name="Calls">The rows that say so, by scope.</param>
/// <param name="Enrichment">The region's mean over the largest mean of another region.</param>
internal sealed record RegionMarker(ILookup<KeyIonScope, KeyIon> Calls, double Enrichment)
{
    /// <summary>More names would not fit over a small picture.</summary>
    private const int MostNamedRivals = 3;

    public KeyIon FirstCall => Calls.First().First();

    /// <summary>A list for each region that has any marker, with its best marker first.</summary>
    public static List<List<RegionMarker>> RankByRegion(
        PeakMatrix matrix, Label label, IEnumerable<KeyIon> calls, Work work)
    {
        var upCalls = calls.Where(row => row.Direction == KeyIonDirection.Up).ToList();
        int[] ions = [.. upCalls.Select(row => row.Ion).Distinct()];
        var meansByIon = IonSummaries.By(matrix, label, ions, work).ToLookup(summary => summary.Ions[0]);

        RegionMarker Create(string region, IGrouping<int, KeyIon> callsOfIon)
        {
            var means = meansByIon[callsOfIon.Key];
            var ownMean = means.First(summary => summary.Region == region).Mean;
            var largestOtherMean = means.Where(summary => summary.Region != region).Max(summary => summary.Mean);
            return new(callsOfIon.ToLookup(row => row.Scope), ownMean / largestOtherMean);
        }

        return upCalls
            .GroupBy(row => row.Region)
            .OrderBy(region => region.Key, NaturalOrder.Instance)
            .Select(region => BestFirst(region.GroupBy(row => row.Ion).Select(ion => Create(region.Key, ion))))
            .ToList();
    }

    /// <summary>What it is up against, as in a sentence.</summary>
    public string DescribeRivals()
    {
        if (Calls.Contains(KeyIonScope.Absolute))
        {
            return "all others";
        }

        if (Calls.Contains(KeyIonScope.Pair))
        {
            return Prose.List(Calls[KeyIonScope.Pair].Select(row => row.Versus!), MostNamedRivals);
        }

        return "the rest";
    }

    /// <summary>
    /// Ions that are strongest in the region come first: one that is up against a neighbour may be far stronger in a
    /// third region, and would be a poor picture of this one.
    /// </summary>
    private static List<RegionMarker> BestFirst(IEnumerable<RegionMarker> markers) => markers
        .OrderByDescending(marker => marker.Enrichment > 1)
        .ThenByDescending(marker => marker.Calls.Contains(KeyIonScope.Absolute))
        .ThenByDescending(marker => marker.Calls[KeyIonScope.Pair].Count())
        .ThenByDescending(marker => marker.Calls[KeyIonScope.Rest].Max(row => row.Auc))
        .ThenByDescending(marker => marker.Enrichment)
        .ThenBy(marker => marker.FirstCall.NullFraction)
        .ToList();
}
