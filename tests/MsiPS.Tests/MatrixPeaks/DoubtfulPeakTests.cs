using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.MatrixPeaks;

public class DoubtfulPeakTests
{
    private const int PixelCount = 80;
    private const double CarbonStep = 1.003355;

    [Theory]
    [InlineData(15, 1.5, MatrixPeakStatus.Matrix)]
    [InlineData(-25, -2.5, MatrixPeakStatus.Matrix)]
    [InlineData(15, 15, MatrixPeakStatus.NotMatrix)]
    public void ATallPeakMayBeOffIfItsIsotopePeakIsNot(double mainPpm, double isotopePpm, MatrixPeakStatus expected)
    {
        var mz = MzOf(1, "+H");
        var main = new Column(mz * (1 + (1e-6 * mainPpm)), 50_000, Image: 0);
        var isotope = new Column((mz + CarbonStep) * (1 + (1e-6 * isotopePpm)), 5_500, Image: 0);

        Assert.Equal([expected, expected], StatusesOf(main, isotope));
    }

    [Fact]
    public void ALadderWithoutTheClustersImageAndIsotopePeaksIsKept()
    {
        Column[] salts = [new(MzOf(1, "-H+2Na"), 600, Image: -1), new(MzOf(1, "-2H+3Na"), 600, Image: -1)];

        Assert.DoesNotContain(MatrixPeakStatus.Matrix, StatusesOf(salts));
    }

    [Fact]
    public void AnErrorIsQuotedWithOneSignAndWithinTheRange()
    {
        var error = new MassError { OffsetPpm = -0.01, SlopePpm = 8, LowMz = 100, HighMz = 900 };

        Assert.Equal("-4.0 ppm at m/z 300, 0.0 ppm at m/z 500, +4.0 ppm at m/z 700", error.Describe(300, 700));
    }

    private static double MzOf(int size, string form) =>
        ((size * Formula.Parse("C10H7NO3")) + Adduct.Parse(form).Change).Mz(1);

    /// <summary>Among CHCA's plain clusters, of image 0, and 150 compounds. Image -1 is its opposite.</summary>
    private static MatrixPeakStatus[] StatusesOf(params Column[] tried)
    {
        var random = new SeededRandom(7);
        string[] forms = ["+H", "+Na", "+K"];
        var clusters = Enumerable.Range(1, 4)
            .SelectMany(size => forms.Select(form => new Column(MzOf(size, form), 8_000.0 / size, Image: 0)))
            .Skip(1);
        var compounds = Enumerable.Range(1, 150)
            .Select(i => new Column((120 + (5 * i)) * 1.0006, 500 * Math.Exp(random.NextGaussian()), i));
        Column[] columns =
        [
            .. clusters.Concat(compounds)
                .SelectMany(main => new[] { main, new(main.Mz + CarbonStep, main.Height * main.Mz / 1750, main.Image) })
                .Concat(tried)
                .OrderBy(column => column.Mz),
        ];
        var images = Enumerable.Range(0, 151)
            .Select(_ => Enumerable.Range(0, PixelCount).Select(_ => Math.Exp(0.5 * random.NextGaussian())).ToArray())
            .ToArray();
        double Level(Column column, int pixel) => column.Image < 0 ? 1 / images[0][pixel] : images[column.Image][pixel];
        var table = Matrices.Of(
            Array.ConvertAll(columns, column => column.Mz),
            PixelCount,
            (pixel, ion) => columns[ion].Height * Level(columns[ion], pixel) * Math.Exp(0.1 * random.NextGaussian()));

        var ions = IonStatuses.Assign(MatrixAnnotation.Search(table, new("CHCA"), new(), new Work()));
        return Array.ConvertAll(tried, column => ions[Array.IndexOf(columns, column)].Status);
    }

    private sealed record Column(double Mz, double Height, int Image);
}
