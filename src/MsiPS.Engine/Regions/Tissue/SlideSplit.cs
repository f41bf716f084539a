namespace MsiPS.Engine.Regions.Tissue;

/// <summary>One guess at which clusters are the slide, with the measures that judge it.</summary>
internal sealed class SlideSplit
{
    /// <summary>An area lacks an ion whose level is below this share of another's: a sixth of the intensity.</summary>
    private const double LackingShare = 0.4;

    /// <summary>An ion is everywhere in the tissue even if clusters that make up this share of it lack it.</summary>
    private const double MostShareWithoutIon = 0.05;

    private readonly Area[] tissueClusters;

    /// <summary>The ions of the tissue that the slide lacks.</summary>
    private readonly int[] lackedIons;

    public SlideSplit(Area[] areas, bool[] isSlide)
    {
        IsSlide = isSlide;
        tissueClusters = [.. areas.Where((_, cluster) => !isSlide[cluster])];
        Tissue = Area.Union(tissueClusters);
        Slide = Area.Union(areas.Where((_, cluster) => isSlide[cluster]));
        lackedIons = IonsBelow(Slide, LackingShare, Tissue);
    }

    public bool[] IsSlide { get; }

    public Area Slide { get; }

    public Area Tissue { get; }

    /// <summary>Of the tissue's signal in all ions that are lower on the slide, the share in those it lacks.</summary>
    public double Completeness => LackedSignal(Tissue) / Tissue.Levels.At(IonsBelow(Slide, 1, Tissue)).Sum();

    /// <summary>How many ions the slide lacks for each that the tissue lacks, counted in a typical pixel.</summary>
    public double LackedPerOwn =>
        lackedIons.Sum(Tissue.Frequency) / IonsBelow(Tissue, LackingShare, Slide).Sum(Slide.Frequency);

    /// <summary>The share of the lacked signal that the slide still has.</summary>
    public double Remainder => LackedSignal(Slide) / LackedSignal(Tissue);

    /// <summary>The share of the lacked signal in ions that the tissue has everywhere.</summary>
    public double Ubiquity => lackedIons.Where(IsEverywhere).Sum(ion => Tissue.Levels[ion]) / LackedSignal(Tissue);

    /// <summary>An area's signal in the ions that the slide lacks.</summary>
    public double LackedSignal(Area area) => area.Levels.At(lackedIons).Sum();

    /// <summary>The ions whose level in one area is below a share of that in another.</summary>
    private static int[] IonsBelow(Area area, double share, Area other) =>
        [.. Enumerable.Range(0, area.Levels.Length).Where(ion => area.Levels[ion] < share * other.Levels[ion])];

    private bool IsEverywhere(int ion)
    {
        var pixelsWithoutIon = tissueClusters.Where(cluster => Lacks(cluster, ion)).Sum(cluster => cluster.Pixels);
        return pixelsWithoutIon <= MostShareWithoutIon * Tissue.Pixels;
    }

    private bool Lacks(Area cluster, int ion)
    {
        var isLikeSlide = LackingShare * cluster.Levels[ion] <= Slide.Levels[ion];
        var isBelowTissue = cluster.Levels[ion] < LackingShare * Tissue.Levels[ion];
        return isLikeSlide || isBelowTissue;
    }
}
