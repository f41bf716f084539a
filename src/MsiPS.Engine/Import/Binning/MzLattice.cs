using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;

namespace MsiPS.Engine.Import.Binning;

/// <summary>
/// Centroids that were rounded, or picked as points of a profile's axis, lie on a lattice. Most of an ion's peaks then show no scatter at
/// all, while the rest lie a whole step away.
/// </summary>
internal static class MzLattice
{
    private const int LeastSteps = 4;

    /// <summary>Closer than the isotopes of a triply charged ion.</summary>
    private const double WidestStepDa = 0.3;

    /// <summary>A lattice's step changes slowly along m/z, whereas different ions that exclude each other lie at any distance.</summary>
    private const double AlikeRatio = 1.15, LeastAlikeShare = 0.7;

    /// <summary>The widest step between two m/z that one ion seems to take in turn; 0 where the spectra show no lattice.</summary>
    /// <param name="spectra">From 1 to 64, not aligned.</param>
    public static double StepPpm(Peak[][] spectra)
    {
        var steps = RepeatExactly(spectra) ? Alternations(spectra) : [];
        var alike = steps.Skip(1).Where((step, before) => AreAlike(step.Daltons, steps[before].Daltons)).ToList();
        return alike.Count >= Math.Max(LeastSteps, LeastAlikeShare * (steps.Count - 1)) ? alike.Max(step => 1e6 * step.Daltons / step.Mz) : 0;
    }

    /// <summary>A quick look, which spares ordinary centroids the sorting of all their peaks.</summary>
    private static bool RepeatExactly(Peak[][] spectra)
    {
        const int others = 4, oneIn = 10;
        var first = spectra[0].Select(peak => peak.Mz).ToHashSet();
        return spectra.Skip(1).Take(others).Any(peaks => oneIn * peaks.Count(peak => first.Contains(peak.Mz)) >= first.Count);
    }

    private static bool AreAlike(double a, double b) => Math.Max(a, b) <= AlikeRatio * Math.Min(a, b);

    /// <summary>Neighbours among the m/z that recur exactly, which no spectrum has together although chance would put them in several.</summary>
    private static List<(double Mz, double Daltons)> Alternations(Peak[][] spectra)
    {
        const double leastExpected = 2;
        var recurring = Recurring(spectra);
        return
        [
            .. recurring.Zip(recurring.Skip(1), (low, high) => (Low: low, High: high))
                .Where(pair => pair.High.Mz - pair.Low.Mz < WidestStepDa
                    && (pair.Low.Spectra & pair.High.Spectra) == 0
                    && pair.Low.Count * pair.High.Count >= leastExpected * spectra.Length)
                .Select(pair => (pair.Low.Mz, pair.High.Mz - pair.Low.Mz)),
        ];
    }

    /// <summary>Each m/z that several spectra have, ascending, with a bit for each of them.</summary>
    [MethodImpl(Jit.Optimized)]
    private static List<(double Mz, ulong Spectra, int Count)> Recurring(Peak[][] spectra)
    {
        var total = spectra.Sum(peaks => peaks.Length);
        var (mz, owners, at) = (new double[total], new byte[total], 0);
        for (var owner = 0; owner < spectra.Length; owner++)
        {
            foreach (var peak in spectra[owner])
            {
                (mz[at], owners[at++]) = (peak.Mz, (byte)owner);
            }
        }

        Array.Sort(mz, owners);
        var recurring = new List<(double, ulong, int)>();
        for (int first = 0, end; first < total; first = end)
        {
            var bits = 0UL;
            for (end = first; end < total && mz[end] == mz[first]; end++)
            {
                bits |= 1UL << owners[end];
            }

            if (end - first > 1)
            {
                recurring.Add((mz[first], bits, end - first));
            }
        }

        return recurring;
    }
}
