using MsiPS.Engine.Evidence.MassScale;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import.Alignment;

/// <summary>
/// Decides which pixels an import moves, and says what it did. Unless told otherwise, it aligns every pixel of a run
/// that drifts. A steady run keeps its m/z, except in pixels that jump, which a sample of the pixels can miss.
/// </summary>
internal sealed class AlignmentPlan
{
    /// <summary>
    /// Drift above this share of a tolerance is as wide as the peaks' own scatter, and blurs close ions.
    /// </summary>
    private const double BlurringTolerances = 0.25;

    /// <summary>A pixel that is off by this share of a tolerance starts to lose its weak peaks.</summary>
    private const double JumpTolerances = 0.4;

    /// <summary>A bin is two tolerances wide, so a drift of this many leaves little room for scatter.</summary>
    private const double HarmfulTolerances = 1.5;

    /// <summary>The share of the pixels that is worth a warning. A few odd ones are in every acquisition.</summary>
    private const double ManyPixels = 0.2;

    private readonly IAcquisition file;
    private readonly RunScale scale;
    private readonly ImportOptions options;
    private readonly Func<double, double> daltonsAt;
    private readonly bool alignsAll;

    /// <summary>The low end, the middle and the high end of the landmarks, where a pixel's error is judged.</summary>
    private readonly double[] judgedMz;

    /// <param name="file">The spectra.</param>
    /// <param name="scale">As a sample of them shows it.</param>
    /// <param name="options">The user's choice.</param>
    /// <param name="daltonsAt">The tolerance at an m/z that the peaks need once they are aligned.</param>
    public AlignmentPlan(IAcquisition file, RunScale scale, ImportOptions options, Func<double, double> daltonsAt)
    {
        this.file = file;
        this.scale = scale;
        this.options = options;
        this.daltonsAt = daltonsAt;

        double[] shares = [0.05, 0.5, 0.95];
        judgedMz = Array.ConvertAll(shares, share => Quantiles.At(scale.Landmarks?.Mz ?? [scale.DriftMz], share));

        // Fixed bins skip picking, which alignment needs. Centroids on one axis were put on one scale by their writer.
        var hasOwnScales = file.SpectrumType == SpectrumType.Profile || file.SharedMz is null;
        var isFree = options.Align is null && options.BinWidth is null && hasOwnScales;
        var mayBlur = InTolerances(scale.MostDriftPpm, scale.DriftMz) > BlurringTolerances;
        alignsAll = options.AlwaysAligns || (isFree && mayBlur);
        if (scale.Landmarks is { } landmarks && (alignsAll || isFree))
        {
            Scales = new PixelScales(
                landmarks,
                file.Positions,
                matters: error => alignsAll || IsJump(error),
                needsNoFit: strongest => !alignsAll && landmarks.AreInPlace(strongest, JumpDaltonsAt));
        }
    }

    /// <summary>Null where no pixel is moved.</summary>
    public PixelScales? Scales { get; }

    /// <summary>The drift that may stay in the data, which the tolerance must cover.</summary>
    public double RemainingDriftPpm => alignsAll ? 0 : scale.MostDriftPpm;

    /// <summary>
    /// The drift that would cost ions; null where none could be measured, or fixed bins make it moot.
    /// </summary>
    public double? HarmfulDriftPpm => scale.Landmarks is null || options.BinWidth is not null
        ? null
        : Math.Round(HarmfulTolerances / InTolerances(1, scale.DriftMz), 1);

    /// <summary>Once every pixel has been read. Null unless all were to be aligned.</summary>
    public double? UnalignedShare => alignsAll ? (double?)Scales?.UnfittedCount / file.PixelCount : null;

    private double DriftInTolerances => InTolerances(scale.DriftPpm, scale.DriftMz);

    public void WarnOfRemainingDrift(MassTolerance tolerance, Work work)
    {
        if (alignsAll || options.BinWidth is not null || DriftInTolerances <= HarmfulTolerances)
        {
            return;
        }

        var harm = options.Tolerance is null
            ? $"merge close ions in the tolerance of {tolerance} that it needs"
            : $"split ions at the tolerance {tolerance}";
        work.Warn(
            "MassDrift",
            Invariant($"The mass scale of '{file.Name}' drifts by {scale.DriftPpm:F0} ppm between pixels, ")
            + $"which can {harm}. Import with -Align.");
    }

    /// <summary>Once every pixel has been read.</summary>
    public void Report(Work work)
    {
        var moved = Scales?.MovedCount ?? 0;
        if (!alignsAll && moved == 0)
        {
            return;
        }

        var unfitted = Scales?.UnfittedCount ?? file.PixelCount;
        work.Record("AlignedPixels", moved);
        work.Record("UnalignedPixels", unfitted);
        work.Record("LargestShiftPpm", Math.Round(judgedMz.Max(mz => Scales?.LargestPpmAt(mz) ?? 0), 1));

        // Where nobody asked for it, a pixel that keeps a neighbour's scale is at risk only in a run that drifts far.
        var isAtRisk = options.AlwaysAligns || DriftInTolerances > HarmfulTolerances;
        if (isAtRisk && file.PixelCount > 1 && unfitted > ManyPixels * file.PixelCount)
        {
            work.Warn(
                "AlignmentIncomplete",
                $"{Prose.Count(unfitted, "pixel")} of '{file.Name}' share too few peaks with the others to be aligned, "
                + "and keep the mass scale of their neighbours. Lower -SignalToNoise, or widen -Tolerance.");
        }
    }

    private double JumpDaltonsAt(double mz) => JumpTolerances * daltonsAt(mz);

    private bool IsJump(MassError error) =>
        Array.Exists(judgedMz, mz => InTolerances(error.PpmAt(mz), mz) > JumpTolerances);

    private double InTolerances(double ppm, double mz) => 1e-6 * Math.Abs(ppm) * mz / daltonsAt(mz);
}
