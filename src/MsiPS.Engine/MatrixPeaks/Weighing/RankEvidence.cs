using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Learns what a high rank among the other ions is worth, whether by height, by image or by contrast. A chance match
/// has any rank; where true clusters do too, the rank counts for nothing.
/// </summary>
internal sealed class RankEvidence
{
    private const int Rounds = 20;

    /// <summary>Some clusters always rank like any ion, so a poor rank lowers the odds to this share at most.</summary>
    private const double LeastOrdinaryShare = 0.1;

    /// <summary>A true cluster lies in one of these top shares of the ions. The last stands for any rank.</summary>
    private static readonly double[] TopShares = [0.02, 0.08, 0.3, 1];

    private double[] weights = Array.ConvertAll(TopShares, _ => 1.0 / TopShares.Length);

    /// <summary>
    /// By expectation-maximisation of the mixture's weights, each with half a cluster's worth of prior.
    /// </summary>
    /// <param name="matches">
    /// Each one's log odds without this evidence, and the share of the ions that rank above it.
    /// </param>
    public RankEvidence(IEnumerable<(double LogOdds, double ShareAbove)> matches)
    {
        var observations = matches.ToList();
        for (var round = 0; round < Rounds; round++)
        {
            var counts = Array.ConvertAll(TopShares, _ => 0.5);
            foreach (var (logOdds, share) in observations)
            {
                var densities = Densities(share);
                Vectors.AddScaled(counts, densities, 1 / (Math.Exp(-logOdds) + densities.Sum()));
            }

            weights = Array.ConvertAll(counts, count => count / counts.Sum());
        }
    }

    /// <summary>Whether most clusters rank above most ions.</summary>
    public bool IsInformative => weights[^1] < 0.5;

    /// <summary>The logarithm of the factor on the odds.</summary>
    public double At(double shareAbove) =>
        Math.Log(LeastOrdinaryShare + ((1 - LeastOrdinaryShare) * Densities(shareAbove).Sum()));

    private double[] Densities(double share) => [.. TopShares.Select((top, i) => share <= top ? weights[i] / top : 0)];
}
