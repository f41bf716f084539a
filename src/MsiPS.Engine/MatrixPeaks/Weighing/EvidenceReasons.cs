namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Puts a match's evidence into words that can be checked against the spectrum and the images.</summary>
internal sealed class EvidenceReasons(MatrixSearch search, SearchedIons list, MassModel masses, ClusterPattern[] patterns, FamilyImages? images)
{
    public string Unmatched { get; } = $"No ion lies within {search.Tolerance} of its strong peaks"
        + (search.OffsetPpm == 0 ? "." : Invariant($", allowing for an offset of {search.OffsetPpm:+0.0;-0.0;0.0} ppm."));

    public string Explain(ClusterMatch match, QValue? q, bool isUnlikeFamily, bool isReferenceShared)
    {
        var reference = Array.FindIndex(match.Findings, peak => peak.Finding == Finding.Reference);
        string?[] sentences =
        [
            Mass(match, reference),
            Isotopes(match, reference),
            match.ForeignPartner is { } partner
                ? Invariant($"With m/z {list.Mz[partner]:F4} it looks like a carbon isotope pair of another compound.")
                : null,
            isReferenceShared
                ? $"So {(match.IsPulled ? "large a mass error" : "weak an isotope peak")} means that another ion shares the strongest peak." : null,
            Image(match),
            isUnlikeFamily ? "Clusters of its kind are far more alike, so another ion seems to share its peaks." : null,
            q is { } counts ? Chance(counts) : $"{patterns[match.BeatenBy!.Candidate].Candidate.Name} explains that ion better.",
        ];
        return string.Join(" ", sentences.OfType<string>());
    }

    private string Mass(ClusterMatch match, int reference)
    {
        var computed = patterns[match.Candidate].Peaks[reference].Mz;
        var errorPpm = ClusterVerdict.ErrorPpm(list.Mz[match.Ion], computed);
        return Invariant($"m/z {list.Mz[match.Ion]:F4} is {errorPpm:+0.0;-0.0;0.0} ppm from the computed {computed:F4}")
            + (masses.Family is { } family
                ? Invariant($", and the family lies at {family.OffsetPpm:+0.0;-0.0;0.0} ± {family.SpreadPpm:F1} ppm.")
                : ".");
    }

    private string Isotopes(ClusterMatch match, int reference)
    {
        var peaks = patterns[match.Candidate].Peaks;
        var judged = Enumerable.Range(0, peaks.Length).Where(i => match.Findings[i].Finding is not (Finding.Unjudged or Finding.Reference)).ToList();
        return judged.Count > 0 ? $"Isotope peaks: {string.Join("; ", judged.Select(Peak))}."
            : peaks.Length == 1 ? "It has no other isotope peak."
            : "Its other isotope peaks would be too faint, hidden or out of range.";

        string Peak(int i)
        {
            var (finding, expected) = (match.Findings[i], 100 * peaks[i].Abundance / peaks[reference].Abundance);
            if (finding.Ion is not { } ion)
            {
                return Invariant($"{peaks[i].Mz:F3} is missing ({expected:0.#}% expected)");
            }

            var verdict = finding.Finding switch
            {
                Finding.Fits => finding.IsFaint ? "fits, being mostly below the detection limit" : "fits",
                Finding.Follows => "has the same image",
                Finding.TooWeak => "is too weak",
                _ => "is shared with another ion",
            };
            return Invariant($"{list.Mz[ion]:F3} {verdict} ({100 * list.Levels.Means[ion] / list.Levels.Means[match.Ion]:0.#}% ")
                + Invariant($"for {expected:0.#}% expected")
                + (list.Images.IsUsable ? Invariant($", r = {finding.Correlation:F2})") : ")");
        }
    }

    private string? Image(ClusterMatch match) => images is null
        ? null
        : Invariant($"Its image is more like the other clusters' (r = {images.Likeness(match):F2}) ")
            + Invariant($"than {Math.Floor(100 * (1 - images.ShareAbove(match)))}% of the other ions' are.");

    private static string Chance(QValue q) =>
        Prose.Count(q.Candidates, "candidate scores", "candidates score")
        + Invariant($" this well, against {(double)q.Decoys / Decoys.SetCount:0.##} in an average decoy set.");
}
