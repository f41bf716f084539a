using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Ledger;

/// <summary>Measures how much of a profile lies under its picked peaks.</summary>
internal static class PeakAreas
{
    /// <summary>So many full widths at half maximum to either side hold 99.96% of a Gaussian.</summary>
    private const double ReachInWidths = 1.5;

    /// <summary>The sum of the points near any peak, each counted once.</summary>
    /// <param name="mz">The profile's axis.</param>
    /// <param name="signal">The profile above its baseline.</param>
    /// <param name="peaks">Ascending, on the same mass scale.</param>
    /// <param name="picking">Gives their widths.</param>
    [MethodImpl(Jit.Optimized)]
    public static double Total(
        ReadOnlySpan<double> mz, ReadOnlySpan<float> signal, ReadOnlySpan<Peak> peaks, PickerSettings picking)
    {
        double total = 0;
        var apex = 0;
        var counted = 0;
        foreach (ref readonly var peak in peaks)
        {
            apex += MzSearch.FirstAtLeast(mz[apex..], peak.Mz);
            var reach = (int)Math.Ceiling(Math.Min(mz.Length, ReachInWidths * picking.PointsPerPeakAt(peak.Mz)));
            var end = Math.Min(mz.Length, apex + reach);
            for (var point = Math.Max(counted, apex - reach); point < end; point++)
            {
                total += signal[point];
            }

            counted = Math.Max(counted, end);
        }

        return total;
    }
}
