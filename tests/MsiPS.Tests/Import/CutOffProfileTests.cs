using MsiPS.Engine.Numerics;
using static MsiPS.Tests.Import.Acquisition;

namespace MsiPS.Tests.Import;

/// <summary>Magnitude spectra that store what clears a limit, and the noisy points to either side of it.</summary>
public class CutOffProfileTests
{
    private const double Noise = 10;
    private const double Limit = 5 * Noise;
    private const double Width = 0.004;

    private static readonly double[] Ions = [.. Enumerable.Range(0, 30).Select(i => 500.1 + (0.1571 * i))];

    [Theory, InlineData(4.8, 2), InlineData(3.5, 3), InlineData(6, 4)]
    public void The_noise_at_the_feet_of_strong_peaks_makes_no_ions(double pointsPerPeak, int keptBeside)
    {
        var axis = Axis(500, 505, Width / pointsPerPeak);
        using var file = new Acquisition(SpectrumType.Profile, Enumerable.Range(0, 100), (_, random) =>
        {
            var points = Array.ConvertAll(axis, mz => Magnitude(mz, random));
            bool IsStored(int i) =>
                points[Math.Max(0, i - keptBeside)..Math.Min(points.Length, i + keptBeside + 1)].Max() > Limit;
            return (axis, [.. points.Select((point, i) => IsStored(i) ? point : 0)]);
        });

        var matrix = file.Import();

        matrix.HasIons(Ions, Width / 4);
        Assert.All(matrix.AllIons(), ion => Assert.Equal(1, matrix.Frequency(ion)));
    }

    /// <summary>The ions' heights rise from three times the limit to 2,000 times.</summary>
    private static float Magnitude(double mz, SeededRandom random)
    {
        var ion = MzSearch.Nearest(Ions, mz);
        var real = (3 * Limit * Math.Pow(1.25, ion) * Gaussian(mz, Ions[ion], Width)) + (Noise * random.NextGaussian());
        return (float)double.Hypot(real, Noise * random.NextGaussian());
    }
}
