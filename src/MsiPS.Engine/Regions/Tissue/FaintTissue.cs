using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Finds the clusters that were taken for slide with spread ions, but are faint tissue. Spread ions rise towards their
/// source as steeply as they fall away from it. Tissue is level up to its brink, and then ends.
/// </summary>
internal sealed class FaintTissue
{
    /// <summary>Past a brink, the signal is lower by this factor.</summary>
    private const double LeastFall = 4;

    /// <summary>On level ground, neighbours differ by less than this factor.</summary>
    private const double LevelFactor = 2;

    /// <summary>One neighbour may be a failed spectrum, or a hot pixel.</summary>
    private const int FewestNeighbours = 2;

    /// <summary>Fewer pixels can form a brink by chance.</summary>
    private const int FewestPixelsOnBrink = 5;

    /// <summary>Below this share of the tissue's signal, stray peaks make brinks of their own.</summary>
    private const double LeastSignal = 0.02;

    /// <summary>Uneven tissue, such as lung, has clusters down to this share of those that show its brink.</summary>
    private const double LeastShareOfBrink = 1.0 / 3;

    private readonly SlideGuess guess;
    private readonly SectionShape shape;

    /// <summary>The tissue's ions in the cluster that has least of them.</summary>
    private readonly double cleanest;

    /// <summary>The tissue's ions in each pixel, above those of the cleanest cluster.</summary>
    private readonly double[] signals;

    /// <summary>The pixels of each cluster that the guess takes for slide.</summary>
    private readonly List<int[]> clusters;

    /// <param name="guess">The slide so far.</param>
    /// <param name="shape">Gives the neighbours.</param>
    /// <param name="tissueSignals">The tissue's ions in each pixel: 1 on tissue.</param>
    public FaintTissue(SlideGuess guess, SectionShape shape, double[] tissueSignals)
    {
        this.guess = guess;
        this.shape = shape;
        clusters =
        [
            .. Enumerable.Range(0, tissueSignals.Length)
                .Where(pixel => guess.IsSlide[pixel] && HasSignal(pixel))
                .GroupBy(pixel => guess.ClusterOfPixel[pixel])
                .Select(cluster => cluster.ToArray()),
        ];
        cleanest = clusters.Select(pixels => Quantiles.Median(tissueSignals.At(pixels))).DefaultIfEmpty(0).Min();
        signals = Array.ConvertAll(tissueSignals, signal => signal - cleanest);
    }

    /// <summary>For each pixel, whether it is still slide.</summary>
    public bool[] RemainingSlide()
    {
        var faintest = clusters.Where(EndsAtBrink).Select(Signal).DefaultIfEmpty(double.PositiveInfinity).Min();
        var leastSignal = Math.Max(LeastSignal, LeastShareOfBrink * faintest);
        bool[] isSlide = [.. guess.IsSlide];
        foreach (var pixel in clusters.Where(pixels => Signal(pixels) >= leastSignal).SelectMany(pixels => pixels))
        {
            isSlide[pixel] = false;
        }

        return isSlide;
    }

    private bool HasSignal(int pixel) => guess.ClusterOfPixel[pixel] != SpectralClusters.Empty;

    private double Signal(int[] cluster) => Quantiles.Median(signals.At(cluster));

    private bool EndsAtBrink(int[] cluster)
    {
        // A slide's traces vary with its brightness, so a cluster must have several times those of the cleanest.
        var level = Signal(cluster);
        if (level < Math.Max(LeastSignal, LevelFactor * cleanest))
        {
            return false;
        }

        var border = Array.FindAll(cluster, pixel => LiesAbove(pixel, level / LevelFactor));
        var brinkCount = border.Count(pixel => LiesAbove(pixel, level / LeastFall) && IsOnLevelGround(pixel, level));
        return brinkCount >= FewestPixelsOnBrink && 2 * brinkCount > border.Length;
    }

    private bool LiesAbove(int pixel, double level) =>
        shape.Neighbours[pixel].Count(other => HasSignal(other) && signals[other] < level) >= FewestNeighbours;

    private bool IsOnLevelGround(int pixel, double level)
    {
        var around = signals.At(shape.Neighbours[pixel]);
        return around.Max() < LevelFactor * level
            && around.Count(signal => LevelFactor * signal > level) >= FewestNeighbours;
    }
}
