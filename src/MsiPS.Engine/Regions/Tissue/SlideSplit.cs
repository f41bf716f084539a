namespace MsiPS.Engine.Regions.Tissue;

/// <summary>One guess at which clusters are the slide, with the measures that judge it.</summary>
internal sealed class SlideSplit
{
    /// <summary>An area lacks an ion whose level is below this share of another's: a sixth of the intensity.</summary>
    private const double Lacking = 0.4;

    /// <summary>An ion is everywhere in the tissue even if clusters that make up this share of it do not have it.</summary>
    private const double Exceptions = 0.05;

    private readonly Area[] tissueClusters;
    private readonly int[] lacked;

    public SlideSplit(Area[] areas, bool[] isSlide)
    {
        tissueClusters = [.. areas.Where((_, cluster) => !isSlide[cluster])];
        (IsSlide, Slide, Tissue) = (isSlide, Area.Union(areas.Where((_, cluster) => isSlide[cluster])), Area.Union(tissueClusters));
        lacked = Below(Slide, Lacking, Tissue);
    }

    public bool[] IsSlide { get; }

    public Area Slide { get; }

    public Area Tissue { get; }

    /// <summary>Of the tissue's signal in all ions that are lower on the slide, the share in those that the slide lacks.</summary>
    public double Completeness => LackedSignal(Tissue) / Tissue.Levels.At(Below(Slide, 1, Tissue)).Sum();

    /// <summary>How many ions the slide lacks for each that the tissue lacks, counted in a typical pixel.</summary>
    public double LackedPerOwn => lacked.Sum(Tissue.Frequency) / Below(Tissue, Lacking, Slide).Sum(Slide.Frequency);

    /// <summary>The share of the lacked signal that the slide still has.</summary>
    public double Remainder => LackedSignal(Slide) / LackedSignal(Tissue);

    /// <summary>The share of the lacked signal in ions that the tissue has everywhere.</summary>
    public double Ubiquity => lacked.Where(IsEverywhere).Sum(ion => Tissue.Levels[ion]) / LackedSignal(Tissue);

    public double LackedSignal(Area area) => area.Levels.At(lacked).Sum();

    private static int[] Below(Area area, double share, Area other) =>
        [.. Enumerable.Range(0, area.Levels.Length).Where(ion => area.Levels[ion] < share * other.Levels[ion])];

    private bool IsEverywhere(int ion) => tissueClusters
        .Where(cluster => Lacking * cluster.Levels[ion] <= Slide.Levels[ion] || cluster.Levels[ion] < Lacking * Tissue.Levels[ion])
        .Sum(cluster => cluster.Pixels) <= Exceptions * Tissue.Pixels;
}
