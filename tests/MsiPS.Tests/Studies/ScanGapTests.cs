using MsiPS.Engine.Formats.Facts;
using MsiPS.Engine.Import;
using MsiPS.Engine.Studies;
using MsiPS.Engine.Transforms.Merging;
using MsiPS.Tests.Import;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Studies;

/// <summary>Sections of 300 ions from m/z 200 to 900, of which some lack a stretch.</summary>
public sealed class ScanGapTests : IDisposable
{
    private const int PixelCount = 30;

    private static readonly MzRange Gap = new(450, 520);

    private static readonly double[] Ions =
        [.. Enumerable.Range(0, 300).Select(i => 200.2 + (2.0317 * i) + (0.001013 * i * i))];

    private readonly Acquisition whole = Section((_, _) => true);
    private readonly Acquisition windows = Section((_, mz) => !Gap.Contains(mz));

    private string[] Paths => [whole.Path, windows.Path];

    public void Dispose() => Array.ForEach([whole, windows], file => file.Dispose());

    [Theory, InlineData(StudyRoute.ImportStudy), InlineData(StudyRoute.TwoImports)]
    public void The_ions_between_two_scan_windows_are_not_measured(StudyRoute route)
    {
        var work = new Work();
        var study = StudyRoutes.Import(route, Paths, sheet: null, work);

        Assert.Equal(Ions.Length, study.IonCount);
        var lacking = study.Provenance.Origins.Single(origin => origin.Source!.Path == windows.Path).Samples;
        Assert.All(study.AllIons(), ion =>
            Assert.Equal(Gap.Contains(Ions[ion]) ? lacking : [], study.SamplesMissing(ion)));
        Assert.Contains("IonsMissingFromSamples", work.WarningIds());
    }

    [Fact]
    public void A_study_of_two_typed_ions_knows_the_gap_too()
    {
        double[] typed = [Ions[10], Ions.First(Gap.Contains)];
        var options = new ImportOptions { Mz = [.. typed.Select(mz => TypedMz.Parse(PowerShellText.Argument(mz)))] };
        var study = new StudyImport(new(), options).Read(Paths, new Work());
        Assert.Equal([0, 1], study.AllIons().Select(ion => study.SamplesMissing(ion).Count));
    }

    [Theory, InlineData(false), InlineData(true)]
    public void Stored_unfiltered_imports_and_fixed_bins_know_the_gap(bool isBinned)
    {
        var options = isBinned
            ? new ImportOptions { BinWidth = MassTolerance.Parse("1Da") }
            : new ImportOptions { MinimumFrequency = 0 };
        var gapped = windows.Import(options);
        var stored = gapped.Data with { Provenance = ProvenanceFacts.Read(ProvenanceFacts.Write(gapped.Provenance)) };

        var study = new MatrixMerge(SampleNames: ["a", "b"]).Apply([whole.Import(options), new(stored)], new Work());

        var inGap = study.AllIons().ToLookup(ion => Gap.Contains(study.Mz[ion]));
        Assert.All(inGap[true], ion => Assert.Equal(["b"], study.SamplesMissing(ion)));
        Assert.Empty(study.SamplesMissing(inGap[false].First(ion => study.Mz[ion] > 600)));
    }

    [Fact]
    public void Absent_ions_are_measured_zeros_among_noise_peaks_in_a_blank_and_where_they_are_few()
    {
        using var noisy = Section((_, mz) => !Gap.Contains(mz), noisePeaks: 20);
        using var blank = Section((_, mz) => Array.IndexOf(Ions, mz) % 23 == 0);
        using var few = Section((_, mz) => mz is < 450 or > 472);
        foreach (var file in new[] { noisy, blank, few })
        {
            var study = new StudyImport(new(), new()).Read([whole.Path, file.Path], new Work());
            var inner = study.AllIons().Where(ion => study.Mz[ion] is > 210 and < 880);
            Assert.All(inner, ion => Assert.Empty(study.SamplesMissing(ion)));
        }
    }

    [Theory, InlineData(0, 500, 500, 1000), InlineData(0, 1000, 400, 1000), InlineData(0, 1000, 0, 700)]
    public void Pixels_with_different_scan_ranges_warn(double low, double high, double otherLow, double otherHigh)
    {
        using var file = Section((pixel, mz) => pixel < 20 ? mz > low && mz < high : mz > otherLow && mz < otherHigh);
        file.Import();
        Assert.Contains("ScanRangesDiffer", file.Work.WarningIds());
    }

    [Fact]
    public void Poor_pixels_and_an_end_outside_the_wanted_range_do_not_warn()
    {
        using var poor = Section((pixel, mz) => pixel < 20 || (mz < 600 && Array.IndexOf(Ions, mz) % 3 == 0));
        using var cut = Section((pixel, mz) => pixel < 20 || mz < 700);
        poor.Import();
        cut.Import(new() { MzRange = new(300, 650) });
        Assert.Empty(poor.Work.Warnings.Concat(cut.Work.Warnings));
    }

    private static Acquisition Section(Func<int, double, bool> has, int noisePeaks = 0) =>
        OfCentroids(PixelCount, (pixel, random) => Ions
            .Where(mz => has(pixel, mz))
            .Select(mz => (mz * (1 + (5e-7 * random.NextGaussian())), random.Between(100, 300)))
            .Concat(Enumerable.Range(0, noisePeaks).Select(_ => (random.Between(200, 900), 10.0))));
}
