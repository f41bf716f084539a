using System.Runtime.CompilerServices;
using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Import.Binning;

/// <summary>Ascending intervals of m/z that do not overlap. Each holds its lower end and not its upper one.</summary>
internal sealed record Bins(double[] Mz, double[] Low, double[] High)
{
    private const int MostFixedBins = 5_000_000;

    public int Count => Mz.Length;

    /// <summary>A half-width to either side of each ascending m/z. Where two bins would overlap, a peak goes to the nearer m/z.</summary>
    public static Bins Around(double[] mz, Func<double, double> halfWidth)
    {
        double[] low = Array.ConvertAll(mz, each => each - halfWidth(each)), high = Array.ConvertAll(mz, each => each + halfWidth(each));
        for (var i = 1; i < mz.Length; i++)
        {
            if (high[i - 1] > low[i])
            {
                var middle = (mz[i - 1] + mz[i]) / 2;
                high[i - 1] = low[i] = Math.Clamp(middle, Math.Max(low[i], mz[i - 1]), Math.Min(high[i - 1], mz[i]));
            }
        }

        return new(mz, low, high);
    }

    /// <summary>Bins that cover a range. Their edges are whole multiples of the width, so that every file gets the same ones.</summary>
    /// <param name="width">In daltons, or in ppm: then the multiples are of ln m/z.</param>
    /// <param name="range">Both ends are covered.</param>
    public static Bins Fixed(MassTolerance width, MzRange range)
    {
        var isRelative = width.Unit == ToleranceUnit.Ppm;
        double IndexOf(double mz) => Math.Floor(isRelative ? Math.Log(mz) / (width.Value * 1e-6) : mz / width.Value);

        // Rounding makes an edge equal the decimal that a person would write: 3 × 0.1 is not 0.3.
        double MzOf(double index) => isRelative ? Math.Exp(index * width.Value * 1e-6) : Math.Round(index * width.Value, 10);
        double Corrected(double mz) => IndexOf(mz) is var index && MzOf(index + 1) <= mz ? index + 1 : MzOf(index) > mz ? index - 1 : index;

        double first = Corrected(range.Low), count = Corrected(range.High) - first + 1;
        if (!(count <= MostFixedBins))
        {
            throw new MsiException(
                "BinWidthTooNarrow",
                ErrorKind.LimitsExceeded,
                $"A bin width of {width} cuts m/z {range} into more than {Prose.Count(MostFixedBins, "bin")}. "
                + "Give a wider -BinWidth, or a shorter -MzRange.");
        }

        double[] Series(double offset) => [.. Enumerable.Range(0, (int)count).Select(i => MzOf(first + i + offset))];
        return new(Series(0.5), Series(0), Series(1));
    }

    /// <summary>
    /// The bin of a peak, or -1. The peaks of a spectrum ascend, so the search goes on from <paramref name="next"/>, at first 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(in Peak peak, ref int next)
    {
        const int nearby = 16;
        var (high, bin) = (High, next);
        if (bin + nearby < high.Length && high[bin + nearby] < peak.Mz)
        {
            bin += MzSearch.FirstAtLeast(high.AsSpan(bin), peak.Mz);
        }

        while (bin < high.Length && high[bin] <= peak.Mz)
        {
            bin++;
        }

        next = bin;
        return bin < high.Length && peak.Mz >= Low[bin] ? bin : -1;
    }
}
