using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Quality;

namespace MsiPS.Tests.Quality;

/// <summary>
/// Sections of log-normal ions, drawn with no model of the engine's, in which a test plants its fault.
/// </summary>
internal sealed record Section(int Seed = 1, int Width = 30, int Height = 32)
{
    public const int Slide = 0;

    private const int IonCount = 60;
    private const int MatrixIonCount = 8;
    private const double DetectionLimit = 5;

    /// <summary>By x and y, from 0. Each number above <see cref="Slide"/> is a tissue with its own spectrum.</summary>
    public Func<int, int, int> Material { get; init; } = (_, _) => 1;

    /// <summary>By x, y and ion.</summary>
    public Func<int, int, int, double> Gain { get; init; } = (_, _, _) => 1;

    public double Ceiling { get; init; } = double.MaxValue;

    /// <summary>
    /// The standard deviation of the log intensity that a pixel's ions share. Each adds 0.25 of its own.
    /// </summary>
    public double LaserVariation { get; init; } = 0.15;

    /// <summary>An ellipse of tissue that leaves a margin of slide.</summary>
    public Section OnSlide() => this with
    {
        Material = (x, y) => Math.Pow((2.0 * x / Width) - 1, 2) + Math.Pow((2.0 * y / Height) - 1, 2) < 0.7 ? 1 : Slide,
    };

    public PeakMatrix Measure()
    {
        var random = new SeededRandom(Seed);
        double LogNormal(double sigma) => Math.Exp(sigma * random.NextGaussian());
        double Level(int material, int ion)
        {
            if (ion < MatrixIonCount)
            {
                return (material == Slide ? 300 : 100) * LogNormal(0.3);
            }

            return material == Slide ? 0 : 100 * LogNormal(1.2);
        }

        var spectra = Enumerable.Range(0, 6)
            .Select(material => Enumerable.Range(0, IonCount).Select(ion => Level(material, ion)).ToArray())
            .ToArray();
        var laser = Enumerable.Range(0, Width * Height).Select(_ => LogNormal(LaserVariation)).ToArray();
        double Intensity(int pixel, int ion)
        {
            var (y, x) = Math.DivRem(pixel, Width);
            var height = spectra[Material(x, y)][ion] * Gain(x, y, ion) * laser[pixel] * LogNormal(0.25);
            return height < DetectionLimit ? 0 : Math.Min(height, Ceiling);
        }

        double[] mz = [.. Enumerable.Range(0, IonCount).Select(ion => 200 + (11.37 * ion))];
        return Matrices.Of(mz, Width * Height, Intensity, Width);
    }
}

internal static class QualityRows
{
    public static List<QualityCheck> Quality(this PeakMatrix matrix, string? calibrant = null) =>
        AcquisitionQuality.Measure(matrix, calibrant is null ? null : MatrixPresets.Resolve(calibrant), new Work());

    public static QualityCheck Check(this PeakMatrix matrix, string name, string? calibrant = null) =>
        Assert.Single(matrix.Quality(calibrant), row => row.Check == name);

    /// <summary>The checks that did not pass, each as its name and status.</summary>
    public static string[] Faults(this PeakMatrix matrix, string? calibrant = null) =>
    [
        .. matrix.Quality(calibrant)
            .Where(row => row.Status != QualityStatus.Pass)
            .Select(row => $"{row.Check} {row.Status}"),
    ];
}
