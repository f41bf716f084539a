namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// An ion that a better candidate explains is no evidence for another, nor is a likely cluster's ion for a decoy. Otherwise a decoy that
/// lands on a true cluster would count as a chance match, and one ion would vouch for every formula of its mass.
/// </summary>
internal static class Competition
{
    public static void Settle(IEnumerable<ClusterMatch> candidates, IEnumerable<ClusterMatch> decoys)
    {
        var owners = new Dictionary<int, ClusterMatch>();
        foreach (var match in candidates.OrderByDescending(match => match.LogOdds))
        {
            match.BeatenBy = owners.GetValueOrDefault(match.Ion);
            foreach (var ion in match.BeatenBy is null ? match.OwnIons : [])
            {
                owners.TryAdd(ion, match);
            }
        }

        foreach (var decoy in decoys)
        {
            decoy.BeatenBy = owners.TryGetValue(decoy.Ion, out var owner) && owner.LogOdds > Math.Min(decoy.LogOdds, 0) ? owner : null;
        }
    }
}
