using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// How likely a candidate is before its own ion is looked at. Small, plain clusters are the usual ones; how many of each complexity this
/// sample shows is learned from the other candidates, so that none votes for itself.
/// </summary>
internal static class FamilyPrior
{
    private const double Plainest = 0.4;
    private const double FactorPerStep = 0.25;
    private const double Highest = 0.8;

    /// <summary>Where no other cluster shows, the matrix may not be there at all. That lowers a prior by this factor at most.</summary>
    private const double LoneFactor = 0.1;

    public static double Usual(MatrixCandidate candidate) => Plainest * Math.Pow(FactorPerStep, candidate.Complexity) * 4 / (3 + candidate.Size);

    /// <summary>Each candidate's log odds, by gamma-Poisson shrinkage of its complexity's rate towards the whole family's.</summary>
    public static double[] LogOdds(ClusterPattern[] patterns, IEnumerable<ClusterMatch> matches)
    {
        var own = new double[patterns.Length];
        foreach (var match in matches)
        {
            own[match.Candidate] = match.Probability;
        }

        var usual = Array.ConvertAll(patterns, pattern => Usual(pattern.Candidate));
        var (allFound, allUsual) = (own.Sum(), usual.Sum());
        var logOdds = new double[patterns.Length];
        foreach (var alike in Enumerable.Range(0, patterns.Length).GroupBy(i => patterns[i].Candidate.Complexity))
        {
            var (found, expected) = (alike.Sum(i => own[i]), alike.Sum(i => usual[i]));
            foreach (var i in alike)
            {
                var familyRate = (allFound - own[i] + 0.5) / (allUsual - usual[i] + 0.5);
                var doubt = Math.Exp(-2 * (allFound - own[i])) * (1 - Math.Max(LoneFactor, Math.Exp(usual[i] - allUsual)));
                var chance = (1 - doubt) * Math.Min(Highest, usual[i] * (found - own[i] + 1) / (expected - usual[i] + (1 / familyRate)));
                logOdds[i] = Math.Log(chance / (1 - chance));
            }
        }

        return logOdds;
    }
}
