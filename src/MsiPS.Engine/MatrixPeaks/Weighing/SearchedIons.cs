using System.Runtime.CompilerServices;
using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>What the evidence rule knows of the ions before any candidate is tried. Threads may share it.</summary>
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
        Matrix = matrix;
        Mz = matrix.Data.Mz;
        Range = ClusterPatterns.MeasuredRange(matrix);
        Levels = new IonLevels(matrix, work);
        Images = new ImageSample(matrix);
        Isotopes = new IsotopeCheck(Mz, new SampledComparison(Levels, Images))
        {
            DetectionLimit = Levels,
            MeasuredRange = Range,
        };
        densities = new double[Mz.Length];
    }

    public PeakMatrix Matrix { get; }

    public double[] Mz { get; }

    public MzRange Range { get; }

    public IonLevels Levels { get; }

    public ImageSample Images { get; }

    public IsotopeCheck Isotopes { get; }

    /// <summary>
    /// The background peak density: ions for each ppm, among those of similar mass and mass defect. It says how easily
    /// this ion is matched by chance.
    /// </summary>
    public double DensityAt(int ion)
    {
        var isKnown = densities[ion] > 0;
        if (!isKnown)
        {
            densities[ion] = CountDensity(ion);
        }

        return densities[ion];
    }

    /// <summary>The full width at half maximum; null where neither the user nor the data say.</summary>
    public double? PeakWidthPpmAt(double mz) => 1e6 / resolvingPower ?? 1e6 * Matrix.Data.PeakWidth?.At(mz) / mz;

    /// <summary>The Poisson chance that a peak here has another within its width; 0 where that is unknown.</summary>
    public double UnresolvedShareAt(int ion)
    {
        var expectedNeighbours = 2 * DensityAt(ion) * PeakWidthPpmAt(Mz[ion]) ?? 0;
        return Math.Min(MostUnresolved, 1 - Math.Exp(-expectedNeighbours));
    }

    /// <summary>
    /// The ion one ¹³C above (direction 1) or below (-1), where the two could be the first peaks of an organic
    /// compound.
    /// </summary>
    public int? CarbonPartner(int ion, int direction, double reachDa)
    {
        if (NearestDetected(ion, direction * Elements.Carbon13Step, reachDa) is not { } partner)
        {
            return null;
        }

        var heavyOverLight = Math.Pow(partner.Ratio, direction);
        var hasOrganicRatio = heavyOverLight / (CarbonRatioPerDa * Mz[ion]) is > 0.25 and < 1.8;
        if (!hasOrganicRatio)
        {
            return null;
        }

        return !Images.IsUsable || partner.Correlation > 0.5 ? partner.Ion : null;
    }

    /// <summary>
    /// How often a strong ion lacks the isotope peak that it should show. It is high in a deisotoped or selected list.
    /// </summary>
    public double ShareWithoutIsotopes(Func<double, double> reachDaAt)
    {
        var strong = Enumerable.Range(0, Mz.Length)
            .OrderByDescending(ion => Levels.Means[ion])
            .Take(StrongIonCount)
            .Where(ion => Levels.Predict(ion, CarbonRatioPerDa * Mz[ion]).IsDetectable)
            .ToList();

        double[] distances = [Elements.Carbon13Step, -Elements.Carbon13Step, 2, -2];
        var withoutIsotopes = strong.Count(ion =>
            distances.All(distance => NearestDetected(ion, distance, reachDaAt(Mz[ion])) is null));
        return Math.Clamp((withoutIsotopes + 1.0) / (strong.Count + 5), 0.05, 0.9);
    }

    /// <summary>The nearest ion in reach, unless its image is empty.</summary>
    private ObservedPeak? NearestDetected(int parent, double distance, double reachDa)
    {
        var nearest = Isotopes.Nearest(new ExpectedPeak(parent, distance), reachDa);
        return nearest?.Height > 0 ? nearest : null;
    }

    [MethodImpl(Jit.Optimized)]
    private double CountDensity(int ion)
    {
        var mz = Mz[ion];
        var (first, count) = MzSearch.Within(Mz, mz, NeighbourhoodDa);
        var withSameDefect = 0;
        foreach (var other in Mz.AsSpan(first, count))
        {
            var gap = Math.Abs(other - mz);
            withSameDefect += gap > OwnIsotopesDa && Math.Abs(gap - Math.Round(gap)) <= DefectHalfWidthDa ? 1 : 0;
        }

        // One more ion, at the neighbourhood's overall density, keeps an empty band from counting as impossible.
        var spanDa = Math.Min(Range.High, mz + NeighbourhoodDa) - Math.Max(Range.Low, mz - NeighbourhoodDa);
        var ionsPerDa = (withSameDefect + 1) / ((spanDa * 2 * DefectHalfWidthDa) + (spanDa / count));
        return ionsPerDa * mz * 1e-6;
    }
}
