using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;

namespace MsiPS.Tests.Scenes.Matrix;

/// <summary>A few small scenes of each kind. MatrixScenesBenchmark runs many, at full size.</summary>
public class MatrixSceneTests(ITestOutputHelper output)
{
    [Fact]
    public void Masses_and_isotopes_are_the_textbook_ones()
    {
        var phosphatidylcholine = new Atoms(C: 42, H: 83, N: 1, O: 8, P: 1);
        Assert.Equal(760.5851, phosphatidylcholine.Mz(1), 1e-4);

        // 51.84% of silver is the lighter isotope.
        var dimer = new Atoms(Ag: 2).Lines(1).ConvertAll(line => Math.Round(line.Abundance, 2));
        Assert.Equal([0.54, 1, 0.46], dimer);
    }

    [Fact]
    public void Finds_and_removes_each_matrix()
    {
        var scores = Enumerable.Range(1, SceneMatrix.All.Length).Select(seed => Score(Small(seed))).ToList();

        var total = MatrixScore.Sum(scores);
        Assert.InRange(total.Recall, 0.93, 1);
        Assert.InRange(total.FalseShare, 0, 0.05);
        Assert.InRange(total.PureRemovedShare, 0.85, 1);
        Assert.InRange(total.TissueRemoved, 0, 2 * scores.Count);
    }

    [Fact]
    public void Finds_nothing_without_a_matrix() => Assert.All(
        Enumerable.Range(1, SceneMatrix.All.Length),
        seed => Assert.Equal(0, Score(Small(seed) with { ClusterCount = 0 }).Called));

    [Fact]
    public void Mean_spectra_that_lack_faint_isotope_peaks_give_their_clusters()
    {
        var scores = Enumerable.Range(1, 2).Select(MatrixSceneSettings.DrawMeanSpectra).Select(Score).ToList();
        Assert.InRange(MatrixScore.Sum(scores).Recall, 0.9, 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void One_profile_of_a_blank_is_searched_and_calibrated(int seed)
    {
        using var folder = new TemporaryFolder();
        var blank = new ChcaBlank(seed);
        blank.Write(folder["blank.imzML"]);
        PeakMatrix Import(ImportOptions options) =>
            SpectrumImport.Read(folder["blank.imzML"], new(), options, new Work());

        var present = MatrixScore.Search(Import(new()), "CHCA").Clusters.Where(row => row.IsPresent).ToList();
        var calibrated = Import(new() { Calibrant = MatrixPresets.Resolve("CHCA") });

        // A tenth of the planted clusters are odd ones, and each is moved by 5 ppm of its own.
        var exact = blank.Clusters.ConvertAll(cluster => cluster.Mz(1));
        var most = 0.8 * exact.Count;
        Assert.InRange(exact.Count(mz => present.Exists(row => Math.Abs(row.Mz - mz) < 1e-4)), most, exact.Count);
        Assert.InRange(exact.Count(mz => calibrated.Mz.Any(ion => Math.Abs(ion / mz - 1) < 12e-6)), most, exact.Count);
    }

    private static MatrixSceneSettings Small(int seed)
    {
        var drawn = MatrixSceneSettings.Draw(seed);
        var section = drawn.Section;
        return drawn with
        {
            Section = section with
            {
                Width = Math.Min(section.Width, 10),
                Height = Math.Min(section.Height, 10),
                CompoundCount = 1000,
            },
        };
    }

    private MatrixScore Score(MatrixSceneSettings settings)
    {
        var score = MatrixScore.Measure(settings);
        output.WriteLine(score.ToString());
        return score;
    }
}
