namespace MsiPS.Engine.Rendering.Report;

/// <summary>An ion that is up in a region, with all the rows that say so.</summary>
internal sealed class RegionMarker(IReadOnlyList<KeyIon> rows)
{
    private readonly ILookup<KeyIonScope, KeyIon> byScope = rows.ToLookup(row => row.Scope);

    public KeyIon Row => rows[0];

    /// <summary>What it is up against.</summary>
    public string Rivals => byScope.Contains(KeyIonScope.Absolute) ? "all others"
        : byScope.Contains(KeyIonScope.Pair) ? Prose.List(byScope[KeyIonScope.Pair].Select(row => row.Versus!), most: 3)
        : "the rest";

    /// <summary>First those that are up against the most regions, then by their contrast against the closest of these.</summary>
    public static List<RegionMarker> Ranked(IEnumerable<KeyIon> ofRegion) =>
    [
        .. ofRegion.Where(row => row.Direction == KeyIonDirection.Up)
            .GroupBy(row => row.Ion)
            .Select(ion => new RegionMarker([.. ion]))
            .OrderByDescending(marker => marker.byScope.Contains(KeyIonScope.Absolute))
            .ThenByDescending(marker => marker.byScope[KeyIonScope.Pair].Count())
            .ThenByDescending(
                marker => marker.byScope[KeyIonScope.Pair].Concat(marker.byScope[KeyIonScope.Absolute]).Min(row => row.Contrast))
            .ThenByDescending(marker => marker.byScope[KeyIonScope.Rest].Max(row => row.Auc))
            .ThenBy(marker => marker.Row.NullFraction),
    ];
}
