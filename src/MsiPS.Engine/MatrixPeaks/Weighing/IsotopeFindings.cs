using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Classifies each peak of a cluster's pattern by what the isotope check finds beside a reference peak.
/// </summary>
internal sealed class IsotopeFindings(SearchedIons ions, MassModel masses)
{
    /// <summary>
    /// A peak that correlates this well with the reference holds nothing else, provided that its height is within
    /// <see cref="ColocalizedHeightFactor"/> of the expected one.
    /// </summary>
    private const double ColocalizedCorrelation = 0.9;

    private const double ColocalizedHeightFactor = 3;

    /// <summary>
    /// An ion this many times too strong, where the cluster's own peak would not show, is another ion.
    /// </summary>
    private const double UnrelatedFactor = 10;

    /// <summary>
    /// A stronger peak has less noise, so one that correlates this much worse than a weaker one holds something else.
    /// </summary>
    private const double CorrelationGap = 0.25;

    /// <summary>The factor by which a mean may be off. A single spectrum is far less certain than an image.</summary>
    private readonly double heightTolerance = 1.3 + (0.5 / Math.Sqrt(ions.Matrix.PixelCount));

    /// <summary>One finding for each peak of the pattern.</summary>
    /// <param name="pattern">The computed peaks.</param>
    /// <param name="shift">Moves the pattern, in daltons, to make a decoy.</param>
    /// <param name="reference">The index of the reference peak in the pattern.</param>
    /// <param name="referenceIon">The ion that is taken for that peak.</param>
    public PeakFinding[] Classify(ClusterPattern pattern, double shift, int reference, int referenceIon)
    {
        var parent = pattern.Peaks[reference];
        var findings = new PeakFinding[pattern.Peaks.Length];
        findings[reference] = new PeakFinding(Finding.Reference, referenceIon, Correlation: 1);

        var strongestMissing = 0.0;
        foreach (var index in pattern.ByAbundance)
        {
            if (index == reference)
            {
                continue;
            }

            var peak = pattern.Peaks[index];
            var expected = new ExpectedPeak(referenceIon, peak.Mz - parent.Mz, peak.Abundance / parent.Abundance);

            // Where a far stronger peak did not show, an ion here is something else.
            var isWorthSeeking = expected.Ratio * UnrelatedFactor > strongestMissing;
            var found = isWorthSeeking ? BestInReach(expected, peak.Mz + shift, findings) : null;
            var finding = found ?? ClassifyAbsent(expected);
            if (finding.Finding == Finding.Missing)
            {
                strongestMissing = Math.Max(strongestMissing, expected.Ratio);
            }

            var isDistinctive = expected.Ratio > 2 * OrganicRatio(expected, pattern.Candidate.Charge);
            findings[index] = finding with { IsDistinctive = isDistinctive };
        }

        if (ions.Images.IsUsable)
        {
            MarkPoorlyCorrelated(pattern, findings);
        }

        return findings;
    }

    private static bool IsTaken(int ion, PeakFinding[] findings) =>
        Array.Exists(findings, finding => finding.Ion == ion);

    /// <summary>The Poisson envelope of an ordinary organic ion, with a floor for its oxygen and sulfur.</summary>
    private double OrganicRatio(ExpectedPeak expected, int charge)
    {
        const double floor = 0.02;
        var steps = (int)Math.Round(expected.Distance * Math.Abs(charge));
        if (steps < 0)
        {
            return floor;
        }

        var poissonMean = SearchedIons.CarbonRatioPerDa * ions.Isotopes.MzOf(expected) * Math.Abs(charge);
        var ratio = 1.0;
        for (var step = 1; step <= steps; step++)
        {
            ratio *= poissonMean / step;
        }

        return ratio + floor;
    }

