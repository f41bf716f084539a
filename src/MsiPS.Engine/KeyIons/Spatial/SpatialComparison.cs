using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// Tests the correlation between an ion's ranks and membership of a region, with the number of independent pixels
/// that the smoothness of both leaves (Clifford, Richardson and Hémon 1989, Biometrics 45, 123).
/// </summary>
/// <remarks>
/// On a large image, pixels are joined until their grid is small, and what each step hides is estimated from a sample.
/// </remarks>
internal sealed class SpatialComparison
{
    /// <summary>Pixels in a box of 64 by 64 are their own grid. One ion's transform then takes some 70 µs.</summary>
    public const int MostPaddedCells = 128 * 128;

    /// <summary>A correlation of fewer has no degree of freedom.</summary>
    private const int FewestPixels = 3;

    /// <summary>Cochran's rule for the count that a normal approximation needs.</summary>
    private const int LeastExpectedDetections = 5;

    /// <summary>With fewer detected, the ranks have a long upper tail: most tie at the bottom.</summary>
    private const double MostSparseShare = 0.5;

    /// <summary>The region's pixels, and then the other side's.</summary>
    private readonly int[] pixels;

    private readonly int regionSize;
    private readonly List<Coarsening> steps = [];
    private readonly DistanceClasses distances;

    /// <summary>Of membership, less its mean.</summary>
    private readonly double membershipSquares;

    public SpatialComparison(
        PixelPositions positions, int[] region, int[] versus, int mostPaddedCells = MostPaddedCells)
    {
        pixels = [.. region, .. versus];
        regionSize = region.Length;

        var share = (double)regionSize / pixels.Length;
        double[] membership = [.. region.Select(_ => 1 - share), .. versus.Select(_ => -share)];
        membershipSquares = share * versus.Length;

        var cells = Cells.OfPixels(positions.Select(pixels));
        while (!DistanceClasses.Fits(cells, mostPaddedCells))
        {
            steps.Add(new Coarsening(cells, membership, out cells, out membership));
        }

        distances = new DistanceClasses(cells, membership);
    }

    /// <summary>Still without its q-value; null for an ion that is the same in all the pixels.</summary>
    public SpatialTest? Test(TieGroups ion, SpatialScratch scratch)
    {
        var squares = ion.CentredRanks(pixels, scratch.Ranks);
        if (squares == 0 || pixels.Length < FewestPixels)
        {
            return null;
        }

        var rankSum = 0.0;
        foreach (var rank in scratch.Ranks.AsSpan(0, regionSize))
        {
            rankSum += rank;
        }

        var bothSquares = squares * membershipSquares;
        var variance = VarianceOfRankSum(squares, scratch) / bothSquares;
        var effectiveCount = variance > 0 ? Math.Clamp(1 + (1 / variance), FewestPixels, pixels.Length) : pixels.Length;

        // Both tails of t = r √(df / (1 − r²)) are the incomplete beta function at 1 − r².
        var unexplained = Math.Max(0, 1 - (rankSum * rankSum / bothSquares));
        var pValue = SpecialFunctions.BetaRegularized((effectiveCount - 2) / 2, 0.5, unexplained);
        var leastPValue = LeastPValue(ion, rankSum, effectiveCount / pixels.Length);
        return new SpatialTest(Math.Max(pValue, leastPValue), QValue: 1, effectiveCount);
    }

    private double VarianceOfRankSum(double squares, SpatialScratch scratch)
    {
        var sums = scratch.Ranks;
        var spare = scratch.Spare;
        var lostVariance = default(SumVariance);
        foreach (var step in steps)
        {
            lostVariance += step.LostVariance(sums, squares);
            squares = step.Join(sums, spare);
            (sums, spare) = (spare, sums);
        }

        return (lostVariance + distances.VarianceOfSum(sums, scratch)).Chosen;
    }

    /// <summary>
    /// Where a side is due only a few detections, t would make much of one or two. The p-value is then at least the
    /// chance of that very count, with ranks among the detections as extreme, in independent pixels. The detections of
    /// a sparse ion may come in blobs, so it is also at least that of a likelihood ratio in which the pixels count only
    /// for what they are worth.
    /// </summary>
    private double LeastPValue(TieGroups ion, double rankSum, double effectiveShare)
    {
        var region = new Side(regionSize, ion.CountAboveLowest(pixels.AsSpan(0, regionSize)), Sum: 0);
        var versus = new Side(pixels.Length - regionSize, ion.CountAboveLowest(pixels.AsSpan(regionSize)), Sum: 0);
        var detectedShare = 1 - (region + versus).NullFraction;
        var pixelWorth = detectedShare < MostSparseShare ? effectiveShare : 1;
        var expected = detectedShare * Math.Min(region.Pixels, versus.Pixels);
        if (expected * pixelWorth >= LeastExpectedDetections)
        {
            return 0;
        }

        var logOfCount = ShuffleChance.LogOfSplit(region, versus);
        var z = ZAmongDetections(region, versus, rankSum);
        var chanceOfRanks = z is null ? 1 : Normal.CDF(0, 1, -z.Value);
        var ifIndependent = expected < LeastExpectedDetections ? Math.Exp(logOfCount) * chanceOfRanks : 0;

        // Twice the logarithm of a likelihood ratio is χ² with one degree of freedom.
        var logRatio = (Math.Pow(Math.Max(0, z ?? 0), 2) / 2) - Math.Min(0, logOfCount);
        var inBlobs = pixelWorth < 1 ? SpecialFunctions.Erfc(Math.Sqrt(pixelWorth * logRatio)) : 0;
        return Math.Max(ifIndependent, inBlobs);
    }

    /// <summary>Positive where the detected values differ in the same direction as all pixels do.</summary>
    private static double? ZAmongDetections(Side region, Side versus, double rankSum)
    {
        if (region.Detected == 0 || versus.Detected == 0)
        {
            return null;
        }

        var u = rankSum + ((double)region.Pixels * versus.Pixels / 2) - region.UFromNulls(versus);
        var z = RankTest.FromU(u, region.Detected, versus.Detected, tieTerm: 0).Z;
        return rankSum > 0 ? z : -z;
    }
}
