using System.Runtime.CompilerServices;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Evidence.Calibration;

/// <summary>
/// A list of peaks, and how easily each is matched by chance. Ions crowd at certain mass defects and at one parity of
/// the mass, so each peak is compared with the main ions that lie a small, even number of mass units away.
/// </summary>
internal sealed class BackgroundPeaks
{
    /// <summary>With the mass defect of organic ions.</summary>
    public const double MassUnit = 1.0003;

    /// <summary>Far enough to count some ions, and near enough that the mix of compounds stays the same.</summary>
    private const double NeighbourhoodDa = 60;

    /// <summary>Under the spread of one class of compounds' mass defects.</summary>
    private const double DefectHalfWidthDa = 0.025;

    private readonly double[] mainMz;
    private readonly double[] mainHeights;
    private readonly double[] sortedHeights;

    /// <param name="mz">Ascending.</param>
    /// <param name="heights">0 for a peak that nothing may match.</param>
    /// <param name="isIsotope">Whether a lighter peak explains it.</param>
    /// <param name="range">The m/z that were measured.</param>
    public BackgroundPeaks(double[] mz, double[] heights, bool[] isIsotope, MzRange range)
    {
        Mz = mz;
        Heights = heights;
        IsIsotope = isIsotope;
        Range = range;
        MainPeaks = [.. Enumerable.Range(0, mz.Length).Where(peak => heights[peak] > 0 && !isIsotope[peak])];
        mainMz = mz.At(MainPeaks);
        mainHeights = heights.At(MainPeaks);
        sortedHeights = [.. mainHeights.OrderBy(height => height)];

        IsotopeScatterPpm = MeasureIsotopeScatterPpm();
        PerPpm = new double[mz.Length];
        ShareTaller = new double[mz.Length];
        for (var peak = 0; peak < mz.Length; peak++)
        {
            CountNeighbours(peak);
        }
    }

    public double[] Mz { get; }

    public double[] Heights { get; }

    public bool[] IsIsotope { get; }

    public MzRange Range { get; }

    /// <summary>Those that have a height and are no isotope peaks, by rising m/z.</summary>
    public int[] MainPeaks { get; }

    /// <summary>The background peak density at each peak: main ions for each ppm.</summary>
    public double[] PerPpm { get; }

    /// <summary>The share of those ions that are taller than the peak; above 0.</summary>
    public double[] ShareTaller { get; }

    /// <summary>How well the list keeps the distance of one ¹³C; null where it has too few such pairs.</summary>
    public double? IsotopeScatterPpm { get; }

    private double? MeasureIsotopeScatterPpm()
    {
        const int fewestPairs = 10;
        var errorsPpm = (
            from parent in MainPeaks
            let mz = Mz[parent] + Elements.Carbon13Step
            let nearest = MzSearch.Nearest(Mz, mz)
            where IsIsotope[nearest] && Math.Abs(Mz[nearest] - mz) <= DefectHalfWidthDa
            select 1e6 * Math.Abs(Mz[nearest] - mz) / mz).ToList();
        return errorsPpm.Count < fewestPairs
            ? null
            : Math.Max(MassScatter.LeastPpm, Quantiles.Median(errorsPpm) / MassScatter.MedianDistance);
    }

    [MethodImpl(Jit.Optimized)]
    private void CountNeighbours(int peak)
    {
        const double period = 2 * MassUnit;
        var mz = Mz[peak];
        var (first, count) = MzSearch.Within(mainMz, mz, NeighbourhoodDa);
        var alike = 0;
        var taller = 0;
        for (var other = first; other < first + count; other++)
        {
            var gap = Math.Abs(mainMz[other] - mz);
            if (gap > MassUnit && Math.Abs(gap - (period * Math.Round(gap / period))) <= DefectHalfWidthDa)
            {
                alike++;
                taller += mainHeights[other] > Heights[peak] ? 1 : 0;
            }
        }

        // One more ion, like those of the whole list, keeps an empty band from counting as impossible.
        var spanDa = Math.Min(Range.High, mz + NeighbourhoodDa) - Math.Max(Range.Low, mz - NeighbourhoodDa);
        var bandDa = spanDa * 2 * DefectHalfWidthDa / period;
        PerPpm[peak] = 1e-6 * mz * (alike + 1) / (bandDa + (spanDa / (count + 1)));

        var tallerInAll = sortedHeights.Length - MzSearch.FirstAtLeast(sortedHeights, Heights[peak]);
        ShareTaller[peak] = (taller + ((tallerInAll + 1.0) / (sortedHeights.Length + 1))) / (alike + 1);
    }
}
