using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Binning;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Ledger;

/// <summary>
/// Follows every pixel's peaks through an import. All are entered, and count as kept until they are dropped. Threads
/// may work on different pixels at once.
/// </summary>
/// <param name="pixelCount">Of the acquisition.</param>
/// <param name="heights">Tells the peaks that cannot be noise.</param>
/// <param name="picking">Gives the widths of picked peaks; null where the peaks are stored points.</param>
internal sealed class SignalAccounts(int pixelCount, PeakHeights heights, PickerSettings? picking)
{
    private readonly double beyondNoise = heights.BeyondNoise;

    public PixelAccount[] Pixels { get; } = new PixelAccount[pixelCount];

    public int EmptyPixels => Pixels.Count(account => account.IonCount == 0);

    [MethodImpl(Jit.Optimized)]
    public void Enter(int pixel, ReadOnlySpan<Peak> peaks)
    {
        double all = 0;
        foreach (ref readonly var peak in peaks)
        {
            all += SignalOf(peak);
        }

        Pixels[pixel].All = all;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Drop(int pixel, in Peak peak, Fate fate)
    {
        ref var account = ref Pixels[pixel];
        var signal = SignalOf(peak);
        switch (fate)
        {
            case Fate.Stray:
                account.Stray += signal;
                account.StrongStray += peak.Height >= beyondNoise ? signal : 0;
                KeepHigher(ref account.HighestStray, peak);
                break;
            case Fate.Rare:
                account.Rare += signal;
                KeepHigher(ref account.HighestRare, peak);
                break;
            default:
                account.OutOfRange += signal;
                break;
        }
    }

    /// <summary>Drops an ion whose column has already been filled.</summary>
    [MethodImpl(Jit.Optimized)]
    public void DropIon(double mz, ReadOnlySpan<float> column, Fate fate)
    {
        for (var pixel = 0; pixel < column.Length; pixel++)
        {
            if (column[pixel] != 0)
            {
                Drop(pixel, new Peak(mz, column[pixel]), fate);
                Pixels[pixel].IonCount--;
            }
        }
    }

    /// <summary>The share of the peaks within the m/z that were asked for that is in the matrix.</summary>
    public double KeptShareOfPeaks() =>
        Sums.InAnyOrder(Pixels.Select(account => account.Kept))
        / Sums.InAnyOrder(Pixels.Select(account => account.All - account.OutOfRange));

    /// <summary>Shares out each pixel's stored signal. What lies under no peak is baseline or noise.</summary>
    /// <param name="rawTic">Of each pixel.</param>
    /// <param name="peakAreas">The part of it under picked peaks; null where the peaks are stored points.</param>
    public SignalLedger Close(double[] rawTic, double[]? peakAreas)
    {
        double[] Column(Func<PixelAccount, double> part) => [.. Pixels.Select((account, pixel) =>
        {
            var isScaled = peakAreas is not null && account.All > 0;
            return isScaled ? part(account) * peakAreas![pixel] / account.All : part(account);
        })];

        var kept = Column(account => account.Kept);
        var rare = Column(account => account.Rare);
        var outOfRange = Column(account => account.OutOfRange);
        double[] noise = [.. rawTic.Select((tic, pixel) => Rest(tic, kept[pixel] + rare[pixel] + outOfRange[pixel]))];
        return new SignalLedger(kept, noise, rare, outOfRange);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void KeepHigher(ref Peak highest, in Peak peak)
    {
        if (peak.Height > highest.Height)
        {
            highest = peak;
        }
    }

    private static double Rest(double tic, double accounted)
    {
        // The two sums of float32 values are made in different orders, so they differ by rounding.
        const double roundingShare = 1e-6;
        var rest = tic - accounted;
        return Math.Abs(rest) <= roundingShare * Math.Abs(tic) ? 0 : rest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SignalOf(in Peak peak) =>
        picking is null ? peak.Height : peak.Height * picking.PointsPerPeakAt(peak.Mz);
}
