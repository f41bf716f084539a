using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Measures how far one ion's peaks scatter from pixel to pixel, by matching peaks between spectra. Weak peaks scatter
/// most, so the peaks are judged in tiers of falling height, each as large as all before it.
/// </summary>
internal static class PeakScatter
{
    /// <summary>
    /// Two thirds of the differences between two Gaussian values lie within 1.37 σ, so these give a tolerance of 4.8 σ.
    /// </summary>
    private const double DistanceQuantile = 2.0 / 3;
    private const double TolerancePerQuantile = 3.5;

    /// <summary>In a sparse spectrum even a far peak beats chance, so a match lies within one of these.</summary>
    private const double FarthestDaltons = 0.3;
    private const double FarthestPpm = 300;

    /// <summary>
    /// Scatter grows steadily as peaks weaken. A tier that leaps further has matched different ions of one nominal
    /// mass, or a band of noise.
    /// </summary>
    private const double MostGrowthPerTier = 3;

    /// <summary>Below this, in ppm, the rounding of float32 decides, and any growth is possible.</summary>
    private const double LeastTolerancePpm = 0.5;

    /// <summary>About four sigma.</summary>
    private const double LeastEvidence = 8;

    /// <summary>The widest tier decides, so one that barely beats chance would add its own error.</summary>
    private const double LeastEvidenceToWiden = 30;

    private const int FirstTierSize = 8;

    /// <summary>Of a larger tier, an even sample is enough.</summary>
    private const int MostPeaksTriedPerTier = 32;

    /// <summary>The density of peaks around a match is read over so many to either side.</summary>
    private const int DensityReach = 4;

    /// <summary>The tolerance that the widest-scattering tier needs, of those whose matches beat chance.</summary>
    /// <returns>Null where the spectra have too little in common.</returns>
    public static double? TolerancePpm(Peak[][] spectra)
    {
        // Weak peaks that match only from further than one spectrum parts two peaks are a band of chemical noise.
        var partedPpm = PeakGaps.ClosePpm(spectra) ?? double.MaxValue;
        double? widest = null;
        foreach (var tier in MatchAll(spectra))
        {
            var fit = MatchMixture.Fit(tier, DistanceQuantile, startPpm: widest / TolerancePerQuantile);
            if (fit.Evidence < (widest is null ? LeastEvidence : LeastEvidenceToWiden))
            {
                continue;
            }

            var needed = TolerancePerQuantile * fit.DistancePpm;
            widest ??= needed;
            if (needed <= MostGrowthPerTier * Math.Max(widest.Value, LeastTolerancePpm))
            {
                widest = Math.Max(widest.Value, Math.Min(needed, partedPpm));
            }
        }

        return widest;
    }

    private static List<List<Match>> MatchAll(Peak[][] spectra)
    {
        var tiers = new List<List<Match>>();
        var mz = Array.ConvertAll(spectra, peaks => Array.ConvertAll(peaks, peak => peak.Mz));
        for (var i = 0; i < spectra.Length; i++)
        {
            var strongestFirst = (double[])mz[i].Clone();
            Array.Sort(Array.ConvertAll(spectra[i], peak => -peak.Height), strongestFirst);
            foreach (var other in PartnersOf(i, spectra.Length).Where(other => spectra[other].Length > 0))
            {
                MatchByTier(strongestFirst, mz[other], tiers);
            }
        }

        return tiers;
    }

    /// <summary>The next spectrum of the sample, and one a third of the way round it.</summary>
    private static IEnumerable<int> PartnersOf(int spectrum, int spectrumCount)
    {
        int[] partners = [(spectrum + 1) % spectrumCount, (spectrum + (spectrumCount / 3)) % spectrumCount];
        return partners.Where(partner => partner != spectrum).Distinct();
    }

    [MethodImpl(Jit.Optimized)]
    private static void MatchByTier(double[] strongestFirst, double[] otherMz, List<List<Match>> tiers)
    {
        var firstRank = 0;
        for (var index = 0; firstRank < strongestFirst.Length; index++)
        {
            if (index == tiers.Count)
            {
                tiers.Add([]);
            }

            var endRank = Math.Min(FirstTierSize << index, strongestFirst.Length);
            var stride = Math.Max(1, firstRank / MostPeaksTriedPerTier);
            for (var rank = firstRank; rank < endRank; rank += stride)
            {
                if (Nearest(strongestFirst[rank], otherMz) is { } match)
                {
                    tiers[index].Add(match);
                }
            }

            firstRank = endRank;
        }
    }

    /// <summary>Null where the other spectrum has no peak that could be the same ion.</summary>
    [MethodImpl(Jit.Optimized)]
    private static Match? Nearest(double mz, double[] otherMz)
    {
        var nearest = MzSearch.Nearest(otherMz, mz);
        var distance = Math.Abs(otherMz[nearest] - mz);
        if (distance >= Math.Max(FarthestDaltons, FarthestPpm * 1e-6 * mz))
        {
            return null;
        }

        // The gap that an m/z falls into is twice the mean, so it counts as two. A lone peak has the axis to itself.
        var first = Math.Max(0, nearest - DensityReach);
        var last = Math.Min(otherMz.Length - 1, nearest + DensityReach);
        var span = otherMz[last] - otherMz[first];
        var meanGap = span > 0 ? span / (last - first + 1) : mz;
        return new Match(DistancePpm: 1e6 * distance / mz, MeanGapPpm: 1e6 * meanGap / mz);
    }
}
