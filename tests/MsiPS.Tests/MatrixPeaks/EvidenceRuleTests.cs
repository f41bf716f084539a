using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.MatrixPeaks;

public class EvidenceRuleTests
{
    private static readonly PhantomOptions Small = new() { Width = 16, Height = 12 };

    [Theory]
    [InlineData("Ag", Polarity.Positive)]
    [InlineData("Au", Polarity.Positive)]
    [InlineData("DHB", Polarity.Positive)]
    [InlineData("9AA", Polarity.Negative)]
    [InlineData("Pt", Polarity.Positive)]
    [InlineData("NEDC", Polarity.Negative)]
    public void KeepsItsErrorRateOnPhantoms(string matrix, Polarity polarity)
    {
        var options = Small with
        {
            Matrix = matrix,
            Polarity = polarity,
            CompoundCount = 200,
            Analyzer = MassAnalyzer.Orbitrap,
        };
        var tallies = Enumerable.Range(1, 6)
            .Select(seed => new Phantom(options with { Seed = seed, CompoundSeed = seed }))
            .Select(phantom => Tally(phantom, Search(Measure(phantom), matrix)))
            .ToList();
        Assert.InRange(tallies.Sum(each => each.False), 0, 0.05 * tallies.Sum(each => each.True + each.False));
        Assert.InRange(tallies.Sum(each => each.True), 0.9 * tallies.Sum(each => each.Planted), int.MaxValue);
    }

    [Fact]
    public void FindsNothingOfAnotherMatrixAndSaysSo()
    {
        var matrix = Measure(new Phantom(Small));
        var work = new Work();
        Assert.All(["Ag", "Au", "CHCA", "Norharmane"], other =>
            Assert.DoesNotContain(Search(matrix, other, work: work).Clusters, cluster => cluster.IsPresent));
        Assert.Equal(["NoMatrixCluster"], work.WarningIds());
    }

    [Fact]
    public void FollowsAMassOffsetUnlessTheToleranceForbidsIt()
    {
        var phantom = new Phantom(Small with { OffsetPpm = -45 });
        var matrix = Measure(phantom);

        var free = new Work();
        var search = Search(matrix, "DHB", work: free);
        Assert.Equal(-45, search.OffsetPpm, 1.0);
        Assert.Equal((20, 20, 0), Tally(phantom, search));
        Assert.Equal(["MassOffset"], free.WarningIds());

        var bound = new Work();
        var narrowSearch = Search(matrix, "DHB", new() { Tolerance = MassTolerance.Ppm(5) }, bound);
        Assert.Equal((20, 0, 0), Tally(phantom, narrowSearch));
        Assert.Equal(["MassOffset", "NoMatrixCluster"], bound.WarningIds());
    }

    [Fact]
    public void WidensTheToleranceForScatteredMasses()
    {
        var phantom = new Phantom(Small with { Matrix = "Ag", ScatterPpm = 25 });
        var table = new PeakMatrix(Measure(phantom).Data with { PeakWidth = null, MeasuredRange = null });
        Assert.Equal((9, 9, 0), Tally(phantom, Search(table, "Ag")));
    }

    [Fact]
    public void ClustersOfAnEvenCoatAreNotOverlappedForBeingUnlikeEachOther()
    {
        var random = new SeededRandom(3);
        var gold = Enumerable.Range(1, 20).Select(size => (196.96657 * size) - 0.00055).ToArray();
        double[] mz = [.. gold.Concat(Enumerable.Range(0, 200).Select(ion => 200.3 + (17 * ion))).Order()];
        double Level(int pixel, int ion) => gold.Contains(mz[ion]) || pixel < 100 ? 100 : 10;
        var table = Matrices.Of(mz, 200, (pixel, ion) => Level(pixel, ion) * Math.Exp(0.2 * random.NextGaussian()));

        var present = Search(table, "Au").Clusters.Where(cluster => cluster.IsPresent).ToList();
        Assert.Equal(gold.Length, present.Count);
        Assert.All(present, cluster => Assert.Equal(0, cluster.OverlappedCount));
        Assert.All(present, cluster => Assert.DoesNotContain("Its image", cluster.Reason, StringComparison.Ordinal));
    }

