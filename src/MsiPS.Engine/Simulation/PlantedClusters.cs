using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>Draws the matrix clusters that a phantom holds, and the tissue ions that overlap them.</summary>
internal static class PlantedClusters
{
    /// <summary>Each step of complexity makes a cluster this much less likely.</summary>
    private const double OddsPerStep = 0.2;

    /// <summary>An interference takes at most this share of a cluster's peaks, and always one.</summary>
    private const double OverlappedShare = 0.4;

    private const double VisibleAbundance = 0.02;

    /// <summary>
    /// A metal gives its plain clusters; a compound gives a draw of its family, in which simple members are likely and strong.
    /// </summary>
    public static List<Species> Draw(PhantomOptions options, Instrument instrument)
    {
        var random = new SeededRandom(options.CompoundSeed, -3);
        var family = MatrixPresets.Resolve(options.Matrix);
        var drawn = family.Candidates(options.Polarity, options.MzRange)
            .Where(candidate => !family.IsElement || candidate.Complexity == 0)
            .OrderBy(candidate => -Math.Log(1 - random.NextDouble()) * candidate.Size / Math.Pow(OddsPerStep, candidate.Complexity))
            .Take(options.ClusterCount)
            .ToList();
        var strongCount = drawn.Count - (int)Math.Round(options.WeakClusterShare * drawn.Count);
        return
        [
            .. drawn.Select((candidate, rank) => Species.Create(
                candidate.Name,
                candidate.Formula,
                candidate.Charge,
                candidate.Formula["Na"] + candidate.Formula["K"] > 0 ? TissueFamily.MatrixSalt : TissueFamily.Matrix,
                rank < strongCount ? random.LogBetween(2000, 20_000) / Math.Sqrt(candidate.Size * (1 + candidate.Complexity)) : random.Between(80, 160),
                instrument)),
        ];
    }

    /// <summary>For the clusters with the most peaks, an ion of the medulla that lies on their outer peaks.</summary>
    public static IEnumerable<Species> Interferences(List<Species> clusters, PhantomOptions options) => clusters
        .Select(cluster => (
            Cluster: cluster,
            Peaks: Array.FindAll(cluster.Peaks, peak => peak.Abundance >= VisibleAbundance && options.MzRange.Contains(peak.Mz))))
        .Where(each => each.Peaks.Length > 0)
        .OrderByDescending(each => each.Peaks.Length * Math.Min(each.Cluster.Height, 1000))
        .Take(options.OverlapCount)
        .Select(each =>
        {
            var count = Math.Max(1, (int)(OverlappedShare * each.Peaks.Length));
            IsotopePeak[] peaks = [.. each.Peaks.OrderBy(peak => peak.Abundance).Take(count).Select(peak => peak with { Abundance = 1 })];
            var family = options.Families[1 % options.Families.Count];
            return new Species(
                $"Interference with {each.Cluster.Name}", "", peaks.Min(peak => peak.Mz), peaks, family, 2 * each.Cluster.Height);
        });
}
