using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Evidence.Lists;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Compounds;

/// <summary>
/// Measures the resolving power of a matrix that has no peak widths, by which one best explains the isotope peaks of
/// the ions that were recognised: whether ⁴¹K, ³⁴S and ¹⁸O stand apart from two ¹³C, or draw that peak aside.
/// </summary>
internal static class ResolvingPowerSearch
{
    /// <summary>The strongest recognised peaks. Weaker ones lack the faint isotope peaks that tell.</summary>
    private const int MostPeaks = 60;

    /// <summary>The powers that are tried rise from this one by factors of √2.</summary>
    private const double LeastPower = 5000;
    private const int PowerCount = 16;

    /// <summary>Where the patterns say nothing, a peak is taken to be so many scales of the scatter wide.</summary>
    private const double UsualScalesInWidth = 10;

    /// <summary>And the power to be no higher than this, which few instruments exceed at a lipid's mass.</summary>
    private const double MostUsualPower = 140_000;

    public static double Measure(SearchedPeaks peaks, ListAxis axis, double scatterPpm, Work work)
    {
        var calibrants = axis.Scale.IsConfirmed ? axis.Scale.Pairs : [];
        var recognised = calibrants
            .Select(pair => (
                Peak: MzSearch.Nearest(peaks.Mz, pair.Mz),
                Ion: axis.Catalogue.Ions[MzSearch.Nearest(axis.Catalogue.Mz, pair.ReferenceMz)]))
            .OrderByDescending(match => peaks.Heights[match.Peak])
            .Take(MostPeaks)
            .ToList();

        var usualLog = Math.Log(Math.Min(MostUsualPower, 1e6 / (UsualScalesInWidth * scatterPpm)));
        double[] logPowers = [.. Enumerable.Range(0, PowerCount).Select(LogPowerAt)];
        var evidence = new double[PowerCount];
        work.For("Measuring the resolving power", PowerCount, i =>
        {
            var patterns = new CandidatePatterns(peaks, _ => Math.Exp(logPowers[i]));
            var ofPatterns = recognised.Sum(match => patterns.Find(patterns.Compute(match.Ion), match.Peak).Evidence);
            evidence[i] = ofPatterns - (Math.Pow(logPowers[i] - usualLog, 2) / 2);
        });

        // The posterior mean, since a whole range of powers often fits alike.
        var best = evidence.Max();
        var weights = Array.ConvertAll(evidence, each => Math.Exp(each - best));
        return Math.Exp(logPowers.Select((log, i) => log * weights[i]).Sum() / weights.Sum());
    }

    private static double LogPowerAt(int step) => Math.Log(LeastPower) + (step * Math.Log(2) / 2);
}
