using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>
/// Matches a pattern to the ions, and weighs its mass error and its isotope peaks. Candidates and decoys are treated
/// alike.
/// </summary>
internal sealed class PatternMatcher(SearchedIons ions, MassModel masses)
{
    /// <summary>Any peak this strong may be the reference, since the strongest may be the overlapped one.</summary>
    private const double ReferenceAbundance = 0.5;

    private const int MostReferenceIons = 3;
    private const double InterferenceShare = 0.75;
    private const double SamePeakDa = 0.1;

    // Logarithms of factors on the odds. Every organic ion has carbon's isotope peaks, so finding those says little.
    private const double DistinctiveFits = 2;
    private const double OrdinaryFits = 0.5;
    private const double SharedPeak = -0.5;
    private const double Contradiction = -2.5;
    private const double MildestForMissingMetalPeak = -1.5;

    private readonly IsotopeFindings isotopes = new(ions, masses);
    private readonly double missingPeak = Math.Log(ions.ShareWithoutIsotopes(masses.CoreDaltonsAt));

    /// <summary>
    /// The best match of the pattern, moved by a shift in daltons; null where no strong peak has an ion.
    /// </summary>
    public ClusterMatch? Match(int candidate, ClusterPattern pattern, double shift = 0)
    {
        ClusterMatch? best = null;
        for (var reference = 0; reference < pattern.Peaks.Length; reference++)
        {
            if (pattern.Peaks[reference].Abundance < ReferenceAbundance)
            {
                continue;
            }

            var mz = pattern.Peaks[reference].Mz + shift;
            var (first, count) = masses.IonsAround(mz);
            if (count == 0)
            {
                continue;
            }

            foreach (var ion in LikeliestIons(first, count, mz))
            {
                var match = Weigh(candidate, pattern, shift, reference, ion);
                if (best is null || match.LogOdds > best.LogOdds)
                {
                    best = match;
                }
            }
        }

        return best;
    }

    private IEnumerable<int> LikeliestIons(int first, int count, double mz) =>
        Enumerable.Range(first, count)
            .Where(ion => ions.Levels.Means[ion] > 0)
            .OrderByDescending(ion => masses.LikelihoodRatio(ion, mz).Total)
            .Take(MostReferenceIons);

    private ClusterMatch Weigh(int candidate, ClusterPattern pattern, double shift, int reference, int ion)
    {
        var findings = isotopes.Classify(pattern, shift, reference, ion);
        var partner = ForeignPartner(pattern, reference, ion, -1) ?? ForeignPartner(pattern, reference, ion, 1);
        var isotopeEvidence = partner is null ? 0 : Contradiction;
        for (var i = 0; i < findings.Length; i++)
        {
            isotopeEvidence += EvidenceOf(findings[i], pattern.Peaks[i].Abundance);
        }

        var mass = masses.LikelihoodRatio(ion, pattern.Peaks[reference].Mz + shift);
        return new ClusterMatch
        {
            Candidate = candidate,
            Findings = findings,
            Ion = ion,
            ForeignPartner = partner,
            Mass = Math.Log(mass.Total),
            HasInterference = mass.FromInterference > InterferenceShare * mass.Total,
            Isotopes = isotopeEvidence,
        };
    }

    private double EvidenceOf(PeakFinding peak, double abundance) => peak.Finding switch
    {
        Finding.Fits => (peak.IsDistinctive ? DistinctiveFits : OrdinaryFits) * WeightOfFit(peak),
        Finding.Missing when peak.IsDistinctive && abundance >= ReferenceAbundance =>
            Math.Min(missingPeak, MildestForMissingMetalPeak),
        Finding.Missing => missingPeak,
        Finding.TooWeak => Math.Max(missingPeak, Contradiction),
        Finding.Shared => SharedPeak,
        _ => 0,
    };

    /// <summary>
    /// A fit counts in full once the image clearly correlates with the reference's; a faint one by half.
    /// </summary>
    private double WeightOfFit(PeakFinding peak)
    {
        var weight = ions.Images.IsUsable ? Math.Clamp(0.25 + (1.5 * peak.Correlation), 0.25, 1) : 0.5;
        return peak.IsFaint ? 0.5 * weight : weight;
    }

    /// <summary>
    /// A ¹³C partner on a side where the cluster has no peak: the ion is another's isotope peak, or it is organic and
    /// the cluster is not.
    /// </summary>
    private int? ForeignPartner(ClusterPattern pattern, int reference, int ion, int direction)
    {
        var mz = pattern.Peaks[reference].Mz + (direction * Elements.Carbon13Step);
        var hasOwnPeakThere = Array.Exists(pattern.Peaks, peak => Math.Abs(peak.Mz - mz) < SamePeakDa);
        return hasOwnPeakThere ? null : ions.CarbonPartner(ion, direction, masses.CoreDaltonsAt(mz));
    }
}
