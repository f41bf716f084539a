using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Calibration;
using MsiPS.Engine.Evidence.Families;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Isotopes;

/// <summary>What lies where an isotope peak is expected.</summary>
internal enum IsotopeFinding
{
    /// <summary>Nothing, and such a peak is seldom detected here, or lies outside the range.</summary>
    Unjudged,

    /// <summary>Nothing, though most such peaks are detected.</summary>
    Missing,

    Fits,

    /// <summary>A peak that is too tall to be it alone.</summary>
    Shared,
}

/// <param name="Finding">The likeliest reading.</param>
/// <param name="Peak">The peak that fits or is shared.</param>
/// <param name="LogLikelihoodRatio">Of what is seen, with the expected peak against without it.</param>
internal readonly record struct IsotopeSighting(
    IsotopeFinding Finding, int? Peak = null, double LogLikelihoodRatio = 0);

/// <summary>
/// Isotope patterns as this sample shows them: how high its isotope peaks are against theory, how well they keep their
/// place, and when they go missing. Threads may share it.
/// </summary>
internal sealed class ObservedIsotopes
{
    /// <summary>Unrelated peaks' heights spread over about this range of the natural logarithm.</summary>
    private const double SpanOfHeights = 5;

    /// <summary>The share of true isotope peaks whose image does not look like their parent's.</summary>
    private const double UnlikeImageShare = 0.05;

    /// <summary>
    /// Unresolved ¹⁵N, ¹⁷O and ²H move a peak by about this much, and so does a wrong resolving power.
    /// </summary>
    private const double FineStructureDa = 0.0003;

    /// <summary>The most that one mass unit of a pattern says, in log odds: its peaks share their faults.</summary>
    private const double MostEvidence = 3;

    /// <summary>
    /// A peak that would be lost by itself still makes a share of one that is up to this much taller.
    /// </summary>
    private const double MostSharingFactor = 10;

    private readonly JoinedPeaks peaks;
    private readonly BackgroundPeaks background;
    private readonly List<IsotopeLevel> levels;

    public ObservedIsotopes(PeakFamilies families, BackgroundPeaks background)
    {
        peaks = families.Peaks;
        this.background = background;
        levels = IsotopeLevels.Learn(peaks, background.MainPeaks, families.IsotopeReachDa);
    }

    /// <summary>For peaks of this computed height.</summary>
    public IsotopeLevel LevelAt(double height)
    {
        foreach (var level in levels)
        {
            if (height >= level.LeastHeight)
            {
                return level;
            }
        }

        return levels[^1];
    }

    /// <summary>
    /// Looks for every peak of a pattern, and weighs the whole against an ordinary organic ion's. What both predict,
    /// such as a ¹³C peak or the loss of a faint one, thus counts for nothing.
    /// </summary>
    /// <param name="pattern">By rising m/z.</param>
    /// <param name="reference">The index of one of its peaks.</param>
    /// <param name="parent">The measured peak that is taken for that one.</param>
    /// <param name="leastScatterPpm">
    /// What the caller knows of the scatter. A list without carbon isotope peaks teaches nothing about it.
    /// </param>
    public PatternSighting Find(IsotopePeak[] pattern, int reference, int parent, double leastScatterPpm = 0)
    {
        var sightings = new IsotopeSighting[pattern.Length];
        sightings[reference] = new IsotopeSighting(IsotopeFinding.Fits, parent);
        var units = new SortedDictionary<int, (double LogLikelihoodRatio, double Ratio)> { [1] = default };
        foreach (var i in Enumerable.Range(0, pattern.Length).OrderByDescending(i => pattern[i].Abundance))
        {
            if (i != reference)
            {
                var ratio = pattern[i].Abundance / pattern[reference].Abundance;
                var expected = new ExpectedPeak(parent, pattern[i].Mz - pattern[reference].Mz, ratio);
                sightings[i] = Find(expected, sightings, leastScatterPpm);

                var unit = (int)Math.Round(expected.Distance);
                var sums = units.GetValueOrDefault(unit);
                units[unit] = (sums.LogLikelihoodRatio + sightings[i].LogLikelihoodRatio, sums.Ratio + ratio);
            }
        }

        var evidence = units.Sum(unit => EvidenceOf(unit.Key, unit.Value.LogLikelihoodRatio, unit.Value.Ratio));
        return new PatternSighting(sightings, evidence);

        // A mass unit's peaks say the less the fainter they are, so none can outweigh an exact main peak.
        double EvidenceOf(int unit, double logLikelihoodRatio, double ratio)
        {
            var ofCarbon = new ExpectedPeak(parent, unit * Elements.Carbon13Step, OrdinaryRatio(parent, unit));
            var ordinary = unit > 0 ? Find(ofCarbon, [], leastScatterPpm) : default;
            var most = MostEvidence * Math.Sqrt(Math.Min(1, Math.Max(ratio, ofCarbon.Ratio)));
            return Math.Clamp(logLikelihoodRatio - ordinary.LogLikelihoodRatio, -most, most);
        }
    }

