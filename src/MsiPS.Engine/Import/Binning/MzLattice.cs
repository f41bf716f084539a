using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Centroids that were rounded, or picked as points of a profile's axis, lie on a lattice. Most of an ion's peaks then
/// show no scatter at all, while the rest lie a whole step away.
/// </summary>
internal static class MzLattice
{
    /// <summary>Closer than the isotopes of a triply charged ion.</summary>
    private const double WidestStepDaltons = 0.3;

    /// <summary>
    /// A lattice's step changes slowly along m/z, whereas different ions that exclude each other lie at any distance.
    /// So most steps must be within this ratio of the one before, and too many to be so by chance.
    /// </summary>
    private const double AlikeRatio = 1.15;
    private const double LeastAlikeShare = 0.7;
    private const int LeastAlikeSteps = 4;

    /// <summary>The widest step between two m/z that one ion seems to take in turn; 0 for no lattice.</summary>
    /// <param name="spectra">Up to 64, not aligned.</param>
    public static double StepPpm(Peak[][] spectra)
    {
        if (spectra.Length == 0 || !HaveExactRepeats(spectra))
        {
            return 0;
        }

        var steps = FindSteps(spectra);
        var alike = steps.Skip(1).Where((step, before) => AreAlike(step, steps[before])).ToList();
        var isLattice = alike.Count >= Math.Max(LeastAlikeSteps, LeastAlikeShare * (steps.Count - 1));
        return isLattice ? alike.Max(step => 1e6 * step.Daltons / step.Mz) : 0;
    }

    /// <summary>A quick check, which spares ordinary centroids the sorting of all their peaks.</summary>
    private static bool HaveExactRepeats(Peak[][] spectra)
    {
        // Unrounded m/z hardly ever repeat, so one in ten in any of a few spectra is a clear sign.
        const int spectraCompared = 4;
        const int mostPeaksPerRepeat = 10;

        var firstMz = spectra[0].Select(peak => peak.Mz).ToHashSet();
        var others = spectra.Skip(1).Take(spectraCompared);
        var repeatCounts = others.Select(peaks => peaks.Count(peak => firstMz.Contains(peak.Mz)));
        return repeatCounts.Any(repeats => mostPeaksPerRepeat * repeats >= firstMz.Count);
    }

    private static bool AreAlike(Step one, Step other) =>
        Math.Max(one.Daltons, other.Daltons) <= AlikeRatio * Math.Min(one.Daltons, other.Daltons);

    /// <summary>Neighbours among the recurring m/z that no spectrum has together, though two ions would be.</summary>
    private static List<Step> FindSteps(Peak[][] spectra)
    {
        // Two independent ions would share Count × Count / n spectra. Below this, they often share none by chance.
        const double leastExpectedTogether = 2;

        var recurring = FindRecurringMz(spectra);
        var steps = new List<Step>();
        for (var i = 1; i < recurring.Count; i++)
        {
            var low = recurring[i - 1];
            var high = recurring[i];
            var areNeverTogether = (low.SpectrumBits & high.SpectrumBits) == 0;
            var areExpectedTogether = low.Count * high.Count >= leastExpectedTogether * spectra.Length;
            if (high.Mz - low.Mz < WidestStepDaltons && areNeverTogether && areExpectedTogether)
            {
                steps.Add(new Step(low.Mz, high.Mz - low.Mz));
            }
        }

        return steps;
    }

    /// <summary>Each m/z that several peaks have exactly, ascending.</summary>
    [MethodImpl(Jit.Optimized)]
    private static List<RecurringMz> FindRecurringMz(Peak[][] spectra)
    {
        var (mz, spectrumOf) = SortAllPeaks(spectra);
        var recurring = new List<RecurringMz>();
        var first = 0;
        while (first < mz.Length)
        {
            var end = first;
            var spectrumBits = 0UL;
            while (end < mz.Length && mz[end] == mz[first])
            {
                spectrumBits |= 1UL << spectrumOf[end];
                end++;
            }

            if (end - first > 1)
            {
                recurring.Add(new RecurringMz(mz[first], spectrumBits, end - first));
            }

            first = end;
        }

        return recurring;
    }

    [MethodImpl(Jit.Optimized)]
    private static (double[] Mz, byte[] SpectrumOf) SortAllPeaks(Peak[][] spectra)
    {
        var mz = new double[spectra.Sum(peaks => peaks.Length)];
        var spectrumOf = new byte[mz.Length];
        var next = 0;
        for (var spectrum = 0; spectrum < spectra.Length; spectrum++)
        {
            foreach (var peak in spectra[spectrum])
            {
                mz[next] = peak.Mz;
                spectrumOf[next] = (byte)spectrum;
                next++;
            }
        }

        Array.Sort(mz, spectrumOf);
        return (mz, spectrumOf);
    }

    private readonly record struct Step(double Mz, double Daltons);

    /// <summary>An m/z, with a bit for each spectrum that has it.</summary>
    private readonly record struct RecurringMz(double Mz, ulong SpectrumBits, int Count);
}
