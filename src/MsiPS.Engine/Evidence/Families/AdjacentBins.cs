using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Families;

/// <summary>
/// Finds the flanks of peaks that are wider than a table's fixed bins. They would otherwise pass as side lobes.
/// </summary>
internal static class AdjacentBins
{
    /// <summary>Wider bins may hold an ion and its doubly charged isotope peak side by side.</summary>
    private const double WidestBinDa = 0.25;

    /// <summary>A flank's image is its peak's, blurred by noise and by the scatter of the peak's m/z.</summary>
    private const double LeastCorrelation = 0.5;

    /// <summary>Unrelated images correlate above three standard errors about once in a thousand pairs.</summary>
    private const double StandardErrorsOfChance = 3;

    public static void AddTo(TwinClaim?[] claims, SampledIons sample, Work work)
    {
        var mz = sample.Source.Data.Mz;
        if (!sample.CanCorrelate || RegularAxis.Adjacency(mz) is not { } isNextAdjacent)
        {
            return;
        }

        // Fisher's transform of a correlation has the standard error 1 / √(n − 3).
        var needed = Math.Max(LeastCorrelation, Math.Tanh(StandardErrorsOfChance / Math.Sqrt(sample.PixelCount - 3)));
        for (var lower = 0; lower < isNextAdjacent.Length; lower++)
        {
            work.Progress("Comparing bins", lower, isNextAdjacent.Length);
            var areAdjacent = isNextAdjacent[lower] && mz[lower + 1] - mz[lower] <= WidestBinDa;
            if (areAdjacent && Sums.Pearson(sample.Images[lower], sample.Images[lower + 1]) >= needed)
            {
                TwinClaim.BetweenNeighbours(lower, "Next bin of the peak", claims, sample.Totals);
            }
        }
    }
}