    /// <summary>Of an ordinary organic ion's peak so many mass units up. The number of ¹³C is nearly Poisson.</summary>
    private double OrdinaryRatio(int parent, int unit)
    {
        var ratio = unit > 0 ? 1.0 : 0;
        for (var count = 1; count <= unit; count++)
        {
            ratio *= IsotopeStep.UsualCarbonRatio(peaks.Mz[parent]) / count;
        }

        return ratio;
    }

    private IsotopeSighting Find(ExpectedPeak expected, IsotopeSighting[] taken, double leastScatterPpm)
    {
        var mz = peaks.Mz[expected.Parent] + expected.Distance;
        if (!background.Range.Contains(mz))
        {
            return default;
        }

        var height = expected.Ratio * background.Heights[expected.Parent];
        var level = LevelAt(height);
        var scatterDa = FineStructureDa + (1e-6 * Math.Max(level.ScatterPpm, leastScatterPpm) * mz);
        var reachDa = Math.Max(MassScatter.Reach * scatterDa, peaks.Source.Data.PeakWidth?.At(mz) ?? 0);

        // What was learned is the loss of carbon peaks. One as tall as its parent must be unlucky twice to be lost.
        var lostShare = Math.Pow(1 - level.FoundShare, 1 + Math.Min(1, expected.Ratio));
        var best = new IsotopeSighting(lostShare < 0.5 ? IsotopeFinding.Missing : IsotopeFinding.Unjudged);
        var bestRatio = lostShare;
        var (first, count) = MzSearch.Within(peaks.Mz, mz, reachDa);
        for (var peak = first; peak < first + count; peak++)
        {
            if (background.Heights[peak] == 0 || IsAmong(taken, peak))
            {
                continue;
            }

            // A taller peak hides the expected one, which is then neither seen nor missed.
            var logRatio = Math.Log(background.Heights[peak] / height);
            var isTooTall = logRatio > level.TallestLogRatio;
            var ratio = level.FoundShare;
            if (!isTooTall)
            {
                var placeRatio = MassScatter.Density(peaks.Mz[peak] - mz, scatterDa) / PeaksPerDa(peak);
                ratio *= placeRatio * level.DensityOf(logRatio) * SpanOfHeights * ImageRatio(peak, expected.Parent);
            }

            if (ratio > bestRatio)
            {
                best = new IsotopeSighting(isTooTall ? IsotopeFinding.Shared : IsotopeFinding.Fits, peak);
                bestRatio = ratio;
            }
            else if (isTooTall && best.Peak is null && logRatio < Math.Log(MostSharingFactor))
            {
                best = new IsotopeSighting(IsotopeFinding.Shared, peak);
            }
        }

        var totalRatio = bestRatio > lostShare ? lostShare + bestRatio : lostShare;
        return best with { LogLikelihoodRatio = Math.Log(totalRatio) };
    }

    private static bool IsAmong(IsotopeSighting[] sightings, int peak) =>
        Array.Exists(sightings, sighting => sighting.Peak == peak);

    /// <summary>There are about as many isotope peaks as main ones.</summary>
    private double PeaksPerDa(int peak) => 2e6 * background.PerPpm[peak] / peaks.Mz[peak];

    private double ImageRatio(int peak, int parent) =>
        peaks.MayShareImage(peak, parent, peaks.Correlation(peak, parent)) ? 1 : UnlikeImageShare;
}

/// <summary>A pattern as it was found.</summary>
/// <param name="Peaks">One for each computed peak.</param>
/// <param name="Evidence">The log likelihood ratio of the pattern against an ordinary organic ion's.</param>
internal sealed record PatternSighting(IsotopeSighting[] Peaks, double Evidence);
