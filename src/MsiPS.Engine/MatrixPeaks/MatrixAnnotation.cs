using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks.Published;
using MsiPS.Engine.MatrixPeaks.Weighing;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Finds a matrix's clusters in a peak matrix.</summary>
internal static class MatrixAnnotation
{
    public static MatrixSearch Search(PeakMatrix matrix, MatrixChoice choice, MatrixSearchOptions options, Work work)
    {
        var search = Judge(matrix, choice.Name, choice.CandidatesFor(matrix, work), options, work);
        var present = search.Clusters.Count(cluster => cluster.IsPresent);
        work.Record("Rule", search.Rule);
        work.Record("Tolerance", search.Tolerance);
        work.Record("Candidates", search.Clusters.Count);
        work.Record("ClustersPresent", present);
        if (search.Clusters.Count == 0)
        {
            work.Warn(
                "NoMatrixCandidate",
                Invariant($"No cluster of {choice.Name} lies within the m/z {matrix.Mz[0]:F1} to {matrix.Mz[^1]:F1} of '{matrix.Name}'. ")
                + "Check -Size, and that -Adduct and -Charge suit the polarity.");
        }
        else if (present == 0)
        {
            work.Warn(
                "NoMatrixCluster",
                $"No cluster of {choice.Name} is present in '{matrix.Name}': {search.Clusters.Count(cluster => cluster.PeakCount > 0)} of "
                + $"{Prose.Count(search.Clusters.Count, "candidate")} match an ion within {search.Tolerance}. "
                + "Check -Matrix, -Polarity and the calibration, or loosen -Tolerance or "
                + $"{(search.Rule == MatrixRule.Published ? "-MinimumScore" : "-MaximumQValue")}. Find-MatrixCluster -All gives the reasons.");
        }

        return search;
    }

    public static MatrixSearch Judge(
        PeakMatrix matrix, string name, IReadOnlyList<MatrixCandidate> candidates, MatrixSearchOptions options, Work work) =>
        options.Rule == MatrixRule.Published
            ? PublishedRule.Search(matrix, name, candidates, options, work)
            : EvidenceRule.Search(matrix, name, candidates, options, work);
}
