using MathNet.Numerics.Distributions;
using MsiPS.Engine.Regions.Tissue;
using MsiPS.Engine.Transforms;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Scenes.Tissue;

namespace MsiPS.Tests.Regions;

public class TissueSceneTests
{
    private static readonly TissueSceneSettings Plain = new()
    {
        Seed = 1,
        SampleCount = 1,
        Mounting = Mounting.OnePiece,
        RegionCount = 2,
        IonCount = 150,
        MatrixShare = 0.2,
        MatrixLevel = 4,
        MatrixOnTissue = 0.3,
        Halo = 0.05,
        HaloLength = 1,
        Unevenness = 0.2,
    };

    /// <summary>
    /// TissueScenesBenchmark measures the rates. Each limit here is the 99th percentile of the count in 30 scenes at
    /// the rate that is aimed at, so only a collapse shows.
    /// </summary>
    [Fact]
    public void Random_scenes_seldom_lose_tissue_or_keep_slide()
    {
        static int Limit(double rate) => Enumerable.Range(0, 30).First(count => Binomial.CDF(rate, 30, count) >= 0.99);
        var scenes = Enumerable.Range(5001, 30).Select(TissueSceneSettings.Draw).Select(TissueScene.Draw);

        var scores = scenes.Select(scene => TissueTrial.Score(scene, knowsMatrix: false)).ToList();

        Assert.InRange(scores.Count(score => score.LosesTissue), 0, Limit(0.03));
        Assert.InRange(scores.Count(score => score.LosesTissueInSilence), 0, Limit(0.01));
        Assert.InRange(scores.Count(score => score.KeepsSlide), 0, Limit(0.05));
        Assert.InRange(scores.Count(score => score.WarnsOfDoubt), 0, Limit(0.25));
    }

    [Theory]
    [InlineData("stroma")]
    [InlineData("lesion")]
    [InlineData("fat")]
    [InlineData("necrosis")]
    [InlineData("second piece")]
    [InlineData("microarray")]
    public void A_faint_or_poor_tissue_stays_with_and_without_a_slide(string kind)
    {
        var settings = Plain with
        {
            HasStroma = kind == "stroma",
            HasLesion = kind == "lesion",
            HasFat = kind == "fat",
            HasNecrosis = kind == "necrosis",
            Mounting = kind switch
            {
                "second piece" => Mounting.TwoPieces,
                "microarray" => Mounting.Microarray,
                _ => Mounting.OnePiece,
            },
        };

        var onSlide = TissueTrial.Score(TissueScene.Draw(settings), knowsMatrix: false);
        var alone = TissueTrial.Score(TissueScene.Draw(settings with { Mounting = Mounting.NoSlide }), false);

        Assert.InRange(onSlide.ShareLost, 0, 0.05);
        Assert.InRange(onSlide.SlideKept, 0, 0.1);
        Assert.Equal(0, alone.ShareLost);
    }

    [Fact]
    public void Known_matrix_peaks_find_more_slides_among_much_unchanged_background()
    {
        var settings = Plain with { MatrixShare = 0.7, MatrixLevel = 1, MatrixOnTissue = 1 };
        var scenes = Enumerable.Range(1, 8).Select(seed => TissueScene.Draw(settings with { Seed = seed })).ToList();

        int Found(bool knowsMatrix) => scenes.Count(scene => !TissueTrial.Score(scene, knowsMatrix).KeepsSlide);

        Assert.InRange(Found(knowsMatrix: true), Found(knowsMatrix: false) + 3, scenes.Count);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Neither_removal_nor_normalisation_nor_merging_changes_the_pixels(int seed)
    {
        var scene = TissueScene.Draw(Plain with { Seed = seed, HasStroma = true, Halo = 0.25, HaloLength = 2 });
        var work = new Work();
        PeakMatrix Normalised(PeakMatrix matrix) => Normalization.Apply(matrix, NormalizationMethod.Tic, work);
        PeakMatrix Cleaned(PeakMatrix matrix) => TissueTrial.WithoutIons(matrix, scene.MatrixIons);
        var expected = TissueFinder.OnTissue(scene.Matrix, work);
        var other = new PeakMatrix(scene.Matrix.Data with { Name = "other" });
        var merged = new MatrixMerge().Apply([Normalised(Cleaned(scene.Matrix)), other], work);
        int[] firstSample = [.. Enumerable.Range(0, expected.Length)];

        Assert.Contains(false, expected);
        Assert.Equal(expected, TissueFinder.OnTissue(Cleaned(Normalised(scene.Matrix)), new Work { ThreadLimit = 1 }));
        Assert.Equal(expected, TissueFinder.OnTissue(Normalised(Normalised(Cleaned(scene.Matrix.OnDisk()))), work));
        Assert.Equal([.. expected, .. expected], TissueFinder.OnTissue(merged, work));
        Assert.Equal(expected, TissueFinder.OnTissue(PixelSelection.Keep(merged, firstSample, work), work));
    }

    [Fact]
    public void Positions_may_count_in_steps_of_ten()
    {
        var matrix = TissueScene.Draw(Plain with { HasNecrosis = true, HasHoles = true }).Matrix;
        var positions = matrix.Data.Positions;
        var spread = new PixelPositions([.. positions.X.Select(x => 10 * x)], [.. positions.Y.Select(y => 10 * y)]);

        var isTissue = TissueFinder.OnTissue(new PeakMatrix(matrix.Data with { Positions = spread }), new Work());

        Assert.Equal(TissueFinder.OnTissue(matrix, new Work()), isTissue);
    }

    [Fact]
    public void A_blank_that_was_measured_apart_is_dropped_and_named()
    {
        var scene = TissueScene.Draw(Plain with { Mounting = Mounting.TwoPieces, MatrixLevel = 10 });
        var (x, y, _, _) = scene.Matrix.Data.Positions;
        bool IsBlank(int pixel) => x[pixel] > 18 && x[pixel] <= 26 && y[pixel] <= 2;
        bool IsMeasured(int pixel) => IsBlank(pixel) || scene.Grounds[pixel] is Ground.First or Ground.Second;
        int[] measured = [.. Enumerable.Range(0, x.Length).Where(IsMeasured)];
        var work = new Work();

        var isTissue = TissueFinder.OnTissue(PixelSelection.Keep(scene.Matrix, measured, work), work);

        Assert.Equal(measured.Select(pixel => !IsBlank(pixel)), isTissue);
        Assert.Equal(["OffTissueUncertain"], work.WarningIds());
        Assert.Contains("x 19 to 26, y 1 to 2", work.Warnings[0].Text, StringComparison.Ordinal);
    }
}
