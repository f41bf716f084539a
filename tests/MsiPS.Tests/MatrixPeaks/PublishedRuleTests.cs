using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.MatrixPeaks.Published;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.MatrixPeaks;

public class PublishedRuleTests
{
    private static readonly MatrixSearchOptions Options =
        new() { Rule = MatrixRule.Published, Tolerance = MassTolerance.Ppm(200) };

    [Fact]
    public void ScoresMatchTheOriginalProgram()
    {
        var search = Search(Shared.Matrix("golden/cleanup"), Options, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10);
        var clusters = search.Clusters.ToDictionary(cluster => cluster.Name);
        foreach (var row in Shared.Rows("golden/cleanup/scores.csv").Where(row => row["cluster"] != "NA"))
        {
            Assert.Equal(Shared.Number(row["s1"]), clusters[row["cluster"]].SpectralScore, 0.02);
            Assert.Equal(Shared.Number(row["s2"]), clusters[row["cluster"]].SpatialScore, 0.02);
            Assert.Equal(Shared.Number(row["s"]), clusters[row["cluster"]].Score, 0.02);
        }

        Assert.Equal((7, 3), (clusters["Ag6"].PeakCount, clusters["Ag6"].OverlappedCount));
    }

    [Theory]
    [InlineData(MatrixRule.Published)]
    [InlineData(MatrixRule.Evidence)]
    public void LabelsAndRemovalMatchTheTruth(MatrixRule rule)
    {
        var search = Search(Shared.Matrix("golden/cleanup").OnDisk(), Options with { Rule = rule });
        var truth = Shared.Rows("golden/cleanup/truth.csv").ConvertAll(row => row["truth"]);
        Assert.Equal(truth, IonStatuses.Assign(search).Select(peak =>
            (peak.Cluster ?? "tissue") + (peak.Status == MatrixPeakStatus.Overlapped ? "+overlap" : "")));

        var keptMz = search.Source.Mz.Where((_, ion) => truth[ion] is "tissue" or "Ag6+overlap");
        Assert.Equal(keptMz, MatrixRemoval.RemovePresent(search, new Work()).Mz);
    }

    [Theory]
    [InlineData(PatternDistance.Euclidean, 0.42905)]
    [InlineData(PatternDistance.Manhattan, 0.42905)]
    [InlineData(PatternDistance.Maximum, 0.42905)]
    [InlineData(PatternDistance.Cosine, 0.04033)]
    public void DistanceIsTheUsersChoice(PatternDistance distance, double expected)
    {
        // Silver's second isotope is 0.92905 of its first; here it is 0.5.
        var matrix = Matrices.Of([106.9045, 108.9042], 4, (pixel, ion) => (pixel + 1) * (ion == 0 ? 2 : 1));
        var cluster = Search(matrix, Options with { Distance = distance }, 1).Clusters.Single();
        Assert.Equal(Math.Exp(-expected), cluster.SpectralScore, 1e-3);
    }

    [Theory]
    [InlineData(ImageCorrelation.Pearson, 0.84366)]
    [InlineData(ImageCorrelation.Spearman, 0.94868)]
    [InlineData(ImageCorrelation.Cosine, 0.89469)]
    public void CorrelationIsTheUsersChoice(ImageCorrelation correlation, double expected)
    {
        double[][] images = [[1, 2, 3, 4], [1, 1, 2, 8]];
        var matrix = Matrices.Of([106.9045, 108.9042], 4, (pixel, ion) => images[ion][pixel]);
        var cluster = Search(matrix, Options with { Correlation = correlation }, 1).Clusters.Single();
        Assert.Equal(expected, cluster.Correlations[0][1], 1e-4);
    }

    [Fact]
    public void TakesTheIonThatScoresBestRatherThanTheNearest()
    {
        var matrix = Matrices.Of([106.9045, 108.9042, 108.91], 9, (pixel, ion) => ion switch
        {
            0 => pixel,
            1 => 9 - pixel,
            _ => 0.93 * pixel,
        });
        Assert.Equal([0, 2], Search(matrix, Options, 1).Clusters.Single().Ions);
    }

    [Fact]
    public void AnUnmatchedPeakTakesTheMeanProfilesHeight()
    {
        var lone = Matrices.Of([106.9045], 3, (pixel, _) => 99 + pixel);
        var matrix = new PeakMatrix(lone.Data with { MeanProfile = new([106.9, 108.9, 110], [100, 92.905f, 0]) });
        Assert.Equal(1, Search(matrix, Options, 1).Clusters.Single().SpectralScore, 1e-3);
        Assert.Equal(Math.Exp(-0.92905), Search(lone, Options, 1).Clusters.Single().SpectralScore, 1e-3);
    }

    [Theory]
    [InlineData(7)]
    [InlineData(30)]
    public void TwoMeansSeparatesTwoClouds(int count)
    {
        var random = new SeededRandom(count);
        var sides = TwoMeans.Split([.. Enumerable.Range(0, count).Select(i =>
            new[] { (i % 3 == 0 ? 5 : 0) + random.NextDouble(), random.NextDouble() })]);
        Assert.Equal(Enumerable.Range(0, count).Select(i => i % 3 == 0), sides.Select(side => side == sides[0]));
    }

    /// <summary>With sizes, only the bare clusters of those sizes are searched.</summary>
    private static MatrixSearch Search(PeakMatrix matrix, MatrixSearchOptions options, params int[] sizes)
    {
        var choice = sizes.Length > 0 ? new MatrixChoice("Ag", []) { Sizes = sizes } : new MatrixChoice("Ag");
        return MatrixAnnotation.Search(matrix, choice, options, new Work());
    }
}
