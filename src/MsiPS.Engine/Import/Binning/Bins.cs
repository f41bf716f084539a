using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Ascending intervals of m/z that do not overlap. Each holds its lower end and not its upper one.</summary>
internal sealed record Bins(double[] Mz, double[] Low, double[] High)
{
    /// <summary>The bin of a peak that lies in none.</summary>
    public const int None = -1;

    /// <summary>So many bins are stepped through one by one. Further on, a binary search is quicker.</summary>
    private const int NearbyBins = 16;

    public int Count => Mz.Length;

    /// <summary>
    /// A half-width to either side of each ascending m/z. Where two bins would overlap, a peak goes to the nearer m/z.
    /// </summary>
    public static Bins Around(double[] mz, Func<double, double> halfWidth)
    {
        var low = Array.ConvertAll(mz, centre => centre - halfWidth(centre));
        var high = Array.ConvertAll(mz, centre => centre + halfWidth(centre));
        for (var i = 1; i < mz.Length; i++)
        {
            if (high[i - 1] > low[i])
            {
                var overlapStart = Math.Max(low[i], mz[i - 1]);
                var overlapEnd = Math.Min(high[i - 1], mz[i]);
                var border = Math.Clamp((mz[i - 1] + mz[i]) / 2, overlapStart, overlapEnd);
                high[i - 1] = border;
                low[i] = border;
            }
        }

        return new Bins(mz, low, high);
    }

    public Bins At(int[] bins) => new(Mz.At(bins), Low.At(bins), High.At(bins));

    /// <summary>The bin of a peak, or <see cref="None"/>.</summary>
    /// <param name="peak">The next of a spectrum's ascending peaks.</param>
    /// <param name="searchFrom">Where the last search ended; 0 for the first peak.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(in Peak peak, ref int searchFrom)
    {
        var high = High;
        var bin = searchFrom;
        if (bin + NearbyBins < high.Length && high[bin + NearbyBins] < peak.Mz)
        {
            bin += MzSearch.FirstAtLeast(high.AsSpan(bin), peak.Mz);
        }

        while (bin < high.Length && high[bin] <= peak.Mz)
        {
            bin++;
        }

        searchFrom = bin;
        return bin < high.Length && peak.Mz >= Low[bin] ? bin : None;
    }
}
