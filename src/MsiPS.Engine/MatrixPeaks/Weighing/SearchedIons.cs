using System.Runtime.CompilerServices;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>What the evidence rule knows of the ions themselves, before any candidate is tried. Threads may share it.</summary>
internal sealed class SearchedIons
{
    /// <summary>A typical organic ion's second isotope peak over its first, for each dalton of its mass.</summary>
    public const double CarbonRatioPerDa = 0.00055;

    private const double NeighbourhoodDa = 30;
    private const double DefectHalfWidthDa = 0.02;
    private const double OwnIsotopesDa = 2.5;
    private const double MostUnresolved = 0.7;
    private const int StrongIonCount = 200;

    private readonly double[] densities;
    private readonly double? resolvingPower;

    public SearchedIons(PeakMatrix matrix, double? resolvingPower, Work work)
    {
        this.resolvingPower = resolvingPower;
        (Matrix, Mz, Range) = (matrix, matrix.Data.Mz, ClusterPatterns.MeasuredRange(matrix));
        (Levels, Images) = (new(matrix, work), new(matrix));
        densities = new double[Mz.Length];
    }

    public PeakMatrix Matrix { get; }

    public double[] Mz { get; }

    public MzRange Range { get; }

    public IonLevels Levels { get; }

    public ImageSample Images { get; }

    /// <summary>Ions for each ppm, among those of similar mass and mass defect: how easily this one is hit by chance.</summary>
    public double DensityAt(int ion) => densities[ion] > 0 ? densities[ion] : densities[ion] = CountDensity(ion);

    /// <summary>The full width at half maximum; null where neither the user nor the data say.</summary>
    public double? PeakWidthPpmAt(double mz) => 1e6 / resolvingPower ?? 1e6 * Matrix.Data.PeakWidth?.At(mz) / mz;

    /// <summary>The chance that a peak here has another within its width; 0 where that width is unknown.</summary>
    public double UnresolvedShareAt(int ion) => Math.Min(MostUnresolved, 1 - Math.Exp(-2 * DensityAt(ion) * PeakWidthPpmAt(Mz[ion]) ?? 0));

    /// <summary>The nearest ion that was detected at all within a half-width, or null.</summary>
    public int? Near(double mz, double daltons) =>
        MzSearch.Nearest(Mz, mz) is var ion && Math.Abs(Mz[ion] - mz) <= daltons && Levels.Means[ion] > 0 ? ion : null;

    /// <summary>The ion one ¹³C above (direction 1) or below (-1), where the two look like the first peaks of one organic compound.</summary>
    public int? CarbonPartner(int ion, int direction, double daltons)
    {
        if (Near(Mz[ion] + (direction * Elements.Carbon13Step), daltons) is not { } partner)
        {
            return null;
        }

        var ratio = Math.Pow(Levels.Means[partner] / Levels.Means[ion], direction) / (CarbonRatioPerDa * Mz[ion]);
        return ratio is > 0.25 and < 1.8 && (!Images.IsUsable || Images.Correlation(ion, partner) > 0.5) ? partner : null;
    }

    /// <summary>How often a strong ion lacks the isotope peak that it should show. It is high in a deisotoped or selected list.</summary>
    public double ShareWithoutIsotopes(Func<double, double> daltonsAt)
    {
        var strong = Enumerable.Range(0, Mz.Length).OrderByDescending(ion => Levels.Means[ion]).Take(StrongIonCount)
            .Where(ion => Levels.Expected(ion, CarbonRatioPerDa * Mz[ion]).IsDetectable)
            .ToList();
        double[] steps = [Elements.Carbon13Step, -Elements.Carbon13Step, 2, -2];
        var alone = strong.Count(ion => steps.All(step => Near(Mz[ion] + step, daltonsAt(Mz[ion])) is null));
        return Math.Clamp((alone + 1.0) / (strong.Count + 5), 0.05, 0.9);
    }

    [MethodImpl(Jit.Optimized)]
    private double CountDensity(int ion)
    {
        var mz = Mz[ion];
        var (first, count) = MzSearch.Within(Mz, mz, NeighbourhoodDa);
        var alike = 0;
        foreach (var other in Mz.AsSpan(first, count))
        {
            var gap = Math.Abs(other - mz);
            alike += gap > OwnIsotopesDa && Math.Abs(gap - Math.Round(gap)) <= DefectHalfWidthDa ? 1 : 0;
        }

        // One more ion, at the neighbourhood's overall density, keeps an empty band from counting as impossible.
        var span = Math.Min(Range.High, mz + NeighbourhoodDa) - Math.Max(Range.Low, mz - NeighbourhoodDa);
        return (alike + 1) / ((span * 2 * DefectHalfWidthDa) + (span / count)) * mz * 1e-6;
    }
}
