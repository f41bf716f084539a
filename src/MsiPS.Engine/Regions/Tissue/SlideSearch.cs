namespace MsiPS.Engine.Regions.Tissue;

/// <summary>Tries each cluster on a sample's edge as the slide, and drops the best guess if it convinces.</summary>
internal sealed class SlideSearch
{
    /// <summary>A cluster with less of the edge may be an inner region that happens to touch it.</summary>
    private const double LeastEdgeShareOfSeed = 0.03;

    /// <summary>A smaller guess overrules a larger one only if it holds this share of the other's edge.</summary>
    private const double LeastEdgeRatioToOverrule = 0.15;

    /// <summary>Fewer empty pixels are failed spectra rather than a slide.</summary>
    private const double LeastShareOfEmptySlide = 0.05;

    /// <summary>A few chosen ions can all be missing from a tissue.</summary>
    private const int FewestIonsIfSure = 10;

    private readonly Section section;
    private readonly SectionShape shape;
    private readonly Work work;

    public SlideSearch(PeakMatrix matrix, int[] pixels, Work work)
    {
        section = new Section(matrix, pixels, work);
        shape = new SectionShape(matrix.Data.Positions.Select(pixels), section.HasSignal);
        this.work = work;
    }

    /// <param name="weighsMatrix">Whether the removed ions count as the matrix's in choosing the pixels.</param>
    public SlideFinding Find(bool weighsMatrix)
    {
        var empty = EmptyArea();
        var isMatrix = weighsMatrix ? section.IsRemoved : new bool[section.IonCount];
        var clusters = SpectralClusters.Find(section, work);
        if (clusters is null)
        {
            return empty;
        }

        var guesses = Guesses(clusters).ToDictionary(guess => guess, guess => SlideEvidence.Weigh(guess, isMatrix));
        if (Best(guesses) is not { } guess)
        {
            return empty;
        }

        // Beside an empty area, which may be all the slide there is, a second one must leave no doubt.
        var evidence = guesses[guess];
        if (empty.Slide.Length > LeastShareOfEmptySlide * section.Pixels.Length && evidence < SlideEvidence.Sure)
        {
            return empty;
        }

        if (evidence < SlideEvidence.Enough)
        {
            var isNotable = evidence >= SlideEvidence.Notable || guess.IsApart;
            return empty.Slide.Length == 0 && isNotable ? new SlideFinding([], Describe(guess.IsSlide)) : empty;
        }

        var isSlide = new SpreadIons(section, shape, guess, clusters.DetectionLimit, work).BareSlide();
        foreach (var pixel in SuppressedPatches.Find(guess, clusters.Areas, shape))
        {
            isSlide[pixel] = false;
        }

        // Matrix peaks show that there is a slide. Where it takes them to show it, faint tissue is easily lost with it.
        var withoutMatrix = SlideEvidence.Weigh(guess, isMatrix: new bool[section.IonCount]);
        var hasRival = guesses.Any(other => other.Value >= SlideEvidence.Enough && Contradict(guess, other.Key));
        var isSure = withoutMatrix >= SlideEvidence.Sure && !hasRival && !guess.MayBePoorTissue();
        return Dropping(isSlide, isSure);
    }

    private List<SlideGuess> Guesses(SpectralClusters clusters)
    {
        var clustersOnEdge = clusters.ClusterOfPixel.At(shape.Edge);
        bool IsSeed(int seed) =>
            clustersOnEdge.Count(cluster => cluster == seed) >= LeastEdgeShareOfSeed * shape.Edge.Length;
        return
        [
            .. Enumerable.Range(0, clusters.Areas.Length)
                .Where(IsSeed)
                .Select(seed => Division.From(seed, clusters.Areas))
                .OfType<Division>()
                .Select(division => new SlideGuess(division, clusters.ClusterOfPixel, shape))
                .Where(guess => !guess.IsScattered),
        ];
    }

    /// <summary>Null for no guess.</summary>
    private static SlideGuess? Best(Dictionary<SlideGuess, double> evidence)
    {
        var convincing = evidence.Keys.Where(guess => evidence[guess] >= SlideEvidence.Enough).ToList();
        var standing = evidence.Keys.Where(guess => !convincing.Exists(other => Overrules(other, guess)));

        // Of guesses that are about as good, that of the commonest seed is least likely to rest on an oddity.
        const double weightOfSeed = 0.5;
        return standing.MaxBy(guess =>
            (convincing.Contains(guess), evidence[guess] + (weightOfSeed * Math.Log(guess.EdgeShareOfSeed))));
    }

    /// <summary>Seen from faint tissue, the true slide has nothing more, and so joins it.</summary>
    private static bool Overrules(SlideGuess smaller, SlideGuess larger) =>
        !smaller.Division.IsSlide[larger.Division.Seed]
        && smaller.Division.IsSlide.Zip(larger.Division.IsSlide, (one, other) => !one || other).All(holds => holds)
        && smaller.EdgeShare >= LeastEdgeRatioToOverrule * larger.EdgeShare;

    /// <summary>Whether each takes the other's slide for tissue.</summary>
    private static bool Contradict(SlideGuess one, SlideGuess other) =>
        !one.Division.IsSlide[other.Division.Seed] && !other.Division.IsSlide[one.Division.Seed];

    /// <summary>Pixels without any signal are slide where they lie together.</summary>
    private SlideFinding EmptyArea()
    {
        var isEmpty = Array.ConvertAll(section.HasSignal, hasSignal => !hasSignal);
        if (!isEmpty.Contains(true) || shape.IsScattered(isEmpty, isCounted: Array.ConvertAll(isEmpty, _ => true)))
        {
            return SlideFinding.None;
        }

        return Dropping(shape.WithoutLonePixels(isEmpty), isSure: true);
    }

    /// <summary>A whole piece is never dropped in silence: someone chose to measure it.</summary>
    private SlideFinding Dropping(bool[] isSlide, bool isSure)
    {
        if (!isSlide.Contains(true) || !isSlide.Contains(false))
        {
            return SlideFinding.None;
        }

        var isDoubtful = !isSure || section.IonCount < FewestIonsIfSure || shape.BlankPieces(isSlide).Count > 0;
        int[] slide = [.. Enumerable.Range(0, isSlide.Length).Where(pixel => isSlide[pixel])];
        return new SlideFinding(slide, isDoubtful ? Describe(isSlide) : null);
    }

    private DoubtfulArea Describe(bool[] isSlide) => new(
        (double)isSlide.Count(slide => slide) / isSlide.Length,
        shape.BlankPieces(isSlide).ConvertAll(shape.Positions.Select));
}
