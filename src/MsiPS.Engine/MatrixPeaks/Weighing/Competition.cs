namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// A peak that a better candidate explains is no evidence for another, nor is a likely cluster's peak for a decoy.
/// Otherwise a decoy that lands on a true cluster would count as a chance match, and one peak would support every
/// formula of its mass.
/// </summary>
internal static class Competition
{
    public static void Settle(IEnumerable<ClusterMatch> candidates, IEnumerable<ClusterMatch> decoys)
    {
        var owners = new Dictionary<int, ClusterMatch>();
        foreach (var match in candidates.OrderByDescending(match => match.LogOdds))
        {
            match.BeatenBy = owners.GetValueOrDefault(match.Peak);
            if (match.BeatenBy is not null)
            {
                continue;
            }

            foreach (var peak in match.OwnPeaks)
            {
                owners.TryAdd(peak, match);
            }
        }

        foreach (var decoy in decoys)
        {
            var owner = owners.GetValueOrDefault(decoy.Peak);
            var isBeaten = owner is not null && owner.LogOdds > Math.Min(decoy.LogOdds, 0);
            decoy.BeatenBy = isBeaten ? owner : null;
        }
    }
}
