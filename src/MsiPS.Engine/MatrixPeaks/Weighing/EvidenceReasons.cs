using MsiPS.Engine.Evidence;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Isotopes;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Puts a match's evidence into words that can be checked against the spectrum and the images.</summary>
internal sealed class EvidenceReasons(
    MatrixSearch search,
    SearchedPeaks peaks,
    MassWindow window,
    ClusterLattice lattice,
    WeighedMatches matches,
    MatrixPresence presence)
{
    /// <summary>Keeps a reason to a few lines.</summary>
    private const int MostRungsNamed = 3;

    private readonly HashSet<int> likely =
        [.. matches.Candidates.Where(match => match.Probability > 0.5).Select(match => match.Candidate)];

    public string Unmatched { get; } = DescribeUnmatched(search, window);

    /// <summary>A match without counts of decoys has lost its peak to a better one.</summary>
    public string Explain(ClusterMatch match, QValue? counts, string? doubt)
    {
        List<string> sentences = [DescribeMass(match), DescribeIsotopes(match)];
        if (match.IsDisplaced)
        {
            sentences.Add("Its isotope peak is in place, so the tall peak seems displaced, as by saturation.");
        }

        if (match.ForeignParent is { } parent)
        {
            sentences.Add(Invariant($"It looks like an isotope peak of m/z {peaks.Mz[parent]:F4}."));
        }

        if (window.Scale is not null)
        {
            sentences.AddRange(DescribeContext(match));
        }

        if (doubt is not null)
        {
            sentences.Add(doubt);
        }

        if (counts is null)
        {
            sentences.Add($"{lattice.Candidates[match.BeatenBy!.Candidate].Name} explains that ion better.");
        }
        else if (window.Scale is not null)
        {
            sentences.Add(DescribeChance(counts.Value));
        }

        if (!presence.IsConfirmed)
        {
            sentences.Add($"The clusters of {search.MatrixName} as a whole do not clearly beat chance.");
        }

        return string.Join(" ", sentences);
    }

    private static string DescribeUnmatched(MatrixSearch search, MassWindow window)
    {
        var clause = $"No ion lies within {search.Tolerance} of its strong peaks";
        return search.OffsetPpm == 0
            ? $"{clause}."
            : $"{clause}, allowing for an error of {window.Scale!.ErrorText}.";
    }

    private static string DescribeChance(QValue counts) =>
        Prose.Count(counts.Targets, "candidate scores", "candidates score")
        + Invariant($" this well, against {(double)counts.Decoys / Decoys.SetCount:0.##} in an average decoy set.");

    private static double PercentBelow(double shareAbove) => Math.Floor(100 * (1 - shareAbove));

    private IEnumerable<string> DescribeContext(ClusterMatch match)
    {
        var percentLower = PercentBelow(peaks.Background.ShareTaller[match.Peak]);
        yield return Invariant($"It is taller than {percentLower}% of the ions of like mass and mass defect.");

        var rungs = lattice.Lighter[match.Candidate].Concat(lattice.Heavier[match.Candidate])
            .Where(rung => likely.Contains(rung.Cluster))
            .Select(rung => lattice.Candidates[rung.Cluster].Name)
            .ToList();
        if (rungs.Count > 0)
        {
            yield return $"It forms a ladder with {Prose.List(rungs, MostRungsNamed)}.";
        }

        if (matches.Images?.Ranks is { } images)
        {
            yield return Invariant($"Its image is more like the other clusters' (r = {images.Scores[match.Peak]:F2}) ")
                + Invariant($"than {PercentBelow(images.ShareAbove(match.Peak))}% of the other ions' are.");
        }

        if (match.Slide > 0)
        {
            yield return "It is stronger on the slide than on the tissue.";
        }
    }

    private string DescribeMass(ClusterMatch match)
    {
        var measured = peaks.Mz[match.Peak];
        var computed = match.Pattern[match.Reference].Mz;
        var errorPpm = ClusterVerdict.ErrorPpm(measured, computed);
        var clause = Invariant($"m/z {measured:F4} is {errorPpm:+0.0;-0.0;0.0} ppm from the computed {computed:F4}");
        if (window.Scale is not { } scale)
        {
            return $"{clause}.";
        }

        var familyPpm = scale.Error.PpmAt(measured);
        return clause + Invariant($", and the family lies at {familyPpm:+0.0;-0.0;0.0} ± {scale.ScatterPpm:F1} ppm.");
    }

    private string DescribeIsotopes(ClusterMatch match)
    {
        if (match.Pattern.Length == 1)
        {
            return "It has no other isotope peak.";
        }

        var descriptions = Enumerable.Range(0, match.Pattern.Length)
            .Where(i => i != match.Reference && match.Sightings[i].Finding != IsotopeFinding.Unjudged)
            .Select(i => DescribePeak(match, i))
            .ToList();
        return descriptions.Count > 0
            ? $"Isotope peaks: {string.Join("; ", descriptions)}."
            : "Its other isotope peaks would be too faint or out of range.";
    }

    private string DescribePeak(ClusterMatch match, int index)
    {
        var expectedPercent = 100 * match.Pattern[index].Abundance / match.Pattern[match.Reference].Abundance;
        if (match.Sightings[index].Peak is not { } peak)
        {
            return Invariant($"{match.Pattern[index].Mz:F3} is missing ({expectedPercent:0.#}% expected)");
        }

        var verdict = match.Sightings[index].Finding == IsotopeFinding.Fits ? "fits" : "is shared with another ion";
        var observedPercent = 100 * peaks.Joined.Ratio(peak, match.Peak);
        var heights = Invariant($"{observedPercent:0.#}% for {expectedPercent:0.#}% expected");
        var correlation = peaks.Joined.Correlation(peak, match.Peak);
        var image = peaks.Joined.CanCorrelate ? Invariant($", r = {correlation:F2}") : "";
        return Invariant($"{peaks.Mz[peak]:F3} {verdict} ({heights}{image})");
    }
}
