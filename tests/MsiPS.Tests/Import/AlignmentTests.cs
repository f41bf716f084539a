using MsiPS.Engine.Import;
using static MsiPS.Tests.Evidence.MassScaleTests;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

public class AlignmentTests
{
    private const double ScatterPpm = 0.5;

    private static readonly double[] Ions = OrganicMasses(80, new Random(1));
    private static readonly double[] OtherIons =
        [.. OrganicMasses(80, new Random(2)).Where(mz => mz < 600).Select(mz => mz + 0.5)];

    [Theory]
    [InlineData(40, 0)]
    [InlineData(0, 0.07)]
    [InlineData(-150, 0.03)]
    public void A_jump_in_three_pixels_of_six_hundred_costs_them_nothing(double ppm, double daltons)
    {
        using var file = OfCentroids(600, (pixel, _) =>
            pixel is >= 301 and <= 303 ? Spectrum(Ions, pixel, ppm, daltons) : Spectrum(Ions, pixel));

        AssertWhole(file.Import(), Ions);

        Assert.Equal("3", file.Detail("AlignedPixels"));
        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void A_steady_run_keeps_its_masses_to_the_last_bit()
    {
        using var file = OfCentroids(100, (pixel, _) => Spectrum(Ions, pixel));

        Assert.Equal(file.Import(new() { Align = false }).Mz, file.Import().Mz);
        Assert.Null(file.Detail("AlignedPixels"));
    }

    [Fact]
    public void A_drifting_run_is_put_on_its_median_scale()
    {
        using var file = OfCentroids(201, (pixel, _) => Spectrum(Ions, pixel, ppm: 0.3 * (pixel - 100)));

        AssertWhole(file.Import(), Ions);

        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), 52, 60);
        Assert.Empty(file.Work.Warnings);
    }

    [Theory, InlineData(16, 0, 8), InlineData(3, 20, 40)]
    public void A_tilt_counts_as_drift_unless_only_a_few_pixels_have_it(int tiltedEvery, double least, double most)
    {
        var middle = Ions[Ions.Length / 2];
        double Tilted(double mz) => mz * (1 + (30e-6 * (mz - middle) / (Ions[^1] - middle)));
        using var file = OfCentroids(64, (pixel, _) =>
            Spectrum(pixel % tiltedEvery == 1 ? Array.ConvertAll(Ions, Tilted) : Ions, pixel));

        AssertWhole(file.Import(), Ions);

        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), least, most);
    }

    [Fact]
    public void A_pixel_of_one_peak_takes_its_neighbours_scale()
    {
        using var file = OfCentroids(300, (pixel, _) =>
            Spectrum(pixel % 10 == 5 ? [Ions[40]] : Ions, pixel, ppm: pixel < 200 ? 0 : 35));

        var matrix = file.Import();

        matrix.HasIons(Ions, 0.001);
        Assert.Equal(1, matrix.Frequency(40));
        Assert.Equal("30", file.Detail("UnalignedPixels"));
    }

    [Fact]
    public void Two_areas_that_share_no_ion_are_each_aligned()
    {
        using var file = OfCentroids(210, (pixel, _) =>
            Spectrum(pixel % 10 < 6 ? Ions : OtherIons, pixel, ppm: 2.0 * ((pixel / 10) - 10)));

        var matrix = file.Import();

        matrix.HasIons([.. Ions.Concat(OtherIons).Order()], daltons: 0.005);
        Assert.Equal("0", file.Detail("UnalignedPixels"));
    }

    [Fact]
    public void Faint_ions_tie_the_slide_to_a_tissue_that_was_measured_on_another_scale()
    {
        double[] tissueIons = [.. OrganicMasses(300, new Random(3))];
        IEnumerable<(double Mz, double Height)> Tissue(int pixel) => Spectrum(tissueIons, pixel, ppm: 30)
            .Concat(Spectrum(OtherIons, pixel, ppm: 30).Select(peak => (peak.Mz, Height: 20.0)))
            .OrderBy(peak => peak.Mz);
        using var file = OfCentroids(200, (pixel, _) => pixel < 60 ? Spectrum(OtherIons, pixel) : Tissue(pixel));

        var matrix = file.Import();

        var inEveryPixel = matrix.AllIons().Where(ion => matrix.Frequency(ion) == 1).Select(ion => matrix.Mz[ion]);
        Assert.Equal(OtherIons.Length, inEveryPixel.Count());
        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), 28, 32);
    }

    [Fact]
    public void Pixels_of_a_single_peak_do_not_hide_the_drift_of_the_others()
    {
        using var file = OfCentroids(200, (pixel, _) =>
            Spectrum(pixel % 10 < 4 ? [Ions[40]] : Ions, pixel, ppm: 0.2 * pixel));

        file.Import().HasIons([.. Ions.Select(mz => mz * (1 + 20e-6))], daltons: 0.004);

        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), 33, 40);
    }

    [Fact]
    public void Proteins_are_aligned_though_they_drift_by_daltons()
    {
        double[] proteins = [.. Ions.Select(mz => 15 * mz)];
        using var file = OfCentroids(41, (pixel, _) => Spectrum(proteins, pixel, ppm: 15.0 * (pixel - 20)));

        var matrix = file.Import();

        matrix.HasIons(proteins, daltons: 0.01);
        Assert.Equal("0", file.Detail("UnalignedPixels"));
    }

    [Fact]
    public void Two_series_a_constant_distance_apart_are_no_jump()
    {
        double[] diacyl = [.. Enumerable.Range(0, 45).Select(i => 600.45 + (8.0626 * i))];
        double[] ether = [.. diacyl.Select(mz => mz + 0.0364)];
        double[] shared = [.. OrganicMasses(300, new Random(3)).Where(mz => mz is > 590 and < 970)];
        IEnumerable<(double Mz, double Height)> Tissue(int pixel) => Spectrum(pixel < 120 ? diacyl : ether, pixel)
            .Select(peak => (peak.Mz, 50 * peak.Height))
            .Concat(Spectrum(shared, pixel));
        using var file = OfCentroids(200, (pixel, _) => Tissue(pixel));

        file.Import().HasIons([.. diacyl.Concat(ether).Concat(shared).Order()], daltons: 0.001);

        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), 0, 1);
    }

    [Theory, InlineData(0.02, 0), InlineData(-0.06, 0), InlineData(0.03, -30)]
    [InlineData(0, 900), InlineData(0, -450)]
    public void A_jump_splits_neither_the_lipids_nor_the_faint_ions_far_below_them(double daltons, double ppm)
    {
        var random = new Random(5);
        double[] metabolites = [.. Enumerable.Range(0, 60).Select(i => 80 + (3.5 * i) + random.NextDouble())];
        double[] lipids = [.. Enumerable.Range(0, 120).Select(i => 650 + (2 * i) + random.NextDouble())];
        double[] ions = [.. metabolites, .. lipids];
        using var file = OfCentroids(100, (pixel, _) =>
            (pixel < 60 ? Spectrum(ions, pixel) : Spectrum(ions, pixel, ppm, daltons))
            .Select(peak => (peak.Mz * (1 + (4e-6 * Gaussian(random))), peak.Height * peak.Mz)));

        var matrix = file.Import();

        matrix.HasIons(ions, daltons: 0.003);
        Assert.All(matrix.AllIons(), ion => Assert.InRange(matrix.Frequency(ion), 0.95, 1));
    }

    [Fact]
    public void A_single_spectrum_has_nothing_to_be_aligned_with()
    {
        using var file = OfCentroids(1, (pixel, _) => Spectrum(Ions, pixel));

        file.Import(new() { Align = true });

        Assert.Empty(file.Work.Warnings);
    }

    [Fact]
    public void Side_lobes_show_no_drift()
    {
        int[] lobePpm = [-36, -24, -12, 0, 12, 24, 36];
        using var file = OfCentroids(100, (pixel, _) =>
            from peak in Spectrum(Ions[..20], pixel)
            from ppm in lobePpm
            where ppm == 0 || (pixel + ppm) % 5 > 0
            select (peak.Mz * (1 + (1e-6 * ppm)), peak.Height / (1 + Math.Abs(ppm))));

        file.Import();

        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), 0, 1);
    }

    [Fact]
    public void Pixels_of_nothing_but_noise_show_no_drift()
    {
        using var file = OfCentroids(60, (pixel, _) =>
            Spectrum(pixel % 3 == 0 ? OrganicMasses(300, new Random(100 + pixel)) : Ions, pixel));

        file.Import(new() { Align = true });

        Assert.InRange(Shared.Number(file.Detail("DriftPpm")), 0, 1);
        Assert.InRange(Shared.Number(file.Detail("LargestShiftPpm")), 0, 1);
    }

    [Theory, InlineData(null), InlineData(true)]
    public void Crowded_centroids_on_a_steady_scale_are_not_moved(bool? align)
    {
        var path = Shared.File("cases/crowded/section.imzML");
        var matrix = SpectrumImport.Read(path, new(), new() { Align = align }, new Work());

        var truth = Shared.Rows("cases/crowded/ions.csv").Select(row => Shared.Number(row["mz"]));
        Assert.InRange(truth.Count(mz => matrix.Mz.Any(ion => Math.Abs(ion - mz) <= 1e-6 * mz)), 55, 60);
        Assert.InRange(matrix.Provenance.Origins[0].Import.DriftPpm.Value, 0, 2);
    }

    private static IEnumerable<(double Mz, double Height)> Spectrum(
        double[] ions, int pixel, double ppm = 0, double daltons = 0)
    {
        var random = new Random(1000 + pixel);
        double Measured(double mz) => daltons + (mz * (1 + (1e-6 * (ppm + (ScatterPpm * Gaussian(random))))));
        return [.. ions.Select((mz, ion) => (Measured(mz), 100.0 * (1 + (ion % 7))))];
    }

    private static void AssertWhole(PeakMatrix matrix, double[] ions)
    {
        matrix.HasIons(ions, 0.001);
        Assert.All(matrix.AllIons(), ion => Assert.Equal(1, matrix.Frequency(ion)));
    }
}
