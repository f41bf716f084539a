using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Measures how far one ion's peaks scatter from pixel to pixel.</summary>
internal static class PeakScatter
{
    /// <summary>Two thirds of the differences between two Gaussian values lie within 1.37 σ, so this gives a tolerance of 4.8 σ.</summary>
    private const double Quantile = 2.0 / 3;
    private const double TolerancePerQuantile = 3.5;

    /// <summary>A partner counts where the next candidate is this many times as far. One random peak in six has such a partner.</summary>
    private const double Clearance = 3;
    private const double LeastMatchedShare = 0.5;
    private const double FarthestDaltons = 0.3;
    private const double FarthestPpm = 300;

    /// <summary>
    /// Pairs each spectrum's peaks with their partners in other spectra. Weak peaks scatter most, so the peaks are judged in tiers of falling
    /// height, and the widest tier that mostly finds partners decides.
    /// </summary>
    /// <returns>Null where the spectra have too little in common.</returns>
    public static double? TolerancePpm(Peak[][] spectra)
    {
        var tiers = new List<(int Tried, List<double> Ppm)>();
        for (var i = 0; i < spectra.Length; i++)
        {
            var strongestFirst = Enumerable.Range(0, spectra[i].Length).ToArray();
            Array.Sort(Array.ConvertAll(spectra[i], peak => -peak.Height), strongestFirst);
            foreach (var other in new[] { i + 1, i + (spectra.Length / 3) }.Select(other => other % spectra.Length).Where(other => other != i).Distinct())
            {
                Pair(spectra[i], strongestFirst, Array.ConvertAll(spectra[other], peak => peak.Mz), tiers);
            }
        }

        // A few ions that recur among many strays show only in the first tier, so it needs less.
        return tiers.Where((tier, i) => tier.Ppm.Count >= Math.Max(i == 0 ? 1 : 20, (i == 0 ? 0.6 : 1) * LeastMatchedShare * tier.Tried))
            .Max(tier => (double?)(TolerancePerQuantile * Quantiles.At(tier.Ppm, Quantile)));
    }

    [MethodImpl(Jit.Optimized)]
    private static void Pair(Peak[] peaks, int[] strongestFirst, double[] others, List<(int Tried, List<double> Ppm)> tiers)
    {
        // Tiers double in size; of a large one, an even sample is enough.
        for (int tier = 0, first = 0, end = 8; first < peaks.Length && others.Length > 0; tier++, first = end, end *= 2)
        {
            var (tried, matches) = tier < tiers.Count ? tiers[tier] : (0, []);
            for (var rank = first; rank < Math.Min(end, peaks.Length); rank += 1 + (first / 128), tried++)
            {
                int own = strongestFirst[rank], nearest = MzSearch.Nearest(others, peaks[own].Mz);
                double mz = peaks[own].Mz, distance = Math.Abs(others[nearest] - mz);
                var rival = Math.Min(
                    Math.Min(own > 0 ? mz - peaks[own - 1].Mz : mz, own + 1 < peaks.Length ? peaks[own + 1].Mz - mz : mz),
                    Math.Min(nearest > 0 ? mz - others[nearest - 1] : mz, nearest + 1 < others.Length ? others[nearest + 1] - mz : mz));
                if (Clearance * distance < rival && distance < Math.Max(FarthestDaltons, FarthestPpm * 1e-6 * mz))
                {
                    matches.Add(1e6 * distance / mz);
                }
            }

            if (tier == tiers.Count)
            {
                tiers.Add(default);
            }

            tiers[tier] = (tried, matches);
        }
    }
}
