using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// How likely a candidate is before its own ion is examined. Small, plain clusters are the usual ones. How many of each
/// complexity this sample shows is learned from the other candidates, leaving the candidate itself out.
/// </summary>
internal static class FamilyPrior
{
    private const double RateOfPlainest = 0.4;
    private const double FactorPerComplexity = 0.25;
    private const double HighestPrior = 0.8;

    /// <summary>
    /// Where no other cluster shows, the matrix may be absent. That lowers a prior to this share at most.
    /// </summary>
    private const double LoneFactor = 0.1;

    /// <summary>The prior before anything is learned from the sample.</summary>
    public static double BaseRate(MatrixCandidate candidate) =>
        RateOfPlainest * Math.Pow(FactorPerComplexity, candidate.Complexity) * 4 / (3 + candidate.Size);

    /// <summary>
    /// Each candidate's log odds, by gamma-Poisson shrinkage of its complexity's rate to the family's.
    /// </summary>
    public static double[] LogOdds(ClusterPattern[] patterns, IEnumerable<ClusterMatch> matches)
    {
        var found = new double[patterns.Length];
        foreach (var match in matches)
        {
            found[match.Candidate] = match.Probability;
        }

        var expected = Array.ConvertAll(patterns, pattern => BaseRate(pattern.Candidate));
        var foundInFamily = found.Sum();
        var expectedInFamily = expected.Sum();

        var logOdds = new double[patterns.Length];
        foreach (var group in Enumerable.Range(0, patterns.Length).GroupBy(i => patterns[i].Candidate.Complexity))
        {
            var foundInGroup = group.Sum(i => found[i]);
            var expectedInGroup = group.Sum(i => expected[i]);
            foreach (var i in group)
            {
                var othersFound = foundInFamily - found[i];
                var othersExpected = expectedInFamily - expected[i];
                var familyRate = (othersFound + 0.5) / (othersExpected + 0.5);
                var priorIfPresent = expected[i] * (foundInGroup - found[i] + 1)
                    / (expectedInGroup - expected[i] + (1 / familyRate));

                var factorIfAlone = Math.Max(LoneFactor, Math.Exp(-othersExpected));
                var chanceOfAbsence = Math.Exp(-2 * othersFound) * (1 - factorIfAlone);
                var prior = (1 - chanceOfAbsence) * Math.Min(HighestPrior, priorIfPresent);
                logOdds[i] = Math.Log(prior / (1 - prior));
            }
        }

        return logOdds;
    }
}
