using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.MatrixPeaks.Validation;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>
/// The evidence rule at its defaults against the truth of 20 phantoms for each matrix and instrument. Each has its own compounds and clusters,
/// one overlapped cluster, 15% weak ones, metal adducts on 15% of the compounds, and by turns a mass offset of 0 or 6 ppm. Recall counts
/// every planted cluster, also one that lies under a stronger ion.
/// </summary>
internal sealed class MatrixAccuracyBenchmark : Benchmark
{
    private const int SeedCount = 20;

    private static readonly PhantomOptions Small = new() { Width = 24, Height = 18 };

    private static readonly (string Name, PhantomOptions Options)[] Instruments =
    [
        ("TOF 20,000", Small),
        ("Orbitrap 120,000", Small with { Analyzer = MassAnalyzer.Orbitrap, ResolvingPower = 120_000, CompoundCount = 3400 }),
        ("TOF 20,000", Small with { CompoundCount = 7000 }),
    ];

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder) =>
    [
        .. Areas(),
        .. Instruments.SelectMany(instrument => "Ag Au DHB 9AA".Split(' ').Select(matrix => Accuracy(
            instrument.Name, instrument.Options with { Matrix = matrix, Polarity = matrix == "9AA" ? Polarity.Negative : Polarity.Positive }))),
    ];

    private static IEnumerable<(Phantom Phantom, PhantomMatrix Measured)> Sections(PhantomOptions options) => Enumerable.Range(1, SeedCount)
        .Select(seed => new Phantom(options with { Seed = seed, CompoundSeed = seed, OffsetPpm = 6 * (seed % 2) }))
        .Select(phantom => (phantom, PhantomMatrix.Create(phantom, new Work())));

    private static Figure Accuracy(string instrument, PhantomOptions options)
    {
        double ions = 0, planted = 0, found = 0, wrong = 0, pure = 0, pureRemoved = 0, tissueRemoved = 0;
        foreach (var (phantom, measured) in Sections(options))
        {
            var search = MatrixAnnotation.Search(measured.Matrix, new(options.Matrix), new(), new Work());
            var truth = phantom.Species.Where(species => species.IsMatrix).Select(species => species.Formula).ToHashSet();
            var present = search.Clusters.Where(cluster => cluster.IsPresent).ToLookup(cluster => truth.Contains(cluster.Formula));
            (ions, planted, found, wrong) =
                (ions + measured.Matrix.IonCount, planted + truth.Count, found + present[true].Count(), wrong + present[false].Count());
            foreach (var (label, ion) in IonStatuses.Assign(search).Zip(measured.IonOfColumn))
            {
                var (isPure, isRemoved) = (phantom.Ions[ion].Status == "Matrix", label.Status == MatrixPeakStatus.Matrix);
                pure += isPure ? 1 : 0;
                pureRemoved += isPure && isRemoved ? 1 : 0;
                tissueRemoved += isRemoved && !phantom.SourceOf(ion).IsMatrix ? 1 : 0;
            }
        }

        var (falseShare, recall) = (wrong / (found + wrong), found / planted);
        return new(
            $"{options.Matrix}, {instrument}, {ions / SeedCount:N0} ions",
            $"false share {falseShare:F3}, recall {recall:F3}",
            $"{pureRemoved / pure:P0} of pure matrix ions removed; {tissueRemoved / SeedCount:F1} mainly tissue ions a section",
            Target: Figure.Verdict("≤ 0.05 and ≥ 0.9", falseShare <= 0.05 && recall >= 0.9));
    }

    /// <summary>
    /// Each score's mean area for the built-in silver list. The wide tolerance lets absent clusters match, so there is something to rank.
    /// </summary>
    private static IEnumerable<Figure> Areas()
    {
        var validation = new AnnotationValidation(ValidationList.Silver, new() { Tolerance = MassTolerance.Ppm(100) })
        { Blank = new(Label.Region, ["OffTissue"]) };
        return Sections(Small with { Matrix = "Ag", CompoundCount = 600, OverlapCount = 3, WeakClusterShare = 0.3 })
            .SelectMany(section => validation.Measure(section.Measured.Matrix, new Work()))
            .GroupBy(curve => curve.Score, (score, curves) => new Figure(
                $"Silver list, {score}",
                $"area {curves.Average(curve => curve.Area):F3}, at least {curves.Min(curve => curve.Area):F3}",
                $"{curves.Average(curve => curve.PositiveCount):F0} present and "
                + $"{curves.Average(curve => curve.NegativeCount):F0} absent clusters match",
                Target: score == AnnotationScore.Evidence ? Figure.Verdict("≥ 0.99", curves.Average(curve => curve.Area) >= 0.99) : ""));
    }
}
