using MsiPS.Engine.Evidence;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Puts a match's evidence into words that can be checked against the spectrum and the images.</summary>
internal sealed class EvidenceReasons(
    MatrixSearch search, SearchedIons ions, MassModel masses, ClusterPattern[] patterns, FamilyImages? images)
{
    public string Unmatched { get; } = DescribeUnmatched(search);

    /// <summary>A match without a q-value has lost its ion to a better one.</summary>
    public string Explain(ClusterMatch match, QValue? qValue, bool isUnlikeFamily, bool isReferenceShared)
    {
        var reference = Array.FindIndex(match.Findings, peak => peak.Finding == Finding.Reference);
        List<string> sentences = [DescribeMass(match, reference), DescribeIsotopes(match, reference)];
        if (match.ForeignPartner is { } partner)
        {
            sentences.Add(
                Invariant($"With m/z {ions.Mz[partner]:F4} it looks like a carbon isotope pair of another compound."));
        }

        if (isReferenceShared)
        {
            var sign = match.HasInterference ? "large a mass error" : "weak an isotope peak";
            sentences.Add($"So {sign} means that another ion shares the strongest peak.");
        }

        if (images is not null)
        {
            sentences.Add(DescribeImage(match, images));
        }

        if (isUnlikeFamily)
        {
            sentences.Add("Clusters of its kind are far more alike, so another ion seems to share its peaks.");
        }

        sentences.Add(qValue is { } counts
            ? DescribeChance(counts)
            : $"{patterns[match.BeatenBy!.Candidate].Candidate.Name} explains that ion better.");
        return string.Join(" ", sentences);
    }

    private static string DescribeUnmatched(MatrixSearch search)
    {
        var clause = $"No ion lies within {search.Tolerance} of its strong peaks";
        return search.OffsetPpm == 0
            ? $"{clause}."
            : Invariant($"{clause}, allowing for an offset of {search.OffsetPpm:+0.0;-0.0;0.0} ppm.");
    }

    private static string DescribeImage(ClusterMatch match, FamilyImages images) =>
        Invariant($"Its image is more like the other clusters' (r = {images.ColocalizationOf(match):F2}) ")
        + Invariant($"than {Math.Floor(100 * (1 - images.ShareAbove(match)))}% of the other ions' are.");

    private static string DescribeChance(QValue qValue) =>
        Prose.Count(qValue.Targets, "candidate scores", "candidates score")
        + Invariant($" this well, against {(double)qValue.Decoys / Decoys.SetCount:0.##} in an average decoy set.");

    private string DescribeMass(ClusterMatch match, int reference)
    {
        var measured = ions.Mz[match.Ion];
        var computed = patterns[match.Candidate].Peaks[reference].Mz;
        var errorPpm = ClusterVerdict.ErrorPpm(measured, computed);
        var clause = Invariant($"m/z {measured:F4} is {errorPpm:+0.0;-0.0;0.0} ppm from the computed {computed:F4}");
        if (masses.Family is not { } family)
        {
            return $"{clause}.";
        }

        return clause
            + Invariant($", and the family lies at {family.OffsetPpm:+0.0;-0.0;0.0} ± {family.SpreadPpm:F1} ppm.");
    }

    private string DescribeIsotopes(ClusterMatch match, int reference)
    {
        if (match.Findings.Length == 1)
        {
            return "It has no other isotope peak.";
        }

        var descriptions = Enumerable.Range(0, match.Findings.Length)
            .Where(peak => match.Findings[peak].Finding is not (Finding.Unjudged or Finding.Reference))
            .Select(peak => DescribePeak(match, peak, reference))
            .ToList();
        return descriptions.Count > 0
            ? $"Isotope peaks: {string.Join("; ", descriptions)}."
            : "Its other isotope peaks would be too faint, hidden or out of range.";
    }

    private string DescribePeak(ClusterMatch match, int peak, int reference)
    {
        var peaks = patterns[match.Candidate].Peaks;
        var finding = match.Findings[peak];
        var expectedPercent = 100 * peaks[peak].Abundance / peaks[reference].Abundance;
        if (finding.Ion is not { } ion)
        {
            return Invariant($"{peaks[peak].Mz:F3} is missing ({expectedPercent:0.#}% expected)");
        }

        var verdict = finding.Finding switch
        {
            Finding.Fits when finding.IsFaint => "fits, being mostly below the detection limit",
            Finding.Fits => "fits",
            Finding.Colocalized => "has the same image",
            Finding.TooWeak => "is too weak",
            _ => "is shared with another ion",
        };
        var observedPercent = 100 * ions.Levels.Means[ion] / ions.Levels.Means[match.Ion];
        var heights = Invariant($"{observedPercent:0.#}% for {expectedPercent:0.#}% expected");
        var correlation = ions.Images.IsUsable ? Invariant($", r = {finding.Correlation:F2}") : "";
        return Invariant($"{ions.Mz[ion]:F3} {verdict} ({heights}{correlation})");
    }
}
