using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// A score for each peak, ranked among the main ions of about its height. Weak ions are noisier, so they would
/// otherwise lose by any measure of their image.
/// </summary>
internal sealed class RankedScores
{
    /// <summary>Enough to tell the top 2%.</summary>
    private const int PeerCount = 100;

    private readonly double[] heights;
    private readonly double[] peerHeights;
    private readonly double[] peerScores;

    /// <param name="peaks">The sample.</param>
    /// <param name="scores">One for each peak; higher is more like the matrix.</param>
    /// <param name="matches">The likely ones are no peers.</param>
    public RankedScores(SearchedPeaks peaks, double[] scores, IEnumerable<ClusterMatch> matches)
    {
        Scores = scores;
        heights = peaks.Heights;
        var likely = matches.Where(match => match.Probability > 0.5).SelectMany(match => match.OwnPeaks);
        int[] peers = [.. peaks.Background.MainPeaks.Except(likely).OrderBy(peak => heights[peak])];
        peerHeights = heights.At(peers);
        peerScores = scores.At(peers);
    }

    public double[] Scores { get; }

    /// <summary>The share of its peers that score at least as high, counting itself as half of one.</summary>
    public double ShareAbove(int peak)
    {
        var count = Math.Min(PeerCount, peerScores.Length);
        var middle = MzSearch.FirstAtLeast(peerHeights, heights[peak]);
        var above = 0.5;
        foreach (var score in peerScores.AsSpan(Math.Clamp(middle - (count / 2), 0, peerScores.Length - count), count))
        {
            above += score >= Scores[peak] ? 1 : 0;
        }

        return above / (count + 1);
    }
}
