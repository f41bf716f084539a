using System.Runtime.CompilerServices;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Picking;

/// <summary>One spectrum's peaks, by ascending m/z, in a buffer that the next spectrum reuses.</summary>
/// <remarks>The filters write every peak and count only those that pass, which spares a branch a peak.</remarks>
internal sealed class PeakList
{
    private Peak[] peaks = new Peak[256];

    public int Count { get; private set; }

    public Span<Peak> Span => peaks.AsSpan(0, Count);

    /// <summary>Keeps the first so many peaks, or makes room for them.</summary>
    public Span<Peak> Resize(int count)
    {
        if (peaks.Length < count)
        {
            Array.Resize(ref peaks, Math.Max(count, 2 * peaks.Length));
        }

        Count = count;
        return Span;
    }

    public void Add(double mz, float height) => Resize(Count + 1)[^1] = new Peak(mz, height);

    /// <summary>Takes stored points as they are. A zero is no peak.</summary>
    [MethodImpl(Jit.Optimized)]
    public void SetToPoints(ReadOnlySpan<double> mz, ReadOnlySpan<float> intensity)
    {
        var all = Resize(mz.Length);
        var kept = 0;
        for (var i = 0; i < mz.Length; i++)
        {
            all[kept] = new Peak(mz[i], intensity[i]);
            kept += intensity[i] != 0 && mz[i] > 0 ? 1 : 0;
        }

        Count = kept;
    }

    [MethodImpl(Jit.Optimized)]
    public void KeepPositiveWithin(double lowMz, double highMz)
    {
        var all = Span;
        var kept = 0;
        foreach (var peak in all)
        {
            all[kept] = peak;
            kept += peak.Height > 0 && peak.Mz >= lowMz && peak.Mz <= highMz ? 1 : 0;
        }

        Count = kept;
    }
}
