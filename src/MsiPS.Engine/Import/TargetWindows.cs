using MsiPS.Engine.Import.Binning;

namespace MsiPS.Engine.Import;

/// <summary>The bins in which the m/z that a user gave are looked for.</summary>
internal sealed class TargetWindows
{
    /// <summary>The share of the pixels that is worth a warning. A few odd ones are in every acquisition.</summary>
    private const double ManyPixels = 0.2;

    private readonly MassTolerance tolerance;

    public TargetWindows(TypedMz[] targets, Survey survey, ImportOptions options)
    {
        tolerance = survey.Tolerance;
        var typedAs = targets.ToLookup(target => target.Value);
        double HalfWidthAt(double target)
        {
            // As everywhere, an m/z is meant as closely as it was typed, unless a tolerance is given.
            var precision = options.Tolerance is null ? typedAs[target].Min(typed => typed.Precision) : 0;
            return Math.Max(tolerance.DaltonsAt(target, survey.ScanSpacing), precision);
        }

        Mz = [.. typedAs.Select(same => same.Key).OrderBy(each => each)];
        Bins = Bins.Around(Mz, HalfWidthAt);
    }

    /// <summary>As they were typed; ascending.</summary>
    public double[] Mz { get; }

    public Bins Bins { get; }

    /// <summary>Warns of requested m/z that hold no peak, or several ions.</summary>
    public void WarnOfDoubts(BinTotals totals, string name, Work work)
    {
        string[] TargetsWhere(Func<int, bool> holds) =>
            [.. Enumerable.Range(0, Mz.Length).Where(holds).Select(bin => Invariant($"{Mz[bin]:0.####}"))];

        var absent = TargetsWhere(bin => totals.PixelCount(bin) == 0);
        if (absent.Length > 0)
        {
            work.Warn(
                "MzNotDetected",
                $"No pixel of '{name}' has a peak within {tolerance} of m/z {Prose.List(absent)}, "
                + "so those ions are zero everywhere. "
                + "Widen -Tolerance, lower -SignalToNoise, or recalibrate with -Calibrant or -ReferenceMz.");
        }

        var mixed = TargetsWhere(bin => totals.PeakCount(bin) > (1 + ManyPixels) * totals.PixelCount(bin));
        if (mixed.Length > 0)
        {
            work.Warn(
                "MzMixed",
                $"In '{name}', several peaks of one pixel were summed for m/z {Prose.List(mixed)}. "
                + "Type more digits, or narrow -Tolerance.");
        }
    }
}
