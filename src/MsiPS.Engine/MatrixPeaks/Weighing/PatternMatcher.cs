using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Lays a pattern on the ions and weighs its mass error and its isotope peaks. Candidates and decoys are treated alike.</summary>
internal sealed class PatternMatcher(SearchedIons list, MassModel masses)
{
    /// <summary>Any peak this strong may be the reference, since the strongest may be the overlapped one.</summary>
    private const double ReferenceAbundance = 0.5;

    private const int MostReferenceIons = 3;
    private const double PulledShare = 0.75;

    // Logarithms of factors on the odds. Every organic ion has carbon's isotope peaks, so finding those says little.
    private const double DistinctiveFits = 2;
    private const double OrdinaryFits = 0.5;
    private const double SharedPeak = -0.5;
    private const double Contradiction = -2.5;
    private const double MildestForMissingMetalPeak = -1.5;

    private readonly IsotopeFindings check = new(list, masses);
    private readonly double missingPeak = Math.Log(list.ShareWithoutIsotopes(masses.PlaceDaltonsAt));

    /// <summary>The best way of matching the pattern, moved by a shift in daltons; null where no strong peak has an ion.</summary>
    public ClusterMatch? Match(int candidate, ClusterPattern pattern, double shift = 0)
    {
        ClusterMatch? best = null;
        for (var reference = 0; reference < pattern.Peaks.Length; reference++)
        {
            var mz = pattern.Peaks[reference].Mz + shift;
            if (pattern.Peaks[reference].Abundance >= ReferenceAbundance && masses.IonsAround(mz) is (var first, > 0 and var count))
            {
                foreach (var ion in LikeliestIons(first, count, mz))
                {
                    var match = Weigh(candidate, pattern, shift, reference, ion);
                    best = best is null || match.LogOdds > best.LogOdds ? match : best;
                }
            }
        }

        return best;
    }

    private IEnumerable<int> LikeliestIons(int first, int count, double mz) =>
        Enumerable.Range(first, count).Where(ion => list.Levels.Means[ion] > 0)
            .OrderByDescending(ion => masses.Weigh(ion, mz).Factor).Take(MostReferenceIons);

    private ClusterMatch Weigh(int candidate, ClusterPattern pattern, double shift, int reference, int ion)
    {
        var findings = check.Findings(pattern, shift, reference, ion);
        var partner = ForeignPartner(pattern, reference, ion, -1) ?? ForeignPartner(pattern, reference, ion, 1);
        var isotopes = partner is null ? 0 : Contradiction;
        for (var i = 0; i < findings.Length; i++)
        {
            isotopes += findings[i].Finding switch
            {
                Finding.Fits => (findings[i].IsDistinctive ? DistinctiveFits : OrdinaryFits) * Credit(findings[i]),
                Finding.Missing when findings[i].IsDistinctive && pattern.Peaks[i].Abundance >= ReferenceAbundance =>
                    Math.Min(missingPeak, MildestForMissingMetalPeak),
                Finding.Missing => missingPeak,
                Finding.TooWeak => Math.Max(missingPeak, Contradiction),
                Finding.Shared => SharedPeak,
                _ => 0,
            };
        }

        var mass = masses.Weigh(ion, pattern.Peaks[reference].Mz + shift);
        return new()
        {
            Candidate = candidate,
            Findings = findings,
            Ion = ion,
            ForeignPartner = partner,
            Mass = Math.Log(mass.Factor),
            IsPulled = mass.Pulled > PulledShare * mass.Factor,
            Isotopes = isotopes,
        };
    }

    /// <summary>A peak of the right height counts in full once its image clearly follows the reference's, and a faint one by half.</summary>
    private double Credit(PeakFinding peak) =>
        (list.Images.IsUsable ? Math.Clamp(0.25 + (1.5 * peak.Correlation), 0.25, 1) : 0.5) * (peak.IsFaint ? 0.5 : 1);

    /// <summary>
    /// A ¹³C partner on a side where the cluster has no peak: the ion is another's isotope, or it is organic and the cluster is not.
    /// </summary>
    private int? ForeignPartner(ClusterPattern pattern, int reference, int ion, int direction)
    {
        var place = pattern.Peaks[reference].Mz + (direction * Elements.Carbon13Step);
        return Array.Exists(pattern.Peaks, peak => Math.Abs(peak.Mz - place) < 0.1)
            ? null
            : list.CarbonPartner(ion, direction, masses.PlaceDaltonsAt(place));
    }
}
