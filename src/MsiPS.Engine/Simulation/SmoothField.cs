using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Simulation;

/// <summary>A smooth random field with mean 0 and variance 1: a sum of plane waves.</summary>
/// <param name="wavelength">Typical, in the units of the positions.</param>
/// <param name="random">Draws the waves.</param>
internal sealed class SmoothField(double wavelength, SeededRandom random)
{
    /// <summary>Fewer waves would show as stripes, and more would only cost time.</summary>
    private const int WaveCount = 16;

    /// <summary>The waves' lengths vary between these shares of the typical one, so that no pattern repeats.</summary>
    private const double ShortestShare = 0.6;
    private const double LongestShare = 1.6;

    private readonly Wave[] waves = [.. Enumerable.Range(0, WaveCount).Select(_ => DrawWave(wavelength, random))];

    public double At(double x, double y)
    {
        var sum = 0.0;
        foreach (var wave in waves)
        {
            sum += Math.Cos((wave.RadiansPerX * x) + (wave.RadiansPerY * y) + wave.Phase);
        }

        // Each cosine has a variance of 1/2.
        return sum * Math.Sqrt(2.0 / WaveCount);
    }

    private static Wave DrawWave(double typicalLength, SeededRandom random)
    {
        var direction = random.Between(0, 2 * Math.PI);
        var length = typicalLength * random.Between(ShortestShare, LongestShare);
        var phase = random.Between(0, 2 * Math.PI);

        var wavenumber = 2 * Math.PI / length;
        return new Wave(wavenumber * Math.Cos(direction), wavenumber * Math.Sin(direction), phase);
    }

    private readonly record struct Wave(double RadiansPerX, double RadiansPerY, double Phase);
}
