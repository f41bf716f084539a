using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks.Published;
using MsiPS.Engine.MatrixPeaks.Weighing;

namespace MsiPS.Engine.MatrixPeaks;

/// <summary>Finds the clusters of a MALDI or LDI matrix in a peak matrix.</summary>
internal static class MatrixAnnotation
{
    /// <summary>Judges every candidate of the chosen matrix, and warns where none is present.</summary>
    /// <remarks>Given a search that failed, <c>betterRemedy</c> may know which matrix is there instead.</remarks>
    public static MatrixSearch Search(
        PeakMatrix matrix,
        MatrixChoice choice,
        MatrixSearchOptions options,
        Work work,
        Func<MatrixSearch, string?>? betterRemedy = null)
    {
        var search = Judge(matrix, choice.Name, choice.CandidatesFor(matrix, work), options, work);

        var presentCount = search.Clusters.Count(cluster => cluster.IsPresent);
        work.Record("Rule", search.Rule);
        work.Record("Tolerance", search.Tolerance);
        work.Record("Candidates", search.Clusters.Count);
        work.Record("ClustersPresent", presentCount);

        if (search.Clusters.Count == 0)
        {
            WarnOfNoCandidate(matrix, choice.Name, betterRemedy?.Invoke(search), work);
        }
        else if (presentCount == 0)
        {
            WarnOfNoCluster(search, betterRemedy?.Invoke(search), work);
        }

        return search;
    }

    /// <summary>Judges the given candidates by the rule that the options name.</summary>
    public static MatrixSearch Judge(
        PeakMatrix matrix,
        string name,
        IReadOnlyList<MatrixCandidate> candidates,
        MatrixSearchOptions options,
        Work work) =>
        Judge(new SearchedSample(matrix, options, work), name, candidates, work);

    /// <summary>The same, for a caller who tries several matrices on one sample.</summary>
    public static MatrixSearch Judge(
        SearchedSample sample, string name, IReadOnlyList<MatrixCandidate> candidates, Work work)
    {
        return sample.Options.Rule == MatrixRule.Published
            ? PublishedRule.Search(sample.Matrix, name, candidates, sample.Options, work)
            : EvidenceRule.Search(sample, name, candidates, work);
    }

    private static void WarnOfNoCandidate(PeakMatrix matrix, string name, string? remedy, Work work)
    {
        var range = Invariant($"{matrix.Mz[0]:F1} to {matrix.Mz[^1]:F1}");
        work.Warn(
            "NoMatrixCandidate",
            $"No cluster of {name} lies within the m/z {range} of '{matrix.Name}'. "
            + (remedy ?? "Check -Size, and that -Adduct and -Charge suit the polarity."));
    }

    private static void WarnOfNoCluster(MatrixSearch search, string? remedy, Work work)
    {
        var matchedCount = search.Clusters.Count(cluster => cluster.PeakCount > 0);
        var candidates = Prose.Count(search.Clusters.Count, "candidate");
        var threshold = search.Rule == MatrixRule.Published ? "-MinimumScore" : "-MaximumQValue";
        remedy ??= $"Check -Matrix, -Polarity and the calibration, or loosen -Tolerance or {threshold}. "
            + "Find-MatrixCluster -All gives the reasons.";
        work.Warn(
            "NoMatrixCluster",
            $"No cluster of {search.MatrixName} is present in '{search.Source.Name}': "
            + Invariant($"{matchedCount} of {candidates} match an ion within {search.Tolerance}. ")
            + remedy);
    }
}
