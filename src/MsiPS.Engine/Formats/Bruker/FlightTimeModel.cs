using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Formats.Bruker;

/// <summary>
/// Bruker's calibration from flight time to m/z, as open descriptions give it for timsTOF and flex instruments:
/// t = C0 + s·10⁶/√C1 + C2·s² + C3·s³, where s² = m/z + C4. The flex keys ML2, ML1 and ML3 are C0, C1 and C2.
/// </summary>
internal sealed record FlightTimeModel(double C0, double C1, double C2, double C3 = 0, double C4 = 0)
{
    /// <summary>The cubic term is tiny, and each of Newton's steps doubles the correct digits.</summary>
    private const int MostNewtonSteps = 8;

    /// <summary>Of s, relative: a millionth of a ppm, after which one more step has been taken.</summary>
    private const double SettledStep = 1e-12;

    /// <summary>Null where the calibration has none.</summary>
    public MassCorrection? Correction { get; init; }

    /// <summary>The model of a flight tube whose warmth has scaled its constants by a factor near 1.</summary>
    public FlightTimeModel Scaled(double factor) => this with { C1 = C1 * factor, C2 = C2 / factor, C3 = C3 / factor };

    /// <summary>NaN where no ion has this flight time in ns.</summary>
    public double MzAt(double time) => MzAt(time, 1e6 / Math.Sqrt(C1));

    /// <summary>Turns each flight time in ns into its m/z.</summary>
    [MethodImpl(Jit.Optimized)]
    public void ToMz(Span<double> times)
    {
        var linear = 1e6 / Math.Sqrt(C1);
        foreach (ref var time in times)
        {
            time = MzAt(time, linear);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MzAt(double time, double linear)
    {
        var flight = time - C0;

        // This form of the quadratic's root holds for C2 = 0 too.
        var root = 2 * flight / (linear + Math.Sqrt((linear * linear) + (4 * C2 * flight)));
        if (C3 != 0)
        {
            root = SolveCubic(root, flight, linear);
        }

        var mz = root < 0 ? double.NaN : (root * root) - C4;
        return Correction is null ? mz : Correction.Apply(mz);
    }

    private double SolveCubic(double root, double flight, double linear)
    {
        for (var i = 0; i < MostNewtonSteps; i++)
        {
            var excess = (root * (linear + (root * (C2 + (root * C3))))) - flight;
            var slope = linear + (root * ((2 * C2) + (3 * root * C3)));
            var step = excess / slope;
            root -= step;
            if (Math.Abs(step) <= SettledStep * root)
            {
                return root;
            }
        }

        return double.NaN;
    }
}