    [Fact]
    public void AnIsotopePeakThatFitsBeatsANearerStranger()
    {
        double[] mz = [106.9045, 108.9042, 108.9046];
        var table = Matrices.Of(mz, 100, (pixel, ion) => ion switch
        {
            0 => 100 + pixel,
            1 => 1 + (pixel % 3),
            _ => (100 + pixel) * 0.93,
        });
        Assert.Equal(
            [MatrixPeakStatus.Matrix, MatrixPeakStatus.NotMatrix, MatrixPeakStatus.Matrix],
            IonStatuses.Assign(Search(table, "Ag")).Select(ion => ion.Status));
    }

    [Fact]
    public void WorksAfterNormalisingAndOnOnePixel()
    {
        var phantom = new Phantom(Small with { WeakClusterShare = 0, OverlapCount = 0 });
        var matrix = Measure(phantom);
        var normalised = Normalization.Apply(matrix, NormalizationMethod.Tic, new Work());
        var onePixel = PixelSelection.Keep(matrix, [100], new Work());
        Assert.Equal((20, 20, 0), Tally(phantom, Search(normalised, "DHB")));
        Assert.Equal((20, 20, 0), Tally(phantom, Search(onePixel, "DHB")));
    }

    [Fact]
    public void WorksInARangeWithOneCluster()
    {
        var options = Small with { Matrix = "Au", MzRange = new(180, 220), CompoundCount = 20, OverlapCount = 0 };
        var matrix = Measure(new Phantom(options));
        Assert.Equal("Au1", Search(matrix, "Au").Clusters.Single(cluster => cluster.IsPresent).Name);
    }

    [Theory]
    [InlineData("Ag")]
    [InlineData("Au")]
    [InlineData("DHB")]
    public void RemovesTheMatrixAndKeepsOverlapsAndMetalAdducts(string name)
    {
        var phantom = new Phantom(Small with { Matrix = name, MetalAdductShare = 0.5, WeakClusterShare = 0 });
        var measured = PhantomMatrix.Create(phantom, new Work());
        var labels = IonStatuses.Assign(Search(measured.Matrix, name)).Zip(measured.IonOfColumn)
            .ToLookup(each => phantom.Ions[each.Second].Status, each => each.First.Status);
        Assert.NotEmpty(labels["Overlapped"]);
        Assert.DoesNotContain(MatrixPeakStatus.Matrix, labels["Overlapped"].Concat(labels["NotMatrix"]));
        Assert.InRange(labels["Matrix"].Average(status => status == MatrixPeakStatus.Matrix ? 1.0 : 0), 0.95, 1);
    }

    [Fact]
    public void GivesTheSameRowsOnDiskAndOnOneThread()
    {
        var matrix = Measure(new Phantom(Small with { CompoundCount = 400 }));
        Assert.Equal(Rows(matrix, threads: 4), Rows(matrix.OnDisk(), threads: 1));

        static IEnumerable<(double Score, double? QValue, string Reason)> Rows(PeakMatrix matrix, int threads) =>
            Search(matrix, "DHB", work: new Work { ThreadLimit = threads }).Clusters
                .Select(cluster => (cluster.Score, cluster.QValue, cluster.Reason));
    }

    [Fact]
    public void AnEmptyImageIsNoCluster()
    {
        var empty = Matrices.Of([196.966, 393.9326], 30, (_, _) => 0);
        Assert.DoesNotContain(Search(empty, "Au").Clusters, cluster => cluster.IsPresent);
    }

    private static PeakMatrix Measure(Phantom phantom) => PhantomMatrix.Create(phantom, new Work()).Matrix;

    private static MatrixSearch Search(
        PeakMatrix matrix, string name, MatrixSearchOptions? options = null, Work? work = null) =>
        MatrixAnnotation.Search(matrix, new(name), options ?? new(), work ?? new Work());

    private static (int Planted, int True, int False) Tally(Phantom phantom, MatrixSearch search)
    {
        var truth = phantom.Species.Where(species => species.IsMatrix).Select(species => species.Formula).ToHashSet();
        var present = search.Clusters
            .Where(cluster => cluster.IsPresent)
            .ToLookup(cluster => truth.Contains(cluster.Formula));
        return (truth.Count, present[true].Count(), present[false].Count());
    }
}
