using MsiPS.Engine.Evidence;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Where ions are sought around a computed peak, and how a true cluster's mass error is distributed.</summary>
/// <param name="Ions">The ions.</param>
/// <param name="Tolerance">The window's half-width.</param>
/// <param name="CentrePpm">The window's centre. It is 0 for a tolerance that the user gave.</param>
/// <param name="Family">The family's own errors, where they stand out from the decoys'.</param>
internal sealed record MassModel(SearchedIons Ions, MassTolerance Tolerance, double CentrePpm, MassErrors? Family)
{
    private const double SpreadsPerTolerance = 2.5;
    private const double ToleranceInSpreads = 5;

    /// <summary>Weak and unresolved isotope peaks are off this far even where the first peaks are exact.</summary>
    private const double NarrowestPpm = 10;

    private const double OutlierShare = 0.05;

    /// <summary>
    /// Interference by an unresolved neighbour shifts a centroid by this share of the peak's width on average, and
    /// seldom by more than <see cref="LargestInterference"/>.
    /// </summary>
    private const double UsualInterference = 0.2;

    private const double LargestInterference = 0.5;

    /// <summary>
    /// Where this share of the peaks have an unresolved neighbour, the window allows for interference.
    /// </summary>
    private const double CrowdedShare = 0.15;

    private const int IonsSampledForCrowding = 101;

    public static MassModel Fit(
        SearchedIons ions, ClusterPattern[] patterns, Decoys decoys, MassTolerance? given, Work work)
    {
        var middleMz = ions.Mz[ions.Mz.Length / 2];
        var usualPpm = 1e6 * ions.Matrix.DaltonsAt(middleMz, given) / middleMz;
        if (MassScan.FamilyErrors(ions, patterns, decoys, usualPpm, work) is not { } family)
        {
            return new MassModel(ions, given ?? ions.Matrix.ToleranceOrAssumed, CentrePpm: 0, Family: null);
        }

        work.Record("MassOffsetPpm", Math.Round(family.OffsetPpm, 1));
        work.Record("MassSpreadPpm", Math.Round(family.SpreadPpm, 1));
        var isOutside = Math.Abs(family.OffsetPpm) > Math.Max(usualPpm, family.SpreadPpm);
        if (isOutside && (given is not null || Math.Abs(family.OffsetPpm) > NarrowestPpm))
        {
            WarnOfOffset(ions.Matrix, family.OffsetPpm, given, work);
        }

        if (given is not null)
        {
            return new MassModel(ions, given, CentrePpm: 0, isOutside ? null : family);
        }

        var tolerancePpm = Math.Ceiling(Math.Max(CorePpm(family), InterferencePpm(ions, middleMz)));
        return new MassModel(ions, MassTolerance.Ppm(tolerancePpm), family.OffsetPpm, family);
    }

    public double WindowCentre(double mz) => mz * (1 + (1e-6 * CentrePpm));

    public double WindowDaltonsAt(double mz) => Ions.Matrix.DaltonsAt(mz, Tolerance);

    public (int First, int Count) IonsAround(double mz) =>
        MzSearch.Within(Ions.Mz, WindowCentre(mz), WindowDaltonsAt(mz));

    /// <summary>Where the family's offset puts a computed peak.</summary>
    public double WithFamilyOffset(double mz) => mz * (1 + (1e-6 * (Family?.OffsetPpm ?? 0)));

    /// <summary>How far a peak without interference may be from its expected m/z.</summary>
    public double CoreDaltonsAt(double mz) => 1e-6 * mz * Math.Min(WindowPpmAt(mz), CorePpm(ErrorsAt(mz)));

    /// <summary>
    /// How much likelier an ion's distance from a computed peak is for a true cluster than by chance: in all, and the
    /// part of that which needs an unresolved neighbour.
    /// </summary>
    public (double Total, double FromInterference) LikelihoodRatio(int ion, double mz)
    {
        var errors = ErrorsAt(mz);
        var errorPpm = ClusterVerdict.ErrorPpm(Ions.Mz[ion], mz);
        var distancePpm = Math.Abs(errorPpm - errors.OffsetPpm);

        // A resolved peak follows the family's distribution, but for outliers that are uniform over the core window.
        var corePpm = 1e6 * CoreDaltonsAt(mz) / mz;
        var outliers = distancePpm <= corePpm ? OutlierShare / (2 * corePpm) : 0;
        var resolved = ((1 - OutlierShare) * errors.DensityOf(errorPpm)) + outliers;

        // An unresolved one follows a Laplace distribution.
        var unresolvedShare = Ions.UnresolvedShareAt(ion);
        var scalePpm = errors.SpreadPpm + (UsualInterference * Ions.PeakWidthPpmAt(mz) ?? 0);
        var unresolved = unresolvedShare * Math.Exp(-distancePpm / scalePpm) / (2 * scalePpm);

        var background = Ions.DensityAt(ion);
        var mixture = ((1 - unresolvedShare) * resolved) + unresolved;
        return (mixture / background, unresolved / background);
    }

    private static void WarnOfOffset(PeakMatrix matrix, double offsetPpm, MassTolerance? given, Work work)
    {
        var consequence = given is null
            ? "which the search allows for. Other ions will be off too: "
            : $"outside -Tolerance {given}. Leave that out, or ";
        work.Warn(
            "MassOffset",
            Invariant($"The matrix clusters of '{matrix.Name}' lie {offsetPpm:+0.0;-0.0} ppm from their computed m/z, ")
            + consequence
            + "recalibrate with Import-MsiImzml -Calibrant.");
    }

    private static double CorePpm(MassErrors errors) => Math.Max(NarrowestPpm, ToleranceInSpreads * errors.SpreadPpm);

    /// <summary>How far unresolved neighbours shift centroids in a crowded spectrum; 0 in a sparse one.</summary>
    private static double InterferencePpm(SearchedIons ions, double mz)
    {
        var sample = ImageSample.Stratified(ions.Mz.Length, IonsSampledForCrowding);
        var isCrowded = Quantiles.Median(sample.Select(ions.UnresolvedShareAt)) >= CrowdedShare;
        return isCrowded ? LargestInterference * (ions.PeakWidthPpmAt(mz) ?? 0) : 0;
    }

    private MassErrors ErrorsAt(double mz) => Family ?? new MassErrors(0, WindowPpmAt(mz) / SpreadsPerTolerance);

    private double WindowPpmAt(double mz) => 1e6 * WindowDaltonsAt(mz) / mz;
}
