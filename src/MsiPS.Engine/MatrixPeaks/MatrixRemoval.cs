using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Drops the ions that are only matrix, and keeps those that another ion shares.</summary>
internal static class MatrixRemoval
{
    /// <summary>A warning names this many clusters, which keeps it to a few lines.</summary>
    private const int MostNamesInWarning = 5;

    /// <summary>Removes the clusters that the search accepted.</summary>
    public static PeakMatrix RemovePresent(MatrixSearch search, Work work) =>
        Remove(search.Source, search.Clusters.Where(cluster => cluster.IsPresent), adducts: [], work);

    /// <summary>The same, and the sample's ions that carry a molecule of the matrix.</summary>
    public static PeakMatrix RemoveWithAdducts(MatrixSearch search, Work work)
    {
        var coating = search.MatrixName.Length > 0 ? MatrixPresets.Resolve(search.MatrixName) : null;
        int[] adducts = [.. IonFamilies.AdductIons(IonFamilies.Find(search.Source, work, coating))];
        work.Record("AdductIons", adducts.Length);
        return Remove(search.Source, search.Clusters.Where(cluster => cluster.IsPresent), adducts, work);
    }

    /// <summary>
    /// Removes the clusters that were found in this data set; where there are none, all of them, as from a blank slide.
    /// </summary>
    public static PeakMatrix RemoveChosen(PeakMatrix matrix, MatrixCluster[] clusters, Work work)
    {
        var own = Array.FindAll(clusters, cluster => cluster.Dataset == matrix.Name);
        var used = own.Length > 0 ? own : clusters;
        WarnOfRejected(matrix, used, work);

        var cleaned = Remove(matrix, used, adducts: [], work);
        if (cleaned.IonCount == matrix.IonCount)
        {
            work.Warn(
                "NoMatrixPeakRemoved",
                $"No ion of '{matrix.Name}' is a clean peak of the {Prose.Count(used.Length, "cluster")} given. "
                + "Search it with -Matrix.");
        }

        return cleaned;
    }

    /// <summary>
    /// The ions of a matrix that a cleaned form of it has lost as matrix peaks, in any sample. A merge moves each m/z
    /// to its mean over the samples, so they are matched within the tolerance.
    /// </summary>
    public static int[] IonsRemoved(PeakMatrix uncleaned, PeakMatrix cleaned)
    {
        var ions = new SortedSet<int>();
        var origins = cleaned.Provenance.OriginsOf(cleaned.Samples?.Values ?? []);
        foreach (var mz in origins.SelectMany(origin => origin.RemovedMatrixMz ?? []))
        {
            var nearest = MzSearch.Nearest(uncleaned.Data.Mz, mz);
            if (Math.Abs(uncleaned.Mz[nearest] - mz) <= Math.Max(uncleaned.DaltonsAt(mz), cleaned.DaltonsAt(mz)))
            {
                ions.Add(nearest);
            }
        }

        return [.. ions];
    }

    private static void WarnOfRejected(PeakMatrix matrix, MatrixCluster[] clusters, Work work)
    {
        var rejected = clusters
            .Where(cluster => !cluster.IsPresent && cluster.PeakCount > 0)
            .Select(cluster => cluster.Name)
            .ToList();
        if (rejected.Count > 0)
        {
            work.Warn(
                "ClusterNotPresent",
                $"-Cluster holds {Prose.Count(rejected.Count, "cluster")} that the rule did not accept, "
                + $"whose peaks are removed from '{matrix.Name}' too: {Prose.List(rejected, MostNamesInWarning)}. "
                + "To keep them, leave -All out of Find-MatrixCluster.");
        }
    }

    private static PeakMatrix Remove(PeakMatrix matrix, IEnumerable<MatrixCluster> clusters, int[] adducts, Work work)
    {
        // Searches of several data sets may disagree on an ion. One that any of them calls overlapped stays.
        var ionsByStatus = StatusesIn(matrix, clusters).ToLookup(claim => claim.Status, claim => claim.Ion);
        int[] overlapped = [.. ionsByStatus[MatrixPeakStatus.Overlapped].Distinct()];
        int[] removed = [.. ionsByStatus[MatrixPeakStatus.Matrix].Concat(adducts).Except(overlapped).Order()];
        var removedMz = matrix.Data.Mz.At(removed);

        work.Record("IonsRemoved", removed.Length);
        work.Record("OverlappedKept", overlapped.Length);
        work.Record("RemovedMz", string.Join(" ", removedMz.Select(mz => Invariant($"{mz:F4}"))));
        if (removed.Length == matrix.IonCount)
        {
            throw new MsiException(
                "OnlyMatrixPeaks",
                ErrorKind.InvalidOperation,
                $"Every ion of '{matrix.Name}' is a matrix peak, so none would be left. Get-MatrixPeak lists them.");
        }

        var data = matrix.Data with { RemovedColumns = AsAcquired.RemovedWith(matrix, removed, work) };
        var cleaned = new PeakMatrix(data).WithIons([.. matrix.AllIons().Except(removed)]);
        return cleaned.WithProvenance(cleaned.Provenance.WithEach(
            origin => origin with { RemovedMatrixMz = [.. origin.RemovedMatrixMz ?? [], .. removedMz] }));
    }

    /// <summary>The statuses that clusters give to a matrix's ions, whichever matrix they were found in.</summary>
    private static IEnumerable<(int Ion, MatrixPeakStatus Status)> StatusesIn(
        PeakMatrix target, IEnumerable<MatrixCluster> clusters)
    {
        foreach (var clustersOfSource in clusters.GroupBy(cluster => cluster.Source))
        {
            foreach (var claim in IonStatuses.BestClaims(clustersOfSource).Values)
            {
                if (CorrespondingIon(clustersOfSource.Key, claim.Ion, target) is { } ion)
                {
                    yield return (ion, claim.Peak.Status);
                }
            }
        }
    }

    /// <summary>
    /// The ion of the target that stands for one of the source. Each must be the other's nearest, so that an ion that
    /// was dropped since does not pass its status to a neighbour.
    /// </summary>
    private static int? CorrespondingIon(PeakMatrix source, int ion, PeakMatrix target)
    {
        var mz = source.Mz[ion];
        var nearest = MzSearch.Nearest(target.Data.Mz, mz);
        var isWithinTolerance = Math.Abs(target.Mz[nearest] - mz) <= target.DaltonsAt(mz);
        var isMutual = MzSearch.Nearest(source.Data.Mz, target.Mz[nearest]) == ion;
        return isWithinTolerance && isMutual ? nearest : null;
    }
}
