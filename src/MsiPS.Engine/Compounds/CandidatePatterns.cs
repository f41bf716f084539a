using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Evidence.Lists;

namespace MsiPS.Engine.Compounds;

/// <summary>Looks for candidates' isotope peaks, at the sample's resolving power. Threads may share it.</summary>
/// <param name="peaks">The sample.</param>
/// <param name="resolvingPowerAt">At an m/z.</param>
internal sealed class CandidatePatterns(SearchedPeaks peaks, Func<double, double> resolvingPowerAt)
{
    /// <summary>Weaker peaks, as a share of the strongest, are mostly hidden under other ions.</summary>
    private const double WeakestPeak = 0.01;

    /// <summary>A peak's candidates are compared with each other and with so many ordinary ions.</summary>
    private const double OrdinaryIonCount = 2;

    /// <summary>Peaks that lie closer have the same nominal mass, up to charge 2.</summary>
    private const double SameNominalMassDa = 0.25;

    /// <summary>What isotope peaks at the spacing of another charge leave of a candidate's odds.</summary>
    private const double WrongChargeRatio = 0.02;

    public double ResolvingPowerAt(double mz) => resolvingPowerAt(mz);

    public CandidatePattern Compute(ListedIon ion)
    {
        var all = IsotopePattern.Compute(ion.Atoms, ion.Adduct.Charge, resolvingPowerAt(ion.Mz));
        var monoisotopic = all.MinBy(peak => Math.Abs(peak.Mz - ion.Mz));

        // In a very large molecule the monoisotopic peak is too weak to be in the pattern.
        if (Math.Abs(monoisotopic.Mz - ion.Mz) > SameNominalMassDa)
        {
            return new CandidatePattern([new IsotopePeak(ion.Mz, Abundance: 1)], Monoisotopic: 0);
        }

        var visible = Array.FindAll(all, peak => peak.Abundance >= WeakestPeak || peak == monoisotopic);
        return new CandidatePattern(visible, Array.IndexOf(visible, monoisotopic));
    }

    public PatternSighting Find(CandidatePattern pattern, int peak) =>
        peaks.Isotopes.Find(pattern.Peaks, pattern.Monoisotopic, peak);

    /// <summary>
    /// Sets each pair's likelihood ratio, over the mean of its peak's pairs. A pattern that any lipid of that mass
    /// would fit is then no reason to take one of them.
    /// </summary>
    public void Weigh(ListPairs pairs, Work work)
    {
        work.For("Comparing isotope patterns", pairs.PeakCount, peak =>
        {
            var ratios = pairs.PatternRatios;
            var charge = peaks.ChargeOf(pairs.Peaks[peak]);
            var total = OrdinaryIonCount;
            foreach (var pair in pairs.OfPeak(peak))
            {
                var ion = pairs.IonOf(pair);
                var isWrongCharge = charge is { } shown && shown != Math.Abs(ion.Adduct.Charge);
                ratios[pair] = isWrongCharge
                    ? WrongChargeRatio
                    : Math.Exp(Find(Compute(ion), pairs.Peaks[peak]).Evidence);
                total += ratios[pair];
            }

            var mean = total / (pairs.End(peak) - pairs.First(peak) + OrdinaryIonCount);
            foreach (var pair in pairs.OfPeak(peak))
            {
                ratios[pair] /= Math.Max(1, mean);
            }
        });
    }
}

/// <summary>The peaks that an ion should show.</summary>
/// <param name="Peaks">By rising m/z.</param>
/// <param name="Monoisotopic">The index of the one with each element's commonest isotope.</param>
internal sealed record CandidatePattern(IsotopePeak[] Peaks, int Monoisotopic);