    /// <summary>Of the free ions in reach, the nearest that fits in height and image, or else the nearest.</summary>
    private PeakFinding? BestInReach(ExpectedPeak expected, double computedMz, PeakFinding[] findings)
    {
        var reachDa = masses.WindowDaltonsAt(computedMz);
        var inReach = ions.Isotopes.InReach(expected, reachDa, masses.WindowCentre(computedMz));

        PeakFinding? best = null;
        (bool Misfits, double DistanceDa) bestRank = default;
        for (var i = 0; i < inReach.Count; i++)
        {
            var observed = inReach[i];
            var isFree = observed.Height > 0 && !IsTaken(observed.Ion, findings);
            if (!isFree)
            {
                continue;
            }

            var finding = ClassifyObserved(expected, observed, computedMz);
            var fits = finding.Finding == Finding.Fits && finding.Correlation > ions.Images.ChanceLevel;
            var rank = (Misfits: !fits, DistanceDa: Math.Abs(observed.ErrorDa));
            if (best is null || rank.CompareTo(bestRank) < 0)
            {
                best = finding;
                bestRank = rank;
            }
        }

        return best;
    }

    private PeakFinding ClassifyObserved(ExpectedPeak expected, ObservedPeak observed, double computedMz)
    {
        var height = observed.Height;
        var correlation = observed.Correlation;
        var fullHeight = expected.Ratio * observed.ParentHeight;
        var (censoredHeight, isDetectable) = ions.Isotopes.Predict(expected);

        var isInPlace = IsInPlace(observed, computedMz);
        var isTooStrong = height > fullHeight * heightTolerance;
        var isTooWeak = isDetectable && height < censoredHeight / (heightTolerance * heightTolerance);
        var isFaint = censoredHeight < fullHeight / 2;
        if (isInPlace && !isTooStrong && !isTooWeak)
        {
            // Almost any weak ion has the right height for a faint peak, so its image must confirm it.
            var isConfirmed = !isFaint || !ions.Images.IsUsable || correlation > ions.Images.ChanceLevel;
            return isConfirmed ? Matched(Finding.Fits) : new PeakFinding(Finding.Unjudged);
        }

        var isNearExpectedHeight = height < fullHeight * ColocalizedHeightFactor
            && height > censoredHeight / ColocalizedHeightFactor;
        if (correlation >= ColocalizedCorrelation && isNearExpectedHeight)
        {
            return Matched(Finding.Colocalized);
        }

        var isAnotherIon = height > fullHeight * UnrelatedFactor || !isInPlace;
        if (!isDetectable && isAnotherIon)
        {
            return new PeakFinding(Finding.Unjudged);
        }

        if (isTooWeak)
        {
            return isInPlace ? Matched(Finding.TooWeak) : new PeakFinding(Finding.Missing);
        }

        return Matched(Finding.Shared);

        PeakFinding Matched(Finding finding) => new(finding, observed.Ion, correlation, isFaint);
    }

    /// <summary>Whether the ion lies where either the reference's mass error or the family's puts the peak.</summary>
    private bool IsInPlace(ObservedPeak observed, double computedMz)
    {
        var errorFromFamilyDa = ions.Mz[observed.Ion] - masses.WithFamilyOffset(computedMz);
        return Math.Min(Math.Abs(observed.ErrorDa), Math.Abs(errorFromFamilyDa)) <= masses.CoreDaltonsAt(computedMz);
    }

    private PeakFinding ClassifyAbsent(ExpectedPeak expected)
    {
        var mz = ions.Isotopes.MzOf(expected);
        var relativeWidth = 1e-6 * ions.PeakWidthPpmAt(mz) ?? 1 / IsotopePattern.DefaultResolvingPower;
        var masking = new Masking(ReachDa: mz * relativeWidth, HeightFactor: heightTolerance);
        return new PeakFinding(ions.Isotopes.ShouldBeDetected(expected, masking) ? Finding.Missing : Finding.Unjudged);
    }

    /// <summary>From the weakest peak up, each sets the least correlation that the stronger ones must have.</summary>
    private void MarkPoorlyCorrelated(ClusterPattern pattern, PeakFinding[] findings)
    {
        var allowedGap = Math.Max(CorrelationGap, ions.Images.ChanceLevel);
        var leastCorrelation = -ions.Images.ChanceLevel;
        for (var rank = findings.Length - 1; rank >= 0; rank--)
        {
            ref var finding = ref findings[pattern.ByAbundance[rank]];
            if (finding.Finding != Finding.Fits)
            {
                continue;
            }

            if (finding.Correlation < leastCorrelation)
            {
                finding = finding with { Finding = Finding.Shared };
            }

            leastCorrelation = Math.Max(leastCorrelation, finding.Correlation - allowedGap);
        }
    }
}
