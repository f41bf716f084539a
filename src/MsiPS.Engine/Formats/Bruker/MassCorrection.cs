using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Bruker;

/// <summary>
/// The high precision calibration: a polynomial in m/z that is taken off between two bounds, and fades within a few
/// Da outside them.
/// </summary>
/// <param name="LowMz">The lower bound.</param>
/// <param name="HighMz">The upper bound.</param>
/// <param name="Coefficients">The constant first.</param>
internal sealed record MassCorrection(double LowMz, double HighMz, double[] Coefficients)
{
    [MethodImpl(Jit.Optimized)]
    public double Apply(double mz)
    {
        var within = Math.Min(Math.Max(mz, LowMz), HighMz);
        var error = 0.0;
        for (var power = Coefficients.Length - 1; power >= 0; power--)
        {
            error = (error * within) + Coefficients[power];
        }

        var beyond = mz - within;
        return beyond == 0 ? mz - error : mz - (Math.Exp(-beyond * beyond) * error);
    }
}
