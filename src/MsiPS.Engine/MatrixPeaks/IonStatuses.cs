namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Gives each ion the status that its best cluster gives it.</summary>
internal static class IonStatuses
{
    public static MatrixPeak[] Assign(MatrixSearch search)
    {
        var claims = BestClaims(search.Clusters.Where(cluster => cluster.IsPresent));
        var nearMisses = BestClaims(search.Clusters.Where(cluster => !cluster.IsPresent));
        return [.. Enumerable.Range(0, search.Source.IonCount).Select(Row)];

        MatrixPeak Row(int ion) =>
            claims.TryGetValue(ion, out var claim)
                ? new(search, ion) { Status = claim.Peak.Status, Candidate = claim.Cluster, Reason = Reason(claim) }
            : nearMisses.TryGetValue(ion, out claim) ? new(search, ion) { Candidate = claim.Cluster, Reason = Reason(claim) }
            : new(search, ion) { Reason = $"It matches no cluster of {search.MatrixName} within {search.Tolerance}." };
    }

    /// <summary>
    /// The best score wins an ion. Under the evidence rule a peak is overlapped when it is too strong for its cluster, so there another
    /// cluster that explains all of it comes first.
    /// </summary>
    public static Dictionary<int, (MatrixCluster Cluster, ClusterPeak Peak)> BestClaims(IEnumerable<MatrixCluster> clusters) => clusters
        .SelectMany(cluster => cluster.Peaks.Where(peak => peak.Ion is not null).Select(peak => (Cluster: cluster, Peak: peak)))
        .OrderByDescending(claim => claim.Cluster is { Rule: MatrixRule.Evidence, IsPresent: true } && claim.Peak.Status == MatrixPeakStatus.Matrix)
        .ThenByDescending(claim => claim.Cluster.Strength)
        .GroupBy(claim => claim.Peak.Ion!.Value)
        .ToDictionary(claims => claims.Key, claims => claims.First());

    private static string Reason((MatrixCluster Cluster, ClusterPeak Peak) claim)
    {
        var verdict = !claim.Cluster.IsPresent ? ", but that cluster is not accepted"
            : claim.Peak.Status == MatrixPeakStatus.Overlapped ? ", but another ion shares it"
            : "";
        return Invariant($"It matches the {100 * claim.Peak.Abundance:0.#}% peak of {claim.Cluster.Name} at m/z {claim.Peak.Mz:F4}{verdict}. ")
            + claim.Cluster.Reason;
    }
}
