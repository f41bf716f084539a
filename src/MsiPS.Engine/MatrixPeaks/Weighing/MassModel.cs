using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Where ions are looked for around a computed peak, and how a true cluster's mass error is distributed.</summary>
/// <param name="List">The ions.</param>
/// <param name="Tolerance">The window's half-width.</param>
/// <param name="CentrePpm">The window's centre. It is 0 for a tolerance that the user gave.</param>
/// <param name="Family">The family's own errors, where they stand out from the decoys'.</param>
internal sealed record MassModel(SearchedIons List, MassTolerance Tolerance, double CentrePpm, MassErrors? Family)
{
    private const double SpreadsPerTolerance = 2.5;
    private const double ToleranceInSpreads = 5;

    /// <summary>Weak and unresolved isotope peaks stray this far even where the first peaks are exact.</summary>
    private const double NarrowestPpm = 10;

    private const double StrayShare = 0.05;

    /// <summary>An unresolved neighbour pulls a centroid by this share of the peak's width on average, and seldom by more than half.</summary>
    private const double UsualPull = 0.2;

    private const double FarthestPull = 0.5;

    /// <summary>Where this share of the peaks have an unresolved neighbour, the window takes in the pulled ones.</summary>
    private const double CrowdedShare = 0.15;

    public static MassModel Fit(SearchedIons list, ClusterPattern[] patterns, Decoys decoys, MassTolerance? given, Work work)
    {
        var (matrix, middle) = (list.Matrix, list.Mz[list.Mz.Length / 2]);
        var usualPpm = 1e6 * matrix.DaltonsAt(middle, given) / middle;
        var family = MassScan.FamilyErrors(list, patterns, decoys, usualPpm, work);
        var isOutside = family is { } found && Math.Abs(found.OffsetPpm) > Math.Max(usualPpm, found.SpreadPpm);
        if (family is { } errors)
        {
            work.Record("MassOffsetPpm", Math.Round(errors.OffsetPpm, 1));
            work.Record("MassSpreadPpm", Math.Round(errors.SpreadPpm, 1));
            if (isOutside && (given is not null || Math.Abs(errors.OffsetPpm) > NarrowestPpm))
            {
                work.Warn(
                    "MassOffset",
                    Invariant($"The matrix clusters of '{matrix.Name}' lie {errors.OffsetPpm:+0.0;-0.0} ppm from their computed m/z, ")
                    + (given is null
                        ? "which the search allows for. Other ions will be off too: "
                        : $"outside -Tolerance {given}. Leave that out, or ")
                    + "recalibrate with Import-MsiImzml -Calibrant.");
            }
        }

        return given is not null ? new(list, given, 0, isOutside ? null : family)
            : family is { } fit ? new(list, MassTolerance.Ppm(Math.Ceiling(Math.Max(CorePpm(fit), PullPpm(list)))), fit.OffsetPpm, fit)
            : new(list, matrix.ToleranceOrAssumed, 0, null);
    }

    public (int First, int Count) IonsAround(double mz) =>
        MzSearch.Within(List.Mz, mz * (1 + (1e-6 * CentrePpm)), List.Matrix.DaltonsAt(mz, Tolerance));

    /// <summary>Where the family's offset puts a computed peak.</summary>
    public double Expected(double mz) => mz * (1 + (1e-6 * (Family?.OffsetPpm ?? 0)));

    /// <summary>How far a peak that is not pulled may be from its place.</summary>
    public double PlaceDaltonsAt(double mz) => 1e-6 * mz * Math.Min(WindowPpmAt(mz), CorePpm(ErrorsAt(mz)));

    /// <summary>
    /// How much likelier an ion's distance from a computed peak is for a true cluster than by chance: in all, and the part of that which
    /// needs an unresolved neighbour to have pulled it.
    /// </summary>
    public (double Factor, double Pulled) Weigh(int ion, double mz)
    {
        var (errors, error) = (ErrorsAt(mz), ClusterVerdict.ErrorPpm(List.Mz[ion], mz));
        var (distance, placePpm) = (Math.Abs(error - errors.OffsetPpm), 1e6 * PlaceDaltonsAt(mz) / mz);
        var alone = ((1 - StrayShare) * errors.DensityOf(error)) + (distance <= placePpm ? StrayShare / (2 * placePpm) : 0);
        var (share, pull) = (List.UnresolvedShareAt(ion), errors.SpreadPpm + (UsualPull * List.PeakWidthPpmAt(mz) ?? 0));
        var pulled = share * Math.Exp(-distance / pull) / (2 * pull);
        return ((((1 - share) * alone) + pulled) / List.DensityAt(ion), pulled / List.DensityAt(ion));
    }

    private static double CorePpm(MassErrors errors) => Math.Max(NarrowestPpm, ToleranceInSpreads * errors.SpreadPpm);

    private static double PullPpm(SearchedIons list) =>
        Quantiles.Median(ImageSample.Spread(list.Mz.Length, 101).Select(list.UnresolvedShareAt)) >= CrowdedShare
        ? FarthestPull * list.PeakWidthPpmAt(list.Mz[list.Mz.Length / 2]) ?? 0
        : 0;

    private MassErrors ErrorsAt(double mz) => Family ?? new(0, WindowPpmAt(mz) / SpreadsPerTolerance);

    private double WindowPpmAt(double mz) => 1e6 * List.Matrix.DaltonsAt(mz, Tolerance) / mz;
}
