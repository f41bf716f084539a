using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace MsiPS.Engine.Quality;

/// <summary>The least-squares line through a series of levels, given as the steps from each to the next.</summary>
internal static class Trend
{
    /// <summary>The change for each step; NaN for no steps.</summary>
    public static double Slope(double[] steps) => steps.Length == 0 ? double.NaN : Line(Levels(steps)).Slope;

    /// <summary>
    /// Whether the line falls beyond chance, and fits better than two flat parts with a drop between.
    /// </summary>
    public static bool IsSteadyFall(double[] steps)
    {
        var levels = Levels(steps);
        var (start, slope) = Line(levels);
        var residual = levels.Select((level, i) => Math.Pow(level - start - (slope * i), 2)).Sum();
        var residualOfDrop = Enumerable.Range(1, steps.Length)
            .Min(cut => SquaredDeviations([.. levels.Take(cut)]) + SquaredDeviations([.. levels.Skip(cut)]));
        if (slope >= 0 || residual >= residualOfDrop)
        {
            return false;
        }

        // A one-sided t-test of the slope, whose variance is that of a level over the squared deviations of the places.
        var freedom = levels.Length - 2;
        var standardError = Math.Sqrt(residual / freedom / SquaredDeviations(Places(levels)));
        return slope < StudentT.InvCDF(0, 1, freedom, Chance.FalseAlarmRate) * standardError;
    }

    private static double[] Levels(double[] steps) =>
        [.. Enumerable.Range(0, steps.Length + 1).Select(count => steps.Take(count).Sum())];

    private static double[] Places(double[] levels) => Generate.LinearRange(0, levels.Length - 1);

    private static (double Start, double Slope) Line(double[] levels) => Fit.Line(Places(levels), levels);

    private static double SquaredDeviations(double[] values)
    {
        var mean = values.Average();
        return values.Sum(value => Math.Pow(value - mean, 2));
    }
}
