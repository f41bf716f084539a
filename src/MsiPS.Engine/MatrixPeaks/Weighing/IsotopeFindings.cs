using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Judges each peak of a pattern against a reference peak, and asks for a peak only where it should have been detected.</summary>
internal sealed class IsotopeFindings(SearchedIons list, MassModel masses)
{
    /// <summary>A peak that follows the reference this closely holds nothing else, within <see cref="FollowingFactor"/> of its height.</summary>
    private const double SameImage = 0.9;

    private const double FollowingFactor = 3;

    /// <summary>An ion this many times too strong, where the cluster's own peak would not show, is simply another ion.</summary>
    private const double UnrelatedFactor = 10;

    /// <summary>A stronger peak has less noise, so one that correlates this much worse than a weaker one holds something else.</summary>
    private const double CorrelationGap = 0.25;

    /// <summary>The factor by which a mean may be off. A single spectrum's heights are far less certain than an image's means.</summary>
    private readonly double slack = 1.3 + (0.5 / Math.Sqrt(list.Matrix.PixelCount));

    public PeakFinding[] Findings(ClusterPattern pattern, double shift, int reference, int referenceIon)
    {
        var findings = new PeakFinding[pattern.Peaks.Length];
        findings[reference] = new(Finding.Reference, referenceIon, 1);
        var strongestMissing = 0.0;
        foreach (var peak in pattern.ByAbundance.Where(peak => peak != reference))
        {
            var (mz, ratio) = (pattern.Peaks[peak].Mz + shift, pattern.Peaks[peak].Abundance / pattern.Peaks[reference].Abundance);
            var distance = pattern.Peaks[peak].Mz - pattern.Peaks[reference].Mz;
            var place = list.Mz[referenceIon] + distance;

            // Where a far stronger peak did not show, an ion here is something else.
            var finding = (ratio * UnrelatedFactor > strongestMissing ? BestFound(mz, place, ratio, referenceIon, findings) : null)
                ?? Absent(place, ratio, referenceIon);
            findings[peak] = finding with { IsDistinctive = ratio > 2 * OrganicRatio(distance, place, pattern.Candidate.Charge) };
            strongestMissing = Math.Max(strongestMissing, finding.Finding == Finding.Missing ? ratio : 0);
        }

        MarkUnlikeImages(pattern, findings);
        return findings;
    }

    /// <summary>The Poisson envelope of an ordinary organic ion, with a floor for its oxygen and sulfur.</summary>
    private static double OrganicRatio(double distance, double mz, int charge)
    {
        var (steps, ratio) = ((int)Math.Round(distance * Math.Abs(charge)), 1.0);
        for (var step = 1; step <= steps; step++)
        {
            ratio *= SearchedIons.CarbonRatioPerDa * mz * Math.Abs(charge) / step;
        }

        return (steps < 0 ? 0 : ratio) + 0.02;
    }

    /// <summary>Of the free ions in reach, the nearest that fits in height and image, or else the nearest.</summary>
    private PeakFinding? BestFound(double mz, double place, double ratio, int referenceIon, PeakFinding[] findings)
    {
        var (first, count) = masses.IonsAround(mz);
        (PeakFinding? Finding, (bool Misfits, double Distance) Rank) best = default;
        for (var ion = first; ion < first + count; ion++)
        {
            if (list.Levels.Means[ion] > 0 && !IsTaken(ion, findings))
            {
                var finding = Found(ion, mz, place, ratio, referenceIon);
                var fits = finding.Finding == Finding.Fits && finding.Correlation > list.Images.ChanceLevel;
                var rank = (!fits, Math.Abs(list.Mz[ion] - place));
                best = best.Finding is null || rank.CompareTo(best.Rank) < 0 ? (finding, rank) : best;
            }
        }

        return best.Finding;
    }

    private static bool IsTaken(int ion, PeakFinding[] findings) => Array.Exists(findings, finding => finding.Ion == ion);

    private PeakFinding Found(int ion, double mz, double place, double ratio, int referenceIon)
    {
        var (mean, full) = (list.Levels.Means[ion], ratio * list.Levels.Means[referenceIon]);
        var (censored, isDetectable) = list.Levels.Expected(referenceIon, ratio);
        var correlation = list.Images.IsUsable ? list.Images.Correlation(ion, referenceIon) : 0;
        var isInPlace = Math.Min(Math.Abs(list.Mz[ion] - place), Math.Abs(list.Mz[ion] - masses.Expected(mz))) <= masses.PlaceDaltonsAt(mz);
        var (isTooStrong, isTooWeak) = (mean > full * slack, isDetectable && mean < censored / (slack * slack));
        var isFaint = censored < full / 2;

        // Almost any weak ion has the right height for a faint peak, so its image must vouch for it.
        var isVouchedFor = !isFaint || !list.Images.IsUsable || correlation > list.Images.ChanceLevel;
        var finding = !isTooStrong && !isTooWeak && isInPlace ? isVouchedFor ? Finding.Fits : Finding.Unjudged
            : correlation >= SameImage && mean < full * FollowingFactor && mean > censored / FollowingFactor ? Finding.Follows
            : !isDetectable && (mean > full * UnrelatedFactor || !isInPlace) ? Finding.Unjudged
            : isTooWeak ? isInPlace ? Finding.TooWeak : Finding.Missing
            : Finding.Shared;
        return finding is Finding.Unjudged or Finding.Missing ? new(finding) : new(finding, ion, correlation, isFaint);
    }

    private PeakFinding Absent(double place, double ratio, int referenceIon)
    {
        var (mean, isDetectable) = list.Levels.Expected(referenceIon, ratio);
        var peakWidth = place * (1e-6 * list.PeakWidthPpmAt(place) ?? 1 / IsotopePattern.DefaultResolvingPower);
        var isHidden = isDetectable && list.Near(place, peakWidth) is { } neighbour && list.Levels.Means[neighbour] > mean / slack;
        return new(isDetectable && !isHidden && list.Range.Contains(place) ? Finding.Missing : Finding.Unjudged);
    }

    /// <summary>From the weakest peak up, each sets the bar for the stronger ones.</summary>
    private void MarkUnlikeImages(ClusterPattern pattern, PeakFinding[] findings)
    {
        var bar = -list.Images.ChanceLevel;
        for (var rank = findings.Length - 1; rank >= 0 && list.Images.IsUsable; rank--)
        {
            ref var finding = ref findings[pattern.ByAbundance[rank]];
            if (finding.Finding == Finding.Fits)
            {
                finding = finding.Correlation < bar ? finding with { Finding = Finding.Shared } : finding;
                bar = Math.Max(bar, finding.Correlation - Math.Max(CorrelationGap, list.Images.ChanceLevel));
            }
        }
    }
}
