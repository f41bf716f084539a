using MsiPS.Engine.Evidence.MassScale;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// What the freedom to choose a mass scale takes off a matrix's evidence: Occam's factor, in log odds. A wrong matrix
/// needs a large, steep or loose scale to bring its ladders onto the true ones, and instruments seldom have those.
/// </summary>
internal static class ScaleCost
{
    /// <summary>Most instruments are off by no more. Beyond it, an error is the less likely the larger it is.</summary>
    private const double UsualErrorPpm = 5;

    /// <summary>A scale is e times less likely for each such span of its bend.</summary>
    private const double UsualBendPpm = 25;

    /// <summary>
    /// Saturation and what a fit leaves can make clusters scatter so many times as far as isotope peaks.
    /// </summary>
    private const double UsualLooseness = 3;

    /// <summary>
    /// An error in ppm, in flight time or in daltons is level once it is multiplied by m/z to such a power.
    /// </summary>
    private static readonly double[] PlainPowers = [0, 0.5, 1];

    /// <param name="error">The scale.</param>
    /// <param name="scatterPpm">About it.</param>
    /// <param name="pairs">The clusters that it rests on, by ascending m/z; at least one.</param>
    /// <param name="isotopeScatterPpm">That of the list's isotope peaks, where it is known.</param>
    public static double InLogOdds(MassError error, double scatterPpm, MassPair[] pairs, double? isotopeScatterPpm)
    {
        var errorsPpm = Array.ConvertAll(pairs, pair => error.PpmAt(pair.Mz));
        var precisionPpm = scatterPpm * Math.Sqrt(2 * Math.PI / pairs.Length);
        var furtherTerms = Math.Max(0, error.TermCount - 1);
        var ofTerms = CostOfSize(errorsPpm.Average(Math.Abs)) + (furtherTerms * CostOfSize(Span(errorsPpm) / 2));

        var bendPpm = PlainPowers.Min(power =>
            Span([.. pairs.Select((pair, i) => errorsPpm[i] * Math.Pow(pair.Mz / pairs[^1].Mz, power))]));
        var looseness = Math.Max(1, scatterPpm / (UsualLooseness * isotopeScatterPpm) ?? 1);
        return ofTerms + (bendPpm / UsualBendPpm) + (2 * Math.Log(looseness));

        // The prior density of a size x is u / (2 (u + x)²), where u is the usual error or the scatter's reach.
        double CostOfSize(double sizePpm)
        {
            var usualPpm = Math.Max(UsualErrorPpm, UsualLooseness * scatterPpm);
            return Math.Log(1 + (2 * Math.Pow(usualPpm + sizePpm, 2) / (usualPpm * precisionPpm)));
        }
    }

    private static double Span(double[] values) => values.Max() - values.Min();
}
