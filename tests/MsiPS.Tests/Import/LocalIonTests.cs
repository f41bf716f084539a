using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Import;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Tests.Import;

/// <summary>Three ions in under 5% of the pixels: in a patch, along a line, and scattered.</summary>
public class LocalIonTests
{
    private const int Side = 24;
    private const double PatchMz = 410.41;
    private const double LineMz = 520.52;
    private const double ScatteredMz = 630.63;

    [Theory]
    [InlineData(1, 1, 1), InlineData(1, 1, -1), InlineData(1, 1, 0)]
    [InlineData(2, 2, 1), InlineData(50, 20, -1), InlineData(12.5, 12.5, 1)]
    public void Patches_and_lines_are_kept_whatever_the_grids_step(double stepX, double stepY, int slope)
    {
        using var folder = new TemporaryFolder();
        var path = folder["grid.imzML"];
        double[] common = [.. Enumerable.Range(0, 20).Select(i => 700.1 + (7.31 * i))];
        using (var writer = new ImzmlWriter(path, false, new ImzmlDescription { SpectrumType = SpectrumType.Centroid }))
        {
            for (var pixel = 0; pixel < Side * Side; pixel++)
            {
                var (y, x) = Math.DivRem(pixel, Side);
                var random = new SeededRandom(3, pixel);
                var (mz, heights) = Acquisition.Points(RareIonsAt(x, y, slope).Concat(common)
                    .Select(ion => (ion * (1 + (5e-7 * random.NextGaussian())), 100.0)));
                writer.Add(7 + (int)(stepX * x), 3 + (int)(stepY * y), mz, heights);
            }

            writer.Commit(new Work());
        }

        SpectrumImport.Read(path, new(), new(), new Work()).HasIons([PatchMz, LineMz, .. common], 0.002);
    }

    [Fact]
    public void Holes_and_an_offset_second_region_leave_the_step_as_it_is()
    {
        int[] x = [0, 50, 100, 200, 0, 50, 1025, 1075, 1025];
        int[] y = [0, 0, 0, 0, 50, 50, 25, 25, 75];
        var locator = new PixelLocator(new PixelPositions(x, y));

        Assert.Equal([1, 2, null, null, 5, null, 7, null, null], x.Select((_, i) => locator.PixelBeside(i, 1, 0)));
        Assert.Equal(8, locator.PixelBeside(6, 0, 1));
    }

    private static IEnumerable<double> RareIonsAt(int x, int y, int slope)
    {
        if (x is >= 2 and <= 4 && y is >= 18 and <= 20)
        {
            yield return PatchMz;
        }

        if (x is >= 6 and <= 17 && y == 12 + (slope * (x - 12)))
        {
            yield return LineMz;
        }

        if (x % 6 == 0 && y % 6 == 0)
        {
            yield return ScatteredMz;
        }
    }
}
