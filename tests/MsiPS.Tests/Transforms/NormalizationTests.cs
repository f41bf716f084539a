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
}
