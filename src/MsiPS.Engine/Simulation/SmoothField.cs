using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>A random landscape with mean 0 and variance 1: a sum of plane waves.</summary>
internal sealed class SmoothField
{
    private const int WaveCount = 16;

    private readonly (double X, double Y, double Phase)[] waves;

    /// <param name="wavelength">Typical, in the units of the positions.</param>
    /// <param name="random">Draws the waves.</param>
    public SmoothField(double wavelength, SeededRandom random) => waves = [.. Enumerable.Range(0, WaveCount).Select(_ =>
    {
        double direction = random.Between(0, 2 * Math.PI), frequency = 2 * Math.PI / (wavelength * random.Between(0.6, 1.6));
        return (frequency * Math.Cos(direction), frequency * Math.Sin(direction), random.Between(0, 2 * Math.PI));
    })];

    public double At(double x, double y)
    {
        var sum = 0.0;
        foreach (var wave in waves)
        {
            sum += Math.Cos((wave.X * x) + (wave.Y * y) + wave.Phase);
        }

        return sum * Math.Sqrt(2.0 / WaveCount);
    }
}
