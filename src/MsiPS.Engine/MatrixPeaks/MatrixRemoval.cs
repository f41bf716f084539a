using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Drops the ions that are only matrix, and keeps those that another ion shares.</summary>
internal static class MatrixRemoval
{
    public static PeakMatrix OfPresent(MatrixSearch search, Work work) =>
        Remove(search.Source, search.Clusters.Where(cluster => cluster.IsPresent), work);

    /// <summary>Uses the rows that were found in this data set; where there are none, all of them, as from a blank slide.</summary>
    public static PeakMatrix OfChosen(PeakMatrix matrix, MatrixCluster[] clusters, Work work)
    {
        var own = Array.FindAll(clusters, cluster => cluster.Dataset == matrix.Name);
        var used = own.Length > 0 ? own : clusters;
        if (used.Where(cluster => !cluster.IsPresent && cluster.PeakCount > 0).Select(cluster => cluster.Name).ToList() is { Count: > 0 } doubtful)
        {
            work.Warn(
                "ClusterNotPresent",
                $"-Cluster holds {Prose.Count(doubtful.Count, "cluster")} that the rule did not accept, "
                + $"whose peaks are removed from '{matrix.Name}' too: "
                + $"{Prose.List(doubtful, 5)}. To keep them, leave -All out of Find-MatrixCluster.");
        }

        var result = Remove(matrix, used, work);
        if (result.IonCount == matrix.IonCount)
        {
            work.Warn(
                "NoMatrixPeakRemoved",
                $"No ion of '{matrix.Name}' is a clean peak of the {Prose.Count(used.Length, "cluster")} given. Search it with -Matrix.");
        }

        return result;
    }

    /// <summary>
    /// The ions of a matrix that a cleaned form of it has lost as matrix peaks, in any sample. A merge moves each m/z to
    /// its mean over the samples, so they are matched within the tolerance.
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

    private static PeakMatrix Remove(PeakMatrix matrix, IEnumerable<MatrixCluster> clusters, Work work)
    {
        var labelled = clusters.GroupBy(cluster => cluster.Source)
            .SelectMany(found => IonStatuses.BestClaims(found).Select(claim => (Ion: SameIon(found.Key, claim.Key, matrix), claim.Value.Peak.Status)))
            .Where(each => each.Ion >= 0)
            .ToLookup(each => each.Status, each => each.Ion);
        int[] overlapped = [.. labelled[MatrixPeakStatus.Overlapped].Distinct()];
        int[] removed = [.. labelled[MatrixPeakStatus.Matrix].Except(overlapped).OrderBy(ion => ion)];
        work.Record("IonsRemoved", removed.Length);
        work.Record("OverlappedKept", overlapped.Length);
        work.Record("RemovedMz", string.Join(" ", removed.Select(ion => Invariant($"{matrix.Mz[ion]:F4}"))));
        if (removed.Length == matrix.IonCount)
        {
            throw new MsiException(
                "OnlyMatrixPeaks",
                ErrorKind.InvalidOperation,
                $"Every ion of '{matrix.Name}' is a matrix peak, so none would be left. Get-MatrixPeak lists them.");
        }

        var cleaned = matrix.WithIons([.. matrix.AllIons().Except(removed)]);
        var removedMz = matrix.Data.Mz.At(removed);
        return cleaned.WithProvenance(cleaned.Provenance.WithEach(
            origin => origin with { RemovedMatrixMz = [.. origin.RemovedMatrixMz ?? [], .. removedMz] }));
    }

    /// <summary>
    /// The ion of the target that stands for one of the source, or -1. One that was dropped since must not pass its label to a neighbour.
    /// </summary>
    private static int SameIon(PeakMatrix source, int ion, PeakMatrix target)
    {
        var mz = source.Mz[ion];
        var nearest = MzSearch.Nearest(target.Data.Mz, mz);
        return Math.Abs(target.Mz[nearest] - mz) <= target.DaltonsAt(mz) && MzSearch.Nearest(source.Data.Mz, target.Mz[nearest]) == ion
            ? nearest
            : -1;
    }
}
