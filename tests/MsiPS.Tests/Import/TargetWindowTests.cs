using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Import;

/// <summary>-Mz on centroids that scatter by 0.5 ppm, for which the tolerance is 5 ppm.</summary>
public class TargetWindowTests
{
    private const int PixelCount = 60;

    private static readonly double[] Ions =
        [.. Enumerable.Range(0, 40).Select(i => Math.Round(200 + (17.3137 * i) + (0.0713 * i * i), 5))];

    [Theory]
    [InlineData(9, 0)]
    [InlineData(-40, 0)]
    [InlineData(0, 0.03)]
    public void The_windows_follow_the_files_error_and_the_columns_keep_the_typed_mz(double ppm, double daltons)
    {
        using var file = Measuring(Ions.Select(mz => Shifted(mz, ppm) + daltons));
        var matrix = file.Import(Typed(Ions));

        Assert.Equal(Ions, matrix.Mz);
        Assert.All(matrix.AllIons(), ion => Assert.Equal(1, matrix.Frequency(ion)));
        Assert.Empty(file.Work.WarningIds());
        Assert.NotEqual("no fit", file.Detail("MzError"));
    }

    [Fact]
    public void An_absent_ion_does_not_take_its_neighbour()
    {
        using var file = Measuring(Ions.Select((mz, i) => Shifted(mz, i == 20 ? 0 : 9)));
        var matrix = file.Import(Typed(Ions));

        Assert.Equal(0, matrix.Frequency(20));
        Assert.Equal(["MzNotDetected"], file.Work.WarningIds());
        Assert.Empty(matrix.SamplesMissing(20));
    }

    [Fact]
    public void An_ion_that_is_off_the_others_scale_is_centred()
    {
        using var file = Measuring(Ions.Select((mz, i) => Shifted(mz, i == 20 ? 13.6 : 9)));
        Assert.Equal(1, file.Import(Typed(Ions)).Frequency(20));
    }

    [Theory]
    [InlineData(0, "")]
    [InlineData(3, "")]
    [InlineData(5, "MzOffPeak")]
    [InlineData(-10, "MzNotDetected MzOffPeak")]
    [InlineData(100, "MzNotDetected")]
    public void One_typed_ion_is_whole_or_warned_of(double ppm, string warnings)
    {
        using var file = Measuring(Ions.Select(mz => Shifted(mz, ppm)));
        var matrix = file.Import(Typed([Ions[20]]));

        Assert.Equal(warnings, string.Join(" ", file.Work.WarningIds()));
        Assert.Equal(warnings == "", matrix.Frequency(0) == 1);
    }

    [Fact]
    public void A_large_error_that_few_ions_show_is_followed_with_a_warning()
    {
        using var file = Measuring(Ions.Select(mz => Shifted(mz, 60)));
        var matrix = file.Import(Typed([Ions[3], Ions[11], Ions[20], Ions[34]]));

        Assert.All(matrix.AllIons(), ion => Assert.Equal(1, matrix.Frequency(ion)));
        Assert.Equal(["MzWindowsMoved"], file.Work.WarningIds());
    }

    [Fact]
    public void A_list_of_other_ions_moves_no_window()
    {
        using var file = Measuring(Ions);
        var random = new SeededRandom(3);
        var matrix = file.Import(Typed([.. Ions.Select(mz => Shifted(mz, 20 + (350 * random.NextDouble())))]));

        Assert.Equal("no fit", file.Detail("MzError"));
        Assert.All(matrix.AllIons(), ion => Assert.Equal(0, matrix.Frequency(ion)));
    }

    [Fact]
    public void An_ion_beyond_the_spectra_is_marked_as_not_measured()
    {
        using var file = Measuring(Ions);
        var matrix = file.Import(Typed([150.1234, Ions[0], 500.1234, Ions[^1], 1500.1234]));
        Assert.Equal([1, 0, 0, 0, 1], matrix.AllIons().Select(ion => matrix.SamplesMissing(ion).Count));
    }

    [Fact]
    public void Two_ions_that_share_no_pixel_are_parted_if_both_are_typed_and_warned_of_if_one_is()
    {
        static PeakMatrix Import(double[] mz, Work work) =>
            SpectrumImport.Read(Shared.File("cases/isobars/halves.imzML"), new(), Typed(mz), work);

        var work = new Work();
        var both = Import([581.0317, 581.0340], work);
        Assert.Equal([0.5, 0.5], both.AllIons().Select(both.Frequency));
        Assert.Empty(work.WarningIds());
        Import([581.0317], work);
        Assert.Equal(["MzMixed"], work.WarningIds());
    }

    private static double Shifted(double mz, double ppm) => mz * (1 + (1e-6 * ppm));

    private static ImportOptions Typed(double[] mz) =>
        new() { Mz = [.. mz.Select(each => TypedMz.Parse(FormattableString.Invariant($"{each:F6}")))] };

    private static Acquisition Measuring(IEnumerable<double> mz) => Acquisition.OfCentroids(
        PixelCount, (_, random) => mz.Select(each => (Shifted(each, 0.5 * random.NextGaussian()), 100.0)));
}
