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

    /// <summary>
    /// A match counts where the next candidate is this many times as far. One random peak in six has such a match.
    /// </summary>
    private const double Clearance = 3;

    /// <summary>In a sparse spectrum every peak is clear, so a match must also lie within one of these.</summary>
    private const double FarthestDaltons = 0.3;
    private const double FarthestPpm = 300;

    /// <summary>A tier counts with three times the matches that chance gives, and enough for a quantile.</summary>
    private const double LeastMatchedShare = 0.5;
    private const int LeastMatches = 20;

    /// <summary>A few ions that recur among many noise peaks show only in the first tier, so it needs less.</summary>
    private const int FirstTierSize = 8;
    private const double LeastMatchedShareOfFirstTier = 0.3;

    /// <summary>Of a larger tier, an even sample is enough.</summary>
    private const int MostPeaksTriedPerTier = 128;

    /// <summary>The tolerance that the widest-scattering tier needs, of those that mostly find matches.</summary>
    /// <returns>Null where the spectra have too little in common.</returns>
    public static double? TolerancePpm(Peak[][] spectra)
    {
        var tiers = new List<Tier>();
        for (var i = 0; i < spectra.Length; i++)
        {
            var strongestFirst = Enumerable.Range(0, spectra[i].Length).ToArray();
            Array.Sort(Array.ConvertAll(spectra[i], peak => -peak.Height), strongestFirst);
            foreach (var other in PartnersOf(i, spectra.Length).Where(other => spectra[other].Length > 0))
            {
                MatchByTier(spectra[i], strongestFirst, Array.ConvertAll(spectra[other], peak => peak.Mz), tiers);
            }
        }

        var trusted = tiers.Where((tier, index) => HasEnoughMatches(tier, isFirst: index == 0));
        return trusted.Max(tier => (double?)(TolerancePerQuantile * Quantiles.At(tier.DistancesPpm, DistanceQuantile)));
    }

    /// <summary>The next spectrum of the sample, and one a third of the way round it.</summary>
    private static IEnumerable<int> PartnersOf(int spectrum, int spectrumCount)
    {
        int[] partners = [(spectrum + 1) % spectrumCount, (spectrum + (spectrumCount / 3)) % spectrumCount];
        return partners.Where(partner => partner != spectrum).Distinct();
    }

    private static bool HasEnoughMatches(Tier tier, bool isFirst)
    {
        var needed = isFirst
            ? Math.Max(1, LeastMatchedShareOfFirstTier * tier.Tried)
            : Math.Max(LeastMatches, LeastMatchedShare * tier.Tried);
        return tier.DistancesPpm.Count >= needed;
    }

    [MethodImpl(Jit.Optimized)]
    private static void MatchByTier(Peak[] peaks, int[] strongestFirst, double[] otherMz, List<Tier> tiers)
    {
        var firstRank = 0;
        for (var index = 0; firstRank < peaks.Length; index++)
        {
            if (index == tiers.Count)
            {
                tiers.Add(new Tier());
            }

            var tier = tiers[index];
            var endRank = Math.Min(FirstTierSize << index, peaks.Length);
            var stride = 1 + (firstRank / MostPeaksTriedPerTier);
            for (var rank = firstRank; rank < endRank; rank += stride)
            {
                tier.Tried++;
                if (DistanceToMatchPpm(peaks, strongestFirst[rank], otherMz) is { } distance)
                {
                    tier.DistancesPpm.Add(distance);
                }
            }

            firstRank = endRank;
        }
    }

    /// <summary>Null where the other spectrum's nearest peak is not clearly the same ion.</summary>
    [MethodImpl(Jit.Optimized)]
    private static double? DistanceToMatchPpm(Peak[] peaks, int own, double[] otherMz)
    {
        var mz = peaks[own].Mz;
        var nearest = MzSearch.Nearest(otherMz, mz);
        var distance = Math.Abs(otherMz[nearest] - mz);

        // The next candidates, in either spectrum. Where there is none, the m/z itself stands for a great distance.
        var ownBelow = own > 0 ? mz - peaks[own - 1].Mz : mz;
        var ownAbove = own + 1 < peaks.Length ? peaks[own + 1].Mz - mz : mz;
        var otherBelow = nearest > 0 ? mz - otherMz[nearest - 1] : mz;
        var otherAbove = nearest + 1 < otherMz.Length ? otherMz[nearest + 1] - mz : mz;
        var nextDistance = Math.Min(Math.Min(ownBelow, ownAbove), Math.Min(otherBelow, otherAbove));

        var isClear = Clearance * distance < nextDistance;
        var isNear = distance < Math.Max(FarthestDaltons, FarthestPpm * 1e-6 * mz);
        return isClear && isNear ? 1e6 * distance / mz : null;
    }

    private sealed class Tier
    {
        public int Tried { get; set; }

        /// <summary>Of the peaks that found a match.</summary>
        public List<double> DistancesPpm { get; } = [];
    }
}
