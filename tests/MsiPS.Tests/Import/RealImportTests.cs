using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Import;

public class RealImportTests(ITestOutputHelper output)
{
    private const string Colonies = "vibrio-chca/vibrio.imzML";

    [Fact]
    public void Imports_every_real_file_with_its_pixels_and_total_intensity()
    {
        foreach (var row in Shared.Rows("data/expected.csv"))
        {
            var matrix = Import(row["file"]);

            Assert.Equal(Shared.Number(row["pixels"]), matrix.PixelCount);
            Assert.Equal(1, matrix.Data.RawTic!.Sum() / Shared.Number(row["intensity_sum"]), 1e-6);
            Assert.Equal(Shared.Number(row["highest_mz"]), matrix.Data.MeasuredRange!.High, 1e-6);
        }
    }

    [Fact]
    public void Takes_no_ripple_of_an_ion_trap_for_an_ion() => Assert.All(
        Import("imzml/maldiquantforeign/outfile1.imzml").Values(),
        // The file's ripples reach 0.012, and a single ion gives about 0.5.
        column => Assert.InRange(column.Max(), 0.1, 10));

    [Fact]
    public void Gives_each_listed_matrix_cluster_as_one_ion()
    {
        double[] mz = [.. Import(Colonies).Mz];

        Assert.All(ListedClusterMz(), exact =>
        {
            Assert.Equal(1, MzSearch.Within(mz, exact, exact * 3e-6).Count);
            Assert.Equal(1, MzSearch.Within(mz, exact, exact * 20e-6).Count);
        });
    }

    [Fact]
    public void Recalibrates_the_colonies_on_their_matrix_and_on_no_other()
    {
        var work = new Work();
        double[] mz = [.. Import(Colonies, new() { Calibrant = MatrixPresets.Resolve("CHCA") }, work).Mz];

        var errors = ListedClusterMz().Select(exact => 1e6 * Math.Abs(mz[MzSearch.Nearest(mz, exact)] - exact) / exact);
        output.WriteLine($"{Quantiles.Median(errors)} ppm; {string.Join("; ", work.Details)}");
        Assert.InRange(Quantiles.Median(errors), 0, 0.6);
        Assert.All(MatrixPresets.Names.Except(["CHCA"]), name =>
        {
            var options = new ImportOptions { Calibrant = MatrixPresets.Resolve(name) };
            Expect.Error("CalibrantNotFound", () => Import(Colonies, options));
        });
    }

    [Theory]
    [InlineData("imzml/standard/Example_Continuous.imzML")]
    [InlineData("imzml/cardinal/123_combined.imzml")]
    [InlineData("imzml/maldiquantforeign/outfile1.imzml")]
    [InlineData("imzml/maldiquantforeign/outfile2.imzml")]
    [InlineData("imzml/imzmlconverter/MatrixTests_N2.imzML")]
    public void Has_one_ion_on_each_of_the_ten_highest_summits_of_the_mean_profile(string name)
    {
        var matrix = Import(name);
        var profile = matrix.Data.MeanProfile!;
        var width = matrix.Data.PeakWidth!;

        var summits = new List<double>();
        var highestFirst = Enumerable.Range(0, profile.Mz.Length).OrderByDescending(i => profile.Intensity[i]);
        foreach (var mz in highestFirst.Select(i => profile.Mz[i]))
        {
            if (summits.Count < 10 && summits.TrueForAll(other => Math.Abs(other - mz) > 3 * width.At(mz)))
            {
                summits.Add(mz);
            }
        }

        Assert.All(summits, mz =>
            Assert.Equal(1, MzSearch.Within([.. matrix.Mz], mz, 0.6 * matrix.DaltonsAt(mz)).Count));
    }

    private static IEnumerable<double> ListedClusterMz() =>
        Shared.Rows("data/vibrio-chca/matrix-matches.csv").Select(row => Shared.Number(row["theory"]));

    private static PeakMatrix Import(string name, ImportOptions? options = null, Work? work = null) =>
        SpectrumImport.Read(Shared.File($"data/{name}"), new(), options ?? new(), work ?? new());
}
