using MsiPS.Engine.Import;
using MsiPS.Engine.Studies;
using MsiPS.Tests.Import;

namespace MsiPS.Tests.Studies;

/// <summary>
/// Three sections, measured 0, 12 and 24 ppm high. One ion is in half of the first and in one pixel of the second, and
/// the spectra of the third end before the highest ion.
/// </summary>
public sealed class StudyImportTests : IDisposable
{
    private const int PixelCount = 60;
    private const double LesionMz = 555.4321;

    private static readonly double[] Ions =
        [.. Enumerable.Range(0, 30).Select(i => 200 + (17.3137 * i) + (0.0713 * i * i))];

    private readonly Acquisition[] files = [Section(0, lesionPixels: 30), Section(1, 1), Section(2, 0, ionCount: 29)];

    private string[] Paths => Array.ConvertAll(files, file => file.Path);

    public void Dispose() => Array.ForEach(files, file => file.Dispose());

    [Theory]
    [InlineData(StudyRoute.ImportStudy)]
    [InlineData(StudyRoute.TwoImports)]
    public void Every_ion_is_measured_in_every_sample_that_reaches_it(StudyRoute route)
    {
        var work = new Work();
        var study = StudyRoutes.Import(route, Paths, sheet: null, work);

        double[] expected = [.. Ions.Append(LesionMz).Order()];
        study.HasIons(Array.ConvertAll(expected, mz => Shifted(mz, 12)), 3e-4);
        var lesion = Array.IndexOf(expected, LesionMz);
        Assert.Equal(31, study.GetIonIntensities(lesion).Count(value => value > 0));

        var partlyMeasured = Assert.Single(study.AllIons(), ion => study.SamplesMissing(ion).Count > 0);
        Assert.Equal(study.IonCount - 1, partlyMeasured);
        var shortOne = study.Provenance.Origins.Single(origin => origin.Source!.Path == files[2].Path);
        Assert.Equal(shortOne.Samples, study.SamplesMissing(partlyMeasured));
        Assert.Contains("IonsMissingFromSamples", work.WarningIds());
    }

    [Fact]
    public void The_samples_share_the_memory_limit_and_neither_it_nor_their_order_changes_the_study()
    {
        var import = new StudyImport(new(), new());
        var oneSampleBytes = PixelCount * (Ions.Length + 1) * sizeof(float);
        var inMemory = import.Read(Paths, new Work());
        var onDisk = import.Read([.. Paths.Reverse()], new Work { MemoryLimit = oneSampleBytes, ThreadLimit = 1 });

        Assert.All(onDisk.Data.Columns, column => Assert.Null(column.InMemory));
        Assert.Equal(inMemory.Mz, onDisk.Mz);
        Assert.Equal(inMemory.Values(), onDisk.Values());
    }

    [Fact]
    public void One_typed_ion_and_fixed_bins_are_measured_on_the_studys_scale()
    {
        var mz = Shifted(Ions[10], 12);
        var typed = new ImportOptions { Mz = [TypedMz.Parse(PowerShellText.Argument(mz))] };
        Assert.Equal(1, new StudyImport(new(), typed).Read(Paths, new Work()).Frequency(0));

        // A bin is 14 ppm wide there, and the ion lies in its middle.
        var binned = new ImportOptions { BinWidth = new(mz / 72_000.5, ToleranceUnit.Da), MzRange = new(379, 382) };
        var bins = new StudyImport(new(), binned).Read(Paths, new Work());
        Assert.Equal(1, bins.AllIons().Max(bins.Frequency));
    }

    [Fact]
    public void A_range_limits_the_ions_and_only_what_lies_outside_it_is_booked_as_out_of_range()
    {
        var options = new ImportOptions { MzRange = new(300, 900), MinimumFrequency = 0.9 };
        var study = new StudyImport(new(), options).Read(Paths, new Work());

        Assert.Equal(Ions.Count(mz => mz > 300), study.IonCount);
        Assert.Equal(100 * Ions.Count(mz => mz < 300), study.Data.Ledger!.OutOfRange[0], 1e-6);
        Assert.Equal(100 * 31, study.Data.Ledger.Noise.Sum(), 1e-6);
    }

    [Fact]
    public void A_file_that_cannot_be_read_gives_no_study()
    {
        File.Delete(Path.ChangeExtension(files[1].Path, "ibd"));
        var import = new StudyImport(new(), new());
        Expect.Error("StudyIncomplete", () => import.Read(Paths, new Work()), files[1].Path);
    }

    [Fact]
    public void A_warning_names_every_file_that_gave_it()
    {
        var work = new Work();
        new StudyImport(new(), new() { SignalToNoise = 3 }).Read(Paths, work);
        var warning = Assert.Single(work.Warnings, each => each.Id == "PickingIgnored");
        Assert.All(Paths.Skip(1), path => Assert.Contains(path, warning.Text, StringComparison.Ordinal));
    }

    private static double Shifted(double mz, double ppm) => mz * (1 + (1e-6 * ppm));

    private static Acquisition Section(int day, int lesionPixels, int ionCount = 30) =>
        Acquisition.OfCentroids(PixelCount, (pixel, random) => Ions
            .Take(ionCount)
            .Concat(pixel < lesionPixels ? [LesionMz] : [])
            .Select(mz => (Shifted(mz, (12 * day) + (0.5 * random.NextGaussian())), 100.0)));
}
