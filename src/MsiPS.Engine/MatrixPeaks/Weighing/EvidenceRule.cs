using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Weighs each candidate's mass error, detectable isotope peaks and likeness to its family as odds, and lets decoys that were weighed in
/// the same way say how often chance does as well.
/// </summary>
internal static class EvidenceRule
{
    private const int PriorRounds = 6;

    /// <summary>From a time-of-flight instrument's to one that resolves ⁴¹K, ¹⁸O and ¹⁵N from ¹³C.</summary>
    private static readonly double[] ResolvingPowers = [IsotopePattern.DefaultResolvingPower, 60_000, 200_000];

    public static MatrixSearch Search(
        PeakMatrix matrix, string name, IReadOnlyList<MatrixCandidate> candidates, MatrixSearchOptions options, Work work)
    {
        var list = new SearchedIons(matrix, options.ResolvingPower, work);
        var patterns = ClusterPatterns.InRange(matrix, candidates, options.ResolvingPower, work);
        var decoySets = new Decoys(patterns, list.Range);
        var masses = MassModel.Fit(list, patterns, decoySets, options.Tolerance, work);
        var matcher = new PatternMatcher(list, masses);
        if (options.ResolvingPower is null && matrix.Data.PeakWidth is null)
        {
            patterns = AtBestResolvingPower(matrix, patterns, matcher, work);
        }

        var matches = MatchAll(patterns, 1, (i, _) => matcher.Match(i, patterns[i]), work);
        var decoys = MatchAll(patterns, Decoys.SetCount, (i, set) => matcher.Match(i, patterns[i], decoySets.FormulaShift(patterns[i], set)), work);
        LearnPriors(patterns, matches, decoys);
        LimitMassEvidence(matches, decoys);
        LearnPriors(patterns, matches, decoys);
        var images = FamilyImages.Learn(list, patterns, matches, work);
        if (images is not null)
        {
            ClusterMatch[] all = [.. matches, .. decoys];
            work.For("Comparing images", all.Length, i => all[i].Image = images.EvidenceOf(all[i]));
            LearnPriors(patterns, matches, decoys);
        }

        var search = new MatrixSearch
        {
            Source = matrix,
            MatrixName = name,
            Rule = MatrixRule.Evidence,
            Tolerance = masses.Tolerance,
            OffsetPpm = masses.CentrePpm,
            MinimumScore = options.MinimumScore ?? 0,
            MaximumQValue = options.MaximumQValue,
        };
        search.Clusters = new EvidenceVerdicts(search, list, masses, patterns, images, ClusterQValues.Estimate(matches, decoys)).Rows(matches, options, work);
        return search;
    }

    private static ClusterMatch[] MatchAll(ClusterPattern[] patterns, int sets, Func<int, int, ClusterMatch?> match, Work work)
    {
        var found = new ClusterMatch?[patterns.Length * sets];
        work.ForBlocks("Matching clusters", found.Length, Decoys.SetCount, () => 0, (first, count, _) =>
        {
            for (var i = first; i < first + count; i++)
            {
                found[i] = match(i / sets, i % sets);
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
    /// Where most formulas are some metabolite's, as at low mass in a dense list, an exact mass is no surprise. So it counts for no more
    /// than one over the share of the candidate's other decoys that match about as closely.
    /// </summary>
    private static void LimitMassEvidence(ClusterMatch[] matches, ClusterMatch[] decoys)
    {
        var byChance = decoys.Where(decoy => decoy.BeatenBy is null).ToLookup(decoy => decoy.Candidate, decoy => (Decoy: decoy, decoy.Mass));
        foreach (var match in matches.Concat(decoys))
        {
            var asClose = byChance[match.Candidate].Count(other => other.Decoy != match && other.Mass >= match.Mass - 1);
            match.Mass = Math.Min(match.Mass, Math.Log((double)Decoys.SetCount / asClose));
        }
    }

    /// <summary>Takes the lowest resolving power at which the likely clusters have the most peaks that fit.</summary>
    private static ClusterPattern[] AtBestResolvingPower(PeakMatrix matrix, ClusterPattern[] patterns, PatternMatcher matcher, Work work)
    {
        var likely = patterns.Where((pattern, i) => matcher.Match(i, pattern)?.LogOdds > -Math.Log(FamilyPrior.Usual(pattern.Candidate))).ToList();
        var best = ResolvingPowers.MaxBy(power => likely.Sum(pattern =>
            matcher.Match(0, ClusterPatterns.Compute(matrix, pattern.Candidate, power))?.Findings.Count(peak => peak.Finding == Finding.Fits) ?? 0));
        work.Record("ResolvingPower", best);
        return best == IsotopePattern.DefaultResolvingPower
            ? patterns : ClusterPatterns.InRange(matrix, [.. patterns.Select(each => each.Candidate)], best, work);
    }
}
