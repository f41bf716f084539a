using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Weighs each candidate's mass error, detectable isotope peaks and co-localisation with its family as odds. Decoys
/// that were weighed in the same way say how often chance does as well.
/// </summary>
internal static class EvidenceRule
{
    private const int PriorRounds = 6;

    /// <summary>From a time-of-flight instrument's to one that resolves ⁴¹K, ¹⁸O and ¹⁵N from ¹³C.</summary>
    private static readonly double[] ResolvingPowers = [IsotopePattern.DefaultResolvingPower, 60_000, 200_000];

    public static MatrixSearch Search(
        SearchedSample sample, string name, IReadOnlyList<MatrixCandidate> candidates, Work work)
    {
        var matrix = sample.Matrix;
        var options = sample.Options;
        var ions = sample.Ions;
        var patterns = ClusterPatterns.InRange(matrix, candidates, options.ResolvingPower, work);
        var decoySets = new Decoys(patterns, ions.Range);
        var masses = MassModel.Fit(ions, patterns, decoySets, options.Tolerance, work);
        var matcher = new PatternMatcher(ions, masses);
        if (options.ResolvingPower is null && matrix.Data.PeakWidth is null)
        {
            patterns = AtBestResolvingPower(matrix, patterns, matcher, work);
        }

        var matches = MatchAll(patterns, setCount: 1, (i, _) => matcher.Match(i, patterns[i]), work);
        var decoys = MatchAll(patterns, Decoys.SetCount, MatchDecoy, work);
        LearnPriors(patterns, matches, decoys);
        LimitMassEvidence(matches, decoys);
        LearnPriors(patterns, matches, decoys);
        var images = AddImageEvidence(ions, patterns, matches, decoys, work);

        var search = new MatrixSearch
        {
            Source = matrix,
            MatrixName = name,
            Rule = MatrixRule.Evidence,
            Tolerance = masses.Tolerance,
            OffsetPpm = masses.CentrePpm,
            MinimumScore = options.MinimumScore ?? 0,
            MaximumQValue = options.MaximumQValue,
            FamilyEvidence = matches.Where(match => match.BeatenBy is null).Sum(match => Math.Max(0, match.LogOdds)),
        };
        var qValues = ClusterQValues.Estimate(matches, decoys);
        var verdicts = new EvidenceVerdicts(search, ions, masses, patterns, images, qValues);
        search.Clusters = verdicts.Rows(matches, options, work);
        return search;

        ClusterMatch? MatchDecoy(int i, int set) =>
            matcher.Match(i, patterns[i], decoySets.FormulaShift(patterns[i], set));
    }

    /// <summary>Calls the function for each pattern's index and each set, and keeps what matches.</summary>
    private static ClusterMatch[] MatchAll(
        ClusterPattern[] patterns, int setCount, Func<int, int, ClusterMatch?> match, Work work)
    {
        var found = new ClusterMatch?[patterns.Length * setCount];
        work.ForBlocks("Matching clusters", found.Length, Decoys.SetCount, () => 0, (first, count, _) =>
        {
            for (var i = first; i < first + count; i++)
            {
                found[i] = match(i / setCount, i % setCount);
            }
        });
        return [.. found.OfType<ClusterMatch>()];
    }

    private static void LearnPriors(ClusterPattern[] patterns, ClusterMatch[] matches, ClusterMatch[] decoys)
    {
        for (var round = 0; round < PriorRounds; round++)
        {
            var priors = FamilyPrior.LogOdds(patterns, matches);
            foreach (var match in matches.Concat(decoys))
            {
                match.Prior = priors[match.Candidate];
            }

            Competition.Settle(matches, decoys);
        }
    }

    /// <summary>
    /// Where most formulas are some metabolite's, as at low mass in a dense list, an exact mass is no surprise. So it
    /// counts for no more than one over the share of the candidate's other decoys that match about as closely.
    /// </summary>
    private static void LimitMassEvidence(ClusterMatch[] matches, ClusterMatch[] decoys)
    {
        // The lookup copies each decoy's evidence, since the loop changes it.
        var decoysOf = decoys
            .Where(decoy => decoy.BeatenBy is null)
            .ToLookup(decoy => decoy.Candidate, decoy => (Decoy: decoy, decoy.Mass));
        foreach (var match in matches.Concat(decoys))
        {
            var ownDecoys = decoysOf[match.Candidate];
            var asClose = ownDecoys.Count(other => other.Decoy != match && other.Mass >= match.Mass - 1);
            match.Mass = Math.Min(match.Mass, Math.Log((double)Decoys.SetCount / asClose));
        }
    }

    /// <summary>Null, with nothing added, where the images say nothing.</summary>
    private static FamilyImages? AddImageEvidence(
        SearchedIons ions, ClusterPattern[] patterns, ClusterMatch[] matches, ClusterMatch[] decoys, Work work)
    {
        var images = FamilyImages.Learn(ions, patterns, matches, work);
        if (images is not null)
        {
            ClusterMatch[] all = [.. matches, .. decoys];
            work.For("Comparing images", all.Length, i => all[i].Image = images.EvidenceOf(all[i]));
            LearnPriors(patterns, matches, decoys);
        }

        return images;
    }

    /// <summary>Takes the lowest resolving power at which the likely clusters have the most peaks that fit.</summary>
    private static ClusterPattern[] AtBestResolvingPower(
        PeakMatrix matrix, ClusterPattern[] patterns, PatternMatcher matcher, Work work)
    {
        var likely = patterns.Where(IsLikely).ToList();
        var best = ResolvingPowers.MaxBy(power => likely.Sum(pattern => CountFittingPeaks(pattern.Candidate, power)));
        work.Record("ResolvingPower", best);
        if (best == IsotopePattern.DefaultResolvingPower)
        {
            return patterns;
        }

        return ClusterPatterns.InRange(matrix, [.. patterns.Select(pattern => pattern.Candidate)], best, work);

        bool IsLikely(ClusterPattern pattern, int index) =>
            matcher.Match(index, pattern)?.LogOdds > -Math.Log(FamilyPrior.BaseRate(pattern.Candidate));

        int CountFittingPeaks(MatrixCandidate candidate, double resolvingPower)
        {
            var match = matcher.Match(0, ClusterPatterns.Compute(matrix, candidate, resolvingPower));
            return match?.Findings.Count(peak => peak.Finding == Finding.Fits) ?? 0;
        }
    }
}
