using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes which peaks are only the MALDI matrix, and why.</summary>
internal static class ClusterWriter
{
    public static void Write(Html html, MatrixPeaksView view)
    {
        foreach (var search in view.Searches)
        {
            html.Finding(search.Present.Total > 0 ? SummarizePresence(search) : SummarizeAbsence(search));
            html.Hint($"{DescribeSearch(search)} {DescribeRule(search)}");
            html.Plots(search.Spectrum, search.Scores);
            WriteCards(html, "Present clusters", search.Present, "present clusters in detail");
            WriteCards(html, "Near misses", search.NearMisses, "near misses in detail");
            WriteTables(html, search);
        }

        if (view.Validation is { } validation)
        {
            WriteValidation(html, validation);
        }
    }

    private static string SummarizePresence(MatrixSearchView search)
    {
        static string IsOrAre(int count) => count == 1 ? "is" : "are";

        var count = search.Present.Total;
        var clusters = $"{Prose.Count(count, "cluster")} of {search.MatrixName} {IsOrAre(count)} present.";
        var matrixOnly = $"{Whole(search.MatrixOnlyIonCount)} of the {Prose.Count(search.IonCount, "ion")} "
            + $"{IsOrAre(search.MatrixOnlyIonCount)} only matrix";
        if (search.OverlappedIonCount == 0)
        {
            return $"{clusters} {matrixOnly}.";
        }

        var overlapped = Prose.Count(search.OverlappedIonCount, "more is", "more are");
        return $"{clusters} {matrixOnly}, and {overlapped} shared with another compound.";
    }

    private static string SummarizeAbsence(MatrixSearchView search)
    {
        var candidates = Prose.Count(search.CandidateCount, "candidate");
        var matches = search.Matched.Total == 0
            ? "none matches an ion"
            : $"{Whole(search.Matched.Total)} matched an ion but fell short";
        return $"No cluster of {search.MatrixName} is present. Of {candidates}, {matches}.";
    }

    private static string DescribeSearch(MatrixSearchView search)
    {
        var offset = search.OffsetPpm is { } ppm ? $", allowing for a mass offset of {Fixed(ppm, 1)} ppm" : "";
        return $"{Prose.Count(search.CandidateCount, "candidate")} were sought within {search.Tolerance}{offset}.";
    }

    private static string DescribeRule(MatrixSearchView search)
    {
        if (search.MaximumQValue is { } qValue)
        {
            return "The evidence rule weighs mass accuracy, isotope peaks and images against decoys, "
                + Invariant($"and accepts a cluster at a q-value of at most {qValue}.");
        }

        return "The published rule (Baquer 2020) accepts a cluster "
            + Invariant($"where S1 \u00D7 S2 is above {search.MinimumScore}.");
    }

    private static void WriteCards(Html html, string heading, Excerpt<ClusterCardView> cards, string pluralNoun)
    {
        if (cards.Total == 0)
        {
            return;
        }

        html.Heading(heading);
        html.NoteOmissions(cards, pluralNoun);
        foreach (var card in cards.Shown)
        {
            ClusterCardWriter.Write(html, card);
        }
    }

    private static void WriteTables(Html html, MatrixSearchView search)
    {
        html.Table(
            "Candidates that match an ion",
            search.Matched,
            ("Cluster", cluster => cluster.Name),
            ("m/z", cluster => Mz(cluster.Mz)),
            ("Present", cluster => YesNo(cluster.IsPresent)),
            ("Score", cluster => Fixed(cluster.Score, 3)),
            ("q", cluster => Fixed(cluster.QValue, 4)),
            ("Error (ppm)", cluster => Fixed(cluster.MassErrorPpm, 1)),
            ("S1", cluster => Fixed(cluster.SpectralScore, 2)),
            ("S2", cluster => Fixed(cluster.SpatialScore, 2)),
            ("Peaks", cluster => Whole(cluster.PeakCount)));
        html.Table(
            "Matrix ions",
            search.MatrixIons,
            ("m/z", ion => Mz(ion.Mz)),
            ("Status", ion => ion.Status.ToString()),
            ("Cluster", ion => ion.Cluster),
            ("Score", ion => Fixed(ion.Score, 3)));
    }

    private static void WriteValidation(Html html, ValidationView validation)
    {
        html.Heading("Validation");
        html.Finding(
            $"Against a list with {Prose.Count(validation.PresentCount, "present cluster")} "
            + $"and {Whole(validation.AbsentCount)} absent, the {validation.BestScore} score ranks best, "
            + $"with an area of {Fixed(validation.BestArea, 2)} under its precision-recall curve.");
        html.Plots(validation.Curves);
    }
}
