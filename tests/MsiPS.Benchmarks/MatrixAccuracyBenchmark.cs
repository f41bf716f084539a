using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.MatrixPeaks.Validation;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>
/// The evidence rule at its defaults against the truth of 20 phantoms for each matrix and instrument. Each has its own
/// compounds and clusters, one overlapped cluster, 15% weak ones, metal adducts on 15% of the compounds, and by turns a
/// mass offset of 0 or 6 ppm. Recall counts every planted cluster, also one that lies under a stronger ion.
/// </summary>
internal sealed class MatrixAccuracyBenchmark : Benchmark
{
    private const int SeedCount = 20;

    private static readonly PhantomOptions Small = new() { Width = 24, Height = 18 };

    private static readonly PhantomOptions Orbitrap =
        Small with { Analyzer = MassAnalyzer.Orbitrap, ResolvingPower = 120_000, CompoundCount = 3400 };

    private static readonly string[] MatrixNames = ["Ag", "Au", "DHB", "9AA"];

    private static readonly (string Name, PhantomOptions Options)[] Instruments =
    [
        ("TOF 20,000", Small),
        ("Orbitrap 120,000", Orbitrap),
        ("TOF 20,000", Small with { CompoundCount = 7000 }),
    ];

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var figures = Areas().ToList();
        foreach (var (instrument, options) in Instruments)
        {
            foreach (var matrix in MatrixNames)
            {
                var polarity = matrix == "9AA" ? Polarity.Negative : Polarity.Positive;
                figures.Add(Accuracy(instrument, options with { Matrix = matrix, Polarity = polarity }));
            }
        }

        return figures;
    }

    private static IEnumerable<(Phantom Phantom, PhantomMatrix Measured)> Sections(PhantomOptions options) =>
        Enumerable.Range(1, SeedCount)
            .Select(seed => new Phantom(options with { Seed = seed, CompoundSeed = seed, OffsetPpm = 6 * (seed % 2) }))
            .Select(phantom => (phantom, PhantomMatrix.Create(phantom, new Work())));

    private static Figure Accuracy(string instrument, PhantomOptions options)
    {
        var tallies = Sections(options).Select(section => Count(section.Phantom, section.Measured, options)).ToList();
        double Total(Func<Tally, int> count) => tallies.Sum(count);

        var falseShare = Total(tally => tally.Wrong) / Total(tally => tally.Found + tally.Wrong);
        var recall = Total(tally => tally.Found) / Total(tally => tally.Planted);
        var pureRemovedShare = Total(tally => tally.PureRemoved) / Total(tally => tally.Pure);
        return new(
            $"{options.Matrix}, {instrument}, {tallies.Average(tally => tally.Ions):N0} ions",
            $"false share {falseShare:F3}, recall {recall:F3}",
            $"{pureRemovedShare:P0} of pure matrix ions removed; "
            + $"{tallies.Average(tally => tally.TissueRemoved):F1} mainly tissue ions a section",
            Target: Figure.Verdict("≤ 0.05 and ≥ 0.9", falseShare <= 0.05 && recall >= 0.9));
    }

    private static Tally Count(Phantom phantom, PhantomMatrix measured, PhantomOptions options)
    {
        var search = MatrixAnnotation.Search(measured.Matrix, new(options.Matrix), new(), new Work());
        var truth = phantom.Species.Where(species => species.IsMatrix).Select(species => species.Formula).ToHashSet();
        var present = search.Clusters.Where(cluster => cluster.IsPresent).ToList();

        var statuses = IonStatuses.Assign(search);
        var removed = measured.IonOfColumn.Where((_, column) => statuses[column].Status == MatrixPeakStatus.Matrix);
        bool IsPure(int ion) => phantom.Ions[ion].Status == "Matrix";

        return new Tally(
            Ions: measured.Matrix.IonCount,
            Planted: truth.Count,
            Found: present.Count(cluster => truth.Contains(cluster.Formula)),
            Wrong: present.Count(cluster => !truth.Contains(cluster.Formula)),
            Pure: measured.IonOfColumn.Count(IsPure),
            PureRemoved: removed.Count(IsPure),
            TissueRemoved: removed.Count(ion => !phantom.SourceOf(ion).IsMatrix));
    }

    /// <summary>
    /// Each score's mean area for the built-in silver list. The wide tolerance lets absent clusters match, so there is
    /// something to rank.
    /// </summary>
    private static IEnumerable<Figure> Areas()
    {
        var validation = new AnnotationValidation(ValidationList.Silver, new() { Tolerance = MassTolerance.Ppm(100) })
        {
            Blank = new(Label.Region, ["OffTissue"]),
        };
        return Sections(Small with { Matrix = "Ag", CompoundCount = 600, OverlapCount = 3, WeakClusterShare = 0.3 })
            .SelectMany(section => validation.Measure(section.Measured.Matrix, new Work()))
            .GroupBy(curve => curve.Score)
            .Select(MeanArea);
    }

    private static Figure MeanArea(IGrouping<AnnotationScore, AnnotationCurve> curves)
    {
        var meanArea = curves.Average(curve => curve.Area);
        return new Figure(
            $"Silver list, {curves.Key}",
            $"area {meanArea:F3}, at least {curves.Min(curve => curve.Area):F3}",
            $"{curves.Average(curve => curve.PositiveCount):F0} present and "
            + $"{curves.Average(curve => curve.NegativeCount):F0} absent clusters match",
            Target: curves.Key == AnnotationScore.Evidence ? Figure.Verdict("≥ 0.99", meanArea >= 0.99) : "");
    }

    /// <summary>One section's counts. Planted, found and wrong count clusters; the others count ions.</summary>
    private sealed record Tally(
        int Ions, int Planted, int Found, int Wrong, int Pure, int PureRemoved, int TissueRemoved);
}
