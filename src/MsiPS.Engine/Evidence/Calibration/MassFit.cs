using System.Runtime.CompilerServices;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>A measured peak, and a reference that it may be.</summary>
/// <param name="Mz">Measured.</param>
/// <param name="Ppm">How much higher it is than the reference.</param>
/// <param name="Weight">Larger for a peak whose position is surer.</param>
internal readonly record struct CalibrantPair(double Mz, double Ppm, double Weight)
{
    /// <summary>Adds a pair for each of the ascending references that lies within the limit of the search.</summary>
    [MethodImpl(Jit.Optimized)]
    public static void AddAll(List<CalibrantPair> pairs, double mz, float height, double[] references)
    {
        var (first, count) = MzSearch.Within(references, mz, MassFit.LimitPpm * 1e-6 * mz);
        for (var i = first; i < first + count; i++)
        {
            pairs.Add(new(mz, 1e6 * (mz - references[i]) / mz, Math.Sqrt(Math.Abs(height))));
        }
    }
}

/// <summary>The mass error that most pairs agree on, among pairs of which many are wrong.</summary>
/// <param name="Error">Fitted to the pairs that agree.</param>
/// <param name="Pairs">Those pairs.</param>
/// <param name="Evidence">
/// The log likelihood ratio of so many agreeing so closely, against pairs that scatter evenly.
/// </param>
internal sealed record MassFit(MassError Error, CalibrantPair[] Pairs, double Evidence)
{
    /// <summary>The largest error that is looked for.</summary>
    public const double LimitPpm = 400;

    private const double NarrowestPpm = 2;
    private const int MostRounds = 5;

    /// <summary>
    /// Fits the pairs that crowd closest, then looks for the crowd again around that fit, for as long as it gains.
    /// </summary>
    [MethodImpl(Jit.Optimized)]
    public static MassFit Fit(List<CalibrantPair> pairs)
    {
        var best = new MassFit(MassError.None, [], 0);
        var sorted = pairs.ToArray();
        var residuals = new double[pairs.Count];
        for (var round = 0; round < MostRounds; round++)
        {
            for (var i = 0; i < sorted.Length; i++)
            {
                residuals[i] = sorted[i].Ppm - best.Error.PpmAt(sorted[i].Mz);
            }

            Array.Sort(residuals, sorted);
            var (first, count, evidence) = ClosestCrowd(residuals);
            if (evidence <= best.Evidence)
            {
                break;
            }

            var crowd = sorted.AsSpan(first, count).ToArray();
            best = new(Through(crowd), crowd, evidence);
        }

        return best;
    }

    /// <summary>Weighted least squares. The shift is fitted only where the pairs span enough m/z to show it.</summary>
    [MethodImpl(Jit.Optimized)]
    public static MassError Through(CalibrantPair[] pairs)
    {
        double weight = 0;
        double meanX = 0;
        double meanPpm = 0;
        var lowX = double.MaxValue;
        double highX = 0;
        foreach (var pair in pairs)
        {
            weight += pair.Weight;
            meanX += pair.Weight / pair.Mz;
            meanPpm += pair.Weight * pair.Ppm;
            lowX = Math.Min(lowX, 1 / pair.Mz);
            highX = Math.Max(highX, 1 / pair.Mz);
        }

        meanX /= weight;
        meanPpm /= weight;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        foreach (var pair in pairs)
        {
            var x = (1 / pair.Mz) - meanX;
            var y = pair.Ppm - meanPpm;
            xx += pair.Weight * x * x;
            xy += pair.Weight * x * y;
            yy += pair.Weight * y * y;
        }

        // With enough pairs the slope must be two standard errors from zero; a few must at least lie far apart.
        var isSignificant = xx > 0 && (pairs.Length - 2) * xy * xy > 4 * ((xx * yy) - (xy * xy));
        var isShown = pairs.Length >= 5 ? isSignificant : highX >= 1.5 * lowX;
        var span = highX - lowX;
        if (!isShown)
        {
            return new MassError { OffsetPpm = meanPpm };
        }

        return new MassError
        {
            OffsetPpm = meanPpm - (xy / xx * meanX),
            OffsetDaltons = 1e-6 * xy / xx,
            LowMz = 1 / (highX + (2 * span)),
            HighMz = 1 / Math.Max(lowX - (2 * span), 1e-9),
        };
    }

    /// <summary>Tries windows of every size, since the scatter is not known beforehand (a scan statistic).</summary>
    [MethodImpl(Jit.Optimized)]
    private static (int First, int Count, double Evidence) ClosestCrowd(double[] ascending)
    {
        (int First, int Count, double Evidence) best = default;
        for (var width = NarrowestPpm; width < LimitPpm && best.Count < ascending.Length; width *= 2)
        {
            var most = 0;
            var mostFirst = 0;
            for (int first = 0, last = 0; last < ascending.Length; last++)
            {
                while (ascending[last] - ascending[first] > width)
                {
                    first++;
                }

                if (last - first + 1 > most)
                {
                    most = last - first + 1;
                    mostFirst = first;
                }
            }

            var expected = ascending.Length * width / (2 * LimitPpm);
            double rest = ascending.Length - most;
            var evidenceOutside = rest > 0 ? rest * Math.Log(rest / (ascending.Length - expected)) : 0;
            var evidence = (most * Math.Log(most / expected)) + evidenceOutside;
            if (most > expected && evidence > best.Evidence)
            {
                best = (mostFirst, most, evidence);
            }
        }

        return best;
    }
}
