using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Draws the matrix clusters that a phantom holds, and the tissue ions that overlap them.</summary>
internal static class PlantedClusters
{
    /// <summary>Each step of complexity makes a cluster this much less likely.</summary>
    private const double OddsPerStep = 0.2;

    /// <summary>The range of the simplest clusters' heights, which reaches above that of any compound.</summary>
    private const double LowestStrongHeight = 2000;
    private const double HighestStrongHeight = 20_000;

    /// <summary>A weak cluster's height is a few times the detection limit, so its isotopes mostly vanish.</summary>
    private const double LowestWeakHeight = 80;
    private const double HighestWeakHeight = 160;

    /// <summary>An interference takes at most this share of a cluster's peaks, and always one.</summary>
    private const double OverlappedShare = 0.4;

    /// <summary>An interference outweighs the peaks that it lies on: it is this many times the cluster.</summary>
    private const double InterferenceHeightRatio = 2;

    /// <summary>A fainter isotope peak is seldom detected, so an overlap with it would not show.</summary>
    private const double VisibleAbundance = 0.02;

    /// <summary>Clusters from this height on are all clear enough, and only their number of peaks counts.</summary>
    private const double ClearHeight = 1000;

    /// <summary>
    /// A metal gives its plain clusters; a compound gives a draw of its family, in which simple members are likely and
    /// strong.
    /// </summary>
    public static List<Species> Draw(PhantomOptions options, Instrument instrument)
    {
        var random = new SeededRandom(options.CompoundSeed, RandomStreams.Clusters);

        // A seed gives the same phantom however a preset's list of single ions grows.
        var matrix = MatrixPresets.Resolve(options.Matrix) with { FurtherIons = [] };
        var drawn = matrix.Candidates(options.Polarity, options.MzRange)
            .Where(candidate => !matrix.IsElement || candidate.Complexity == 0)
            .OrderBy(candidate => DrawSamplingKey(candidate, random))
            .Take(options.ClusterCount)
            .ToList();

        var strongCount = drawn.Count - (int)Math.Round(options.WeakClusterShare * drawn.Count);
        var clusters = new List<Species>();
        foreach (var cluster in drawn)
        {
            var height = DrawHeight(cluster, isStrong: clusters.Count < strongCount, random);
            var isSalt = cluster.Formula["Na"] + cluster.Formula["K"] > 0;
            var family = isSalt ? TissueFamily.MatrixSalt : TissueFamily.Matrix;
            clusters.Add(Species.Create(cluster.Name, cluster.Formula, cluster.Charge, family, height, instrument));
        }

        return clusters;
    }

    /// <summary>For the clusters with the most peaks, a tissue ion that lies on their faintest peaks.</summary>
    public static IEnumerable<Species> Interferences(List<Species> clusters, PhantomOptions options)
    {
        return clusters
            .Where(cluster => VisiblePeaks(cluster, options).Length > 0)
            .OrderByDescending(cluster => VisiblePeaks(cluster, options).Length * Math.Min(cluster.Height, ClearHeight))
            .Take(options.OverlapCount)
            .Select(cluster => InterferenceWith(cluster, options));
    }

    /// <summary>
    /// An exponential variate over the candidate's weight. Taking the lowest keys is a weighted draw without
    /// replacement.
    /// </summary>
    private static double DrawSamplingKey(MatrixCandidate candidate, SeededRandom random)
    {
        var exponential = -Math.Log(1 - random.NextDouble());
        return exponential * candidate.Size / Math.Pow(OddsPerStep, candidate.Complexity);
    }

    private static double DrawHeight(MatrixCandidate cluster, bool isStrong, SeededRandom random)
    {
        if (!isStrong)
        {
            return random.Between(LowestWeakHeight, HighestWeakHeight);
        }

        var heightIfSimplest = random.LogBetween(LowestStrongHeight, HighestStrongHeight);
        return heightIfSimplest / Math.Sqrt(cluster.Size * (1 + cluster.Complexity));
    }

    private static IsotopePeak[] VisiblePeaks(Species cluster, PhantomOptions options) =>
        Array.FindAll(cluster.Peaks, peak => peak.Abundance >= VisibleAbundance && options.MzRange.Contains(peak.Mz));

    private static Species InterferenceWith(Species cluster, PhantomOptions options)
    {
        var visible = VisiblePeaks(cluster, options);
        var count = Math.Max(1, (int)(OverlappedShare * visible.Length));
        var overlapped = visible.OrderBy(peak => peak.Abundance).Take(count);

        // The second family, which among the usual ones is the medulla.
        var family = options.Families[1 % options.Families.Count];
        return new Species(
            $"Interference with {cluster.Name}",
            Formula: "",
            [.. overlapped.Select(peak => peak with { Abundance = 1 })],
            family,
            InterferenceHeightRatio * cluster.Height);
    }
}
