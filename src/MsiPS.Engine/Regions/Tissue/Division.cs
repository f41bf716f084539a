using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// What follows for every cluster if one of them, the seed, is bare slide. Whatever shows more than that slide and the
/// ions that spread onto it is tissue, however faint.
/// </summary>
/// <param name="Seed">The cluster that is supposed to be slide.</param>
/// <param name="IsSlide">For each cluster.</param>
/// <param name="Slide">The clusters that hold no more of the tissue's ions than the seed.</param>
/// <param name="Regions">The clusters that are rich in those ions.</param>
/// <param name="TissueIons">The ions that some cluster has and the seed lacks.</param>
internal sealed record Division(int Seed, bool[] IsSlide, Area Slide, Area[] Regions, int[] TissueIons)
{
    /// <summary>Uneven matrix makes one part of a slide up to this many times brighter than another.</summary>
    private const double MostUnevenness = 3;

    /// <summary>Beyond that, an ion must be this many times the seed's to be no part of its spectrum.</summary>
    private const double LeastExcess = 3;

    /// <summary>An ion that the seed does not show may still be there at this share of the detection limit.</summary>
    private const double HighestUnseenLevel = 0.7;

    /// <summary>Spread ions stay below this share of their level at the source.</summary>
    private const double MostSpreadOfIon = 0.5;

    /// <summary>A few ions above that may be chance, or unusually mobile; this share of the tissue's is not.</summary>
    private const double LeastShareOfOwnIons = 0.03;

    /// <summary>Spread ions together stay below this share of the tissue's signal.</summary>
    private const double MostSpread = 0.3;

    /// <summary>Below this share of the tissue's signal, a cluster is as bare as the seed.</summary>
    private const double MostSignalIfBare = 0.02;

    /// <summary>The tissue must change the logarithms of the slide's ions by this much for that to be a sign.</summary>
    private const double LeastBackgroundChange = 0.3;

    /// <summary>Spread ions leave the slide's own as they are. Tissue changes them, if faint then by less.</summary>
    private const double MostShareOfChange = 0.4;

    /// <summary>The regions together.</summary>
    public Area Tissue { get; } = Area.Union(Regions);

    /// <summary>Null where no cluster has ions that the seed lacks.</summary>
    public static Division? From(int seed, Area[] areas)
    {
        var clusters = Enumerable.Range(0, areas.Length).ToArray();
        var thickness = Array.ConvertAll(areas, area => Thickness(area, areas[seed]));
        var excess = Array.ConvertAll(clusters, cluster => Excess(areas[cluster], areas[seed], thickness[cluster]));
        double[] highest = [.. areas[seed].Levels.Select((_, ion) => excess.Max(ofCluster => ofCluster[ion]))];
        bool IsGained(int cluster, int ion) => areas[cluster].Levels[ion]
            >= thickness[cluster]
            * ((LeastExcess * areas[seed].Levels[ion]) + (HighestUnseenLevel * areas[cluster].DetectionLimit));
        var ions = Enumerable.Range(0, highest.Length);
        int[] tissueIons = [.. ions.Where(ion => Array.Exists(clusters, cluster => IsGained(cluster, ion)))];
        if (tissueIons.Length == 0)
        {
            return null;
        }

        var fewestOwnIons = Math.Min(tissueIons.Length, 1 + (LeastShareOfOwnIons * tissueIons.Length));
        bool HasOwnIons(int cluster) =>
            tissueIons.Count(ion => excess[cluster][ion] > MostSpreadOfIon * highest[ion]) >= fewestOwnIons;
        var rich = Array.FindAll(clusters, HasOwnIons);
        if (rich.Length == 0)
        {
            return null;
        }

        var signals = Array.ConvertAll(
            excess, levels => tissueIons.Sum(ion => Area.Weight(highest[ion]) * levels[ion] / highest[ion]));
        var tissue = Area.Union(areas.At(rich));
        var typical = rich.Sum(cluster => signals[cluster] * areas[cluster].Pixels) / tissue.Pixels;
        var bare = clusters.Except(rich).Where(cluster => signals[cluster] <= MostSignalIfBare * typical).ToList();
        var slide = Area.Union(bare.Select(cluster => areas[cluster]));

        int[] background = [.. slide.UsualIons.Except(tissueIons)];
        bool IsSpread(int cluster) => !rich.Contains(cluster)
            && signals[cluster] <= MostSpread * typical
            && ShareOfChange(areas[cluster], slide, tissue, background) <= MostShareOfChange;
        var isSlide = Array.ConvertAll(clusters, cluster => bare.Contains(cluster) || IsSpread(cluster));
        return new Division(seed, isSlide, slide, areas.At(rich), tissueIons);
    }

    /// <summary>The slide's share of each of the tissue's strongest ions. Weaker ones go undetected.</summary>
    public double[] Traces()
    {
        const double strongestShare = 0.2;
        var strongest = TissueIons
            .Where(ion => Tissue.Levels[ion] > 0)
            .OrderByDescending(ion => Tissue.Levels[ion])
            .Take((int)Math.Ceiling(strongestShare * TissueIons.Length));
        return [.. strongest.Select(ion => Slide.Levels[ion] / Tissue.Levels[ion])];
    }

    /// <summary>How far a slide's ions have moved in an area, from that slide (0) towards the tissue (1).</summary>
    public double ShareOfChange(Area area, Area slide) =>
        ShareOfChange(area, slide, Tissue, [.. slide.UsualIons.Except(TissueIons)]);

    /// <summary>Each ion's level above what the slide would show there.</summary>
    private static double[] Excess(Area area, Area seed, double thickness) =>
        [.. area.Levels.Select((level, ion) => Math.Max(0, level - (thickness * seed.Levels[ion])))];

    /// <summary>How much brighter the seed's own ions are in an area, as far as thicker matrix can explain.</summary>
    private static double Thickness(Area area, Area seed)
    {
        var ratios = seed.UsualIons.Select(ion => area.Levels[ion] / seed.Levels[ion]);
        return Math.Clamp(Quantiles.Median(ratios.DefaultIfEmpty(1)), 1, MostUnevenness);
    }

    private static double ShareOfChange(Area area, Area slide, Area tissue, int[] background)
    {
        double Change(Area to, int ion) => Math.Log((1 + to.Levels[ion]) / (1 + slide.Levels[ion]));
        var squaredChange = background.Sum(ion => Change(tissue, ion) * Change(tissue, ion));
        if (squaredChange <= background.Length * LeastBackgroundChange * LeastBackgroundChange)
        {
            return 0;
        }

        return background.Sum(ion => Change(area, ion) * Change(tissue, ion)) / squaredChange;
    }
}
