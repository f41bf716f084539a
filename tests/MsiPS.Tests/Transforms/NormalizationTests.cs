using MsiPS.Engine.Import;
using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Transforms;

public class NormalizationTests
{
    private static readonly PeakMatrix Spectra = Matrices.OfSpectra([3, 0, 4, 0], [0, 0, 0, 0], [0, 1, 0, 0]);

    [Theory]
    [InlineData(NormalizationMethod.Tic, 7), InlineData(NormalizationMethod.Rms, 2.5)]
    [InlineData(NormalizationMethod.Max, 4), InlineData(NormalizationMethod.Median, 3.5)]
    public void Each_method_divides_by_its_measure_and_an_empty_pixel_stays_zero(
        NormalizationMethod method, double divisor)
    {
        foreach (var matrix in new[] { Spectra, Spectra.OnDisk() })
        {
            var normalized = Normalization.Apply(matrix, method, new Work());
            Assert.Equal([(float)(3 / divisor), 0, (float)(4 / divisor), 0], normalized.GetPixelIntensities(0));
            Assert.Equal([0, 0, 0, 0], normalized.GetPixelIntensities(1));
            Assert.Equal([3, 0, 4, 0], matrix.GetPixelIntensities(0));
        }
    }

    [Fact]
    public void A_missing_reference_gives_zeros_and_a_warning()
    {
        var work = new Work();
        var normalized = Normalization.ToReference(Spectra, [2], work);
        Assert.Equal([0.75f, 0, 1, 0], normalized.GetPixelIntensities(0));
        Assert.Equal([0, 0, 0, 0], normalized.GetPixelIntensities(2));
        Assert.Equal(["ReferenceUndetected"], work.WarningIds());
    }

    [Fact]
    public void Two_ions_warn_under_Tic_and_keep_their_true_ratios_under_RawTic()
    {
        var path = Directory.GetFiles(Shared.File("cases/two-ion-tic"), "*.imzML").Single();
        TypedMz[] mz = [TypedMz.Parse("760.5851"), TypedMz.Parse("798.5410")];
        var whole = SpectrumImport.Read(path, new(), new(), new Work());
        var extracted = SpectrumImport.Read(path, new(), new() { Mz = mz }, new Work());
        var selected = new IonSelection(mz, null, null, null, Exclude: false).Apply(whole, new Work());

        Assert.Empty(WarningsOf(whole, NormalizationMethod.Tic));
        foreach (var matrix in new[] { selected, extracted })
        {
            Assert.Equal(["NormalizationOnFewIons"], WarningsOf(matrix, NormalizationMethod.Tic));
            Assert.Equal(["NormalizationOnFewIons"], WarningsOf(matrix, NormalizationMethod.Median));
            Assert.Empty(WarningsOf(matrix, NormalizationMethod.RawTic));

            var normalized = Normalization.Apply(matrix, NormalizationMethod.RawTic, new Work());
            Assert.Equal(4.00, RightOverLeft(normalized, ion: 0), 0.02);
            Assert.Equal(0.99, RightOverLeft(normalized, ion: 1), 0.02);
        }
    }

    [Fact]
    public void A_table_warns_only_once_few_of_its_ions_are_selected()
    {
        var table = Matrices.Of([.. Enumerable.Range(1, 200).Select(ion => 10.0 * ion)], 3, (_, _) => 1);
        PeakMatrix UpTo(PeakMatrix matrix, double mz) =>
            new IonSelection(null, null, new MzRange(0, mz), null, Exclude: false).Apply(matrix, new Work());

        Assert.Empty(WarningsOf(Spectra, NormalizationMethod.Tic));
        Assert.Empty(WarningsOf(UpTo(table, 800), NormalizationMethod.Tic));
        Assert.Equal(0.05, UpTo(UpTo(table, 110), 100).Provenance.Origins[0].SelectedShare!.Value, 1e-12);
        Assert.Equal(["NormalizationOnFewIons"], WarningsOf(UpTo(table, 100), NormalizationMethod.Tic));
    }

    [Fact]
    public void RawTic_needs_the_stored_sums_and_the_intensities_that_they_belong_to()
    {
        var imported = new PeakMatrix(Spectra.Data with { RawTic = [10, 0, 4] });
        var normalized = Normalization.Apply(imported, NormalizationMethod.RawTic, new Work());

        Assert.Equal([0.3f, 0, 0.4f, 0], normalized.GetPixelIntensities(0));
        Assert.Equal([0, 0, 0, 0], normalized.GetPixelIntensities(1));
        Expect.Error("RawTicUnknown", () => WarningsOf(Spectra, NormalizationMethod.RawTic), "'test'");
        Expect.Error("AlreadyNormalized", () => WarningsOf(normalized, NormalizationMethod.RawTic), "'test'");
    }

    private static string[] WarningsOf(PeakMatrix matrix, NormalizationMethod method)
    {
        var work = new Work();
        Normalization.Apply(matrix, method, work);
        return work.WarningIds();
    }

    private static double RightOverLeft(PeakMatrix matrix, int ion)
    {
        var x = matrix.Data.Positions.X;
        var middle = x.Average();
        var values = matrix.GetIonIntensities(ion);
        var right = values.Where((_, pixel) => x[pixel] > middle).Average();
        return right / values.Where((_, pixel) => x[pixel] < middle).Average();
    }
}
