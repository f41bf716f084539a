using MsiPS.Engine.Import.Binning;

namespace MsiPS.Engine.Import;

/// <summary>Says which of the m/z that a user gave hold no peak, a part of one, or several.</summary>
/// <param name="windows">Where they were looked for.</param>
/// <param name="totals">What was found there.</param>
/// <param name="name">Of the data set.</param>
/// <param name="work">Takes the warnings.</param>
internal sealed class TargetWarnings(TargetWindows windows, BinTotals totals, string name, Work work)
{
    /// <summary>The share of the pixels that is worth a warning. A few odd ones are in every acquisition.</summary>
    private const double ManyPixels = 0.2;

    /// <summary>Fewer peaks may be noise, and their mean says little.</summary>
    private const int LeastPixelsOfFlank = 5;

    /// <summary>
    /// While the file's error is unknown, an ion this far outside a window may be the one that was meant. It is in
    /// reaches of the peaks, and makes 20 ppm from the typed m/z on an Orbitrap.
    /// </summary>
    private const double ReachesOfUnknownError = 3;

    /// <summary>Once the error is known, a neighbour matters only where its peaks fall into the window.</summary>
    private const double ReachesOfKnownError = 0.25;

    /// <summary>Relatives of a few absent compounds can lie equally far from each; those of so many do not.</summary>
    private const int SurePairs = 10;

    private const int IonsListed = 6;

    /// <param name="unmeasured">The windows that the spectra do not reach.</param>
    public void Give(int[] unmeasured)
    {
        WarnOfEmptyWindows(unmeasured);
        WarnOfMixtures();
        if (!windows.Scale.ListsMostIons)
        {
            WarnOfFlanks();
            WarnOfUnsureShift();
        }
    }

    private string Typed(int target) => Invariant($"{windows.Mz[target]:0.####}");

    private int[] TargetsWhere(Func<int, bool> holds) => [.. Enumerable.Range(0, windows.Mz.Length).Where(holds)];

    private void WarnOfEmptyWindows(int[] unmeasured)
    {
        var absent = TargetsWhere(target => totals.PixelCount(target) == 0);
        if (absent.Length == 0)
        {
            return;
        }

        var beyond = unmeasured.Length == 0
            ? ""
            : $"Its spectra do not reach m/z {Prose.List(unmeasured.Select(Typed))}, which count as not measured. ";
        work.Warn(
            "MzNotDetected",
            $"No pixel of '{name}' has a peak within {windows.Tolerance} of m/z {Prose.List(absent.Select(Typed))}, "
            + $"so those ions are zero everywhere. {beyond}"
            + "Widen -Tolerance, lower -SignalToNoise, or recalibrate with -Calibrant or -ReferenceMz.");
    }

    private void WarnOfMixtures()
    {
        // Ions of different regions share no pixel. A list of the file's own ions has already parted those it can.
        bool SharesPixels(int target) => totals.PeakCount(target) > (1 + ManyPixels) * totals.PixelCount(target);
        bool HoldsSeveralIons(int target) => !windows.Scale.ListsMostIons && windows.IonCount(target) > 1;

        var mixed = TargetsWhere(target => SharesPixels(target) || HoldsSeveralIons(target));
        if (mixed.Length > 0)
        {
            work.Warn(
                "MzMixed",
                $"In '{name}', several peaks were summed for m/z {Prose.List(mixed.Select(Typed))}. "
                + "Type more digits, give each ion's m/z, or narrow -Tolerance.");
        }
    }

    private void WarnOfFlanks()
    {
        var cut = TargetsWhere(target => MissedPeak(target) is not null);
        if (cut.Length > 0)
        {
            var examples = cut.Select(target => Invariant($"{Typed(target)} (peak at {MissedPeak(target):F4})"));
            work.Warn(
                "MzOffPeak",
                $"In '{name}', the window holds just one flank of a peak, or just misses it, for m/z "
                + $"{Prose.List(examples, IonsListed)}. Such intensities depend on the day's mass error. If the peak "
                + "is the ion that you mean, type its m/z, give more ions, or recalibrate with -Calibrant.");
        }
    }

    /// <summary>The m/z of a peak at or just beyond a window's edge, where the window has no peak of its own.</summary>
    private double? MissedPeak(int target)
    {
        var reaches = windows.Scale.Fit is null ? ReachesOfUnknownError : ReachesOfKnownError;
        if (windows.IonBeside(target, reaches) is { } ion)
        {
            return windows.IsOnFlank(target, ion) ? ion : null;
        }

        // An ion that is too rare for the survey shows in what the window holds.
        var meanMz = totals.MeanMz(target);
        return totals.PixelCount(target) >= LeastPixelsOfFlank && windows.IsOnFlank(target, meanMz) ? meanMz : null;
    }

    /// <summary>A window that has left the typed m/z well behind may have found other ions.</summary>
    private void WarnOfUnsureShift()
    {
        bool HasLeft(int target)
        {
            var width = windows.Bins.High[target] - windows.Bins.Low[target];
            return Math.Abs(windows.Bins.Mz[target] - windows.Mz[target]) > 2 * width;
        }

        var movedCount = TargetsWhere(HasLeft).Length;
        if (windows.Scale.Fit is { Pairs.Length: < SurePairs } fit && movedCount > fit.Pairs.Length / 2)
        {
            work.Warn(
                "MzWindowsMoved",
                $"The peaks of '{name}' lie {fit.Error} from the m/z that were given, and were followed there. Only "
                + $"{Prose.Count(fit.Pairs.Length, "ion")} show so large an error. Confirm it with more ions, or "
                + "recalibrate with -Calibrant.");
        }
    }
}
