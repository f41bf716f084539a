using MathNet.Numerics.Distributions;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>
/// Looks for the loss of signal that a soiling source, a subliming matrix or a failing laser gives along the run.
/// Gradual or sudden, it differs from anatomy in that it lasts, and lowers all ions across the whole width.
/// </summary>
internal static class FallingIntensityCheck
{
    public const string Name = "FallingIntensity";

    /// <summary>
    /// Beyond it, the two ends of one tissue differ by over 1.4 times, which passes for a real change.
    /// </summary>
    private const double ToleratedFall = 0.3;

    /// <summary>
    /// With a quarter of the signal left, weak ions are lost, and normalising cannot bring them back.
    /// </summary>
    private const double FailingFall = 0.75;

    /// <summary>Strong ions are detected even where the signal is low, so their ratios are not censored.</summary>
    private const int ComparedIons = 40;

    /// <summary>Fewer rows do not tell a lasting fall from a dim row or two.</summary>
    private const int LeastRows = 8;

    /// <summary>If this share of the ions holds up, as the matrix's do on a fainter tissue, it is anatomy.</summary>
    private const double SteadyShare = 0.1;

    /// <summary>The image is cut into so many upright bands, and each must take part.</summary>
    private const int Bands = 8;

    /// <summary>An ion or a band takes part if the whole falls at most this many times as steeply.</summary>
    private const double Spread = 2;

    /// <summary>An ion or a band holds up only if it does so by this many standard errors.</summary>
    private const double StandardErrorsOfDoubt = 2;

    /// <summary>
    /// Null without positions, without the intensities as they were measured, or with too few of either.
    /// </summary>
    public static Finding? Judge(JudgedSample sample, Work work)
    {
        var ions = sample.StrongestIons(ComparedIons);
        if (sample.Signal is null || sample.Rows.Count < LeastRows || ions.Length < LikePixels.LeastIons)
        {
            return null;
        }

        var groups = LikePixels.Find(sample, ions, work);
        if (RunLevels.Fit(groups) is not { } run)
        {
            return null;
        }

        var ofChance = Normal.InvCDF(0, 1, 1 - Chance.FalseAlarmRate) * run.StandardError;
        if (run.LastingFall <= ofChance)
        {
            return Report(0, "The intensity shows no lasting fall along the run.");
        }

        var logFall = Math.Min(run.WholeFall, Spread * FallOfSteadiest(groups, ions.Length, run));
        if (logFall <= 0)
        {
            return Report(0, "The intensity falls only in some ions or in part of the width, as anatomy does.");
        }

        var fall = 1 - Math.Exp(-logFall);
        var halfway = groups.SelectMany(group => group.Pixels)
            .Where(pixel => run.ProgressAt(pixel.Row) >= 0.5)
            .Min(pixel => pixel.Row);
        var loss = $"The strong ions lose {Finding.Percent(fall)} from the top row to the bottom";
        return Report(fall, Invariant($"{loss}; the fall is halfway at y = {sample.Rows.PlaceOf(halfway)}."));
    }

    private static Finding Report(double fall, string observation) =>
        new(Name, fall, ToleratedFall, Finding.Grade(fall, ToleratedFall, FailingFall), observation)
        {
            Remedy = "Normalise before comparing regions. Check the laser and that the matrix lasts; clean the source.",
        };

    /// <summary>How far the log intensity may fall in the ions, or the band, in which it falls least.</summary>
    private static double FallOfSteadiest(LikeGroup[] groups, int ionCount, RunLevels run)
    {
        var left = groups.Min(group => group.Place);
        var width = groups.Max(group => group.Place) - left + 1.0;
        var ofBands = groups.GroupBy(group => (int)(Bands * (group.Place - left) / width))
            .Select(band => LargestFall(band, pixel => pixel.Level, run));
        var ofIons = Enumerable.Range(0, ionCount)
            .Select(ion => LargestFall(groups, pixel => pixel.LogIntensities[ion], run));
        double[] steadiest = [Quantiles.At(Known(ofBands), 0), Quantiles.At(Known(ofIons), SteadyShare)];
        return Known(steadiest).DefaultIfEmpty().Min();
    }

    /// <summary>
    /// The upper confidence limit of a value's fall, regressed within the groups on the course of the run's fall. NaN
    /// where the value was not measured along it.
    /// </summary>
    private static double LargestFall(IEnumerable<LikeGroup> groups, Func<LevelledPixel, double> value, RunLevels run)
    {
        double progressSquares = 0;
        double valueSquares = 0;
        double products = 0;
        var freedom = -1;
        foreach (var group in groups)
        {
            var pixels = group.Pixels.FindAll(pixel => !double.IsNaN(value(pixel)));
            if (pixels.Count == 0)
            {
                continue;
            }

            var meanProgress = pixels.Average(pixel => run.ProgressAt(pixel.Row));
            var meanValue = pixels.Average(value);
            freedom += pixels.Count - 1;
            foreach (var pixel in pixels)
            {
                var progress = run.ProgressAt(pixel.Row) - meanProgress;
                var deviation = value(pixel) - meanValue;
                progressSquares += progress * progress;
                valueSquares += deviation * deviation;
                products += progress * deviation;
            }
        }

        // Less than one pixel before and after a hundredth of the fall is rounding.
        const double leastSquares = 1e-4;
        if (freedom < 1 || progressSquares < leastSquares)
        {
            return double.NaN;
        }

        var slope = products / progressSquares;
        var variance = Math.Max(0, valueSquares - (slope * products)) / freedom;
        return (StandardErrorsOfDoubt * Math.Sqrt(variance / progressSquares)) - slope;
    }

    private static IEnumerable<double> Known(IEnumerable<double> values) => values.Where(value => !double.IsNaN(value));
}
