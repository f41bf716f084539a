namespace MsiPS.Engine.MatrixPeaks;

/// <summary>A cluster's peak that was matched to an ion, or to the ion's twin or parent.</summary>
internal readonly record struct IonClaim(int Ion, MatrixCluster Cluster, ClusterPeak Peak);

/// <summary>Gives each ion the status that its best cluster gives it.</summary>
internal static class IonStatuses
{
    public static MatrixPeak[] Assign(MatrixSearch search)
    {
        var accepted = BestClaims(search.Clusters.Where(cluster => cluster.IsPresent));
        var rejected = BestClaims(search.Clusters.Where(cluster => !cluster.IsPresent));
        return [.. Enumerable.Range(0, search.Source.IonCount).Select(Row)];

        MatrixPeak Row(int ion)
        {
            if (accepted.TryGetValue(ion, out var claim))
            {
                return new MatrixPeak(search, ion)
                {
                    Status = claim.Peak.Status,
                    Candidate = claim.Cluster,
                    Reason = Explain(claim),
                };
            }

            if (rejected.TryGetValue(ion, out claim))
            {
                return new MatrixPeak(search, ion) { Candidate = claim.Cluster, Reason = Explain(claim) };
            }

            var reason = search.MatrixName.Length == 0
                ? "The data support no matrix preset."
                : $"It matches no cluster of {search.MatrixName} within {search.Tolerance}.";
            return new MatrixPeak(search, ion) { Reason = reason };
        }
    }

    /// <summary>For each matched ion, the claim that explains all of it, or else the one with the best score.</summary>
    public static Dictionary<int, IonClaim> BestClaims(IEnumerable<MatrixCluster> clusters)
    {
        var claims =
            from cluster in clusters
            from peak in cluster.Peaks
            where peak.Ion is not null
            from ion in peak.Companions.Prepend(peak.Ion!.Value)
            select new IonClaim(ion, cluster, peak);
        return claims
            .OrderByDescending(ExplainsWholeIon)
            .ThenByDescending(claim => claim.Cluster.Strength)
            .DistinctBy(claim => claim.Ion)
            .ToDictionary(claim => claim.Ion);
    }

    /// <summary>
    /// Only the evidence rule can tell. There a peak is overlapped when it is too strong for its cluster, so one that
    /// is not overlapped accounts for the ion's whole intensity.
    /// </summary>
    private static bool ExplainsWholeIon(IonClaim claim) =>
        claim.Cluster is { Rule: MatrixRule.Evidence, IsPresent: true } && claim.Peak.Status == MatrixPeakStatus.Matrix;

    private static string Explain(IonClaim claim)
    {
        var (ion, cluster, peak) = claim;
        var subject = ion == peak.Ion
            ? "It"
            : Invariant($"It is a twin or a side lobe of m/z {cluster.Source.Mz[peak.Ion!.Value]:F4}, which");
        var match = subject
            + Invariant($" matches the {100 * peak.Abundance:0.#}% peak of {cluster.Name} at m/z {peak.Mz:F4}");
        if (!cluster.IsPresent)
        {
            return $"{match}, but that cluster is not accepted. {cluster.Reason}";
        }

        if (peak.Status == MatrixPeakStatus.Overlapped)
        {
            return $"{match}, but another ion shares it. {cluster.Reason}";
        }

        return $"{match}. {cluster.Reason}";
    }
}
