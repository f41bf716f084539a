using MsiPS.Engine.Import.Picking;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Import;

/// <summary>
/// Measures the width of peaks, which picking itself depends on. It starts with a long baseline and no smoothing,
/// which suit any width, and picks again with what it finds.
/// </summary>
internal static class PeakWidthSurvey
{
    /// <summary>Bounds the time where the width does not settle.</summary>
    private const int MostRounds = 4;

    /// <summary>The first guess errs on the wide side, since too short a baseline would cut into peaks.</summary>
    private const double FirstPointsPerPeak = 100;

    /// <summary>Noise hardly changes the width of a peak this high.</summary>
    private const double ClearSignalToNoise = 10;

    /// <summary>For spectra that have no such peak. It takes the usual smoothing to keep noise from passing.</summary>
    private const double FaintSignalToNoise = 4;

    /// <summary>Bounds the time for very finely sampled peaks.</summary>
    private const int LongestWindow = 101;

    /// <summary>A window this short smooths nothing, so picking again with it would change nothing.</summary>
    private const int LongestIdleWindow = 3;

    /// <summary>The width has settled when the window that it asks for grows by no more than this.</summary>
    private const double SettledGrowth = 1.2;

    /// <summary>The full width at half maximum along m/z; null where the spectra have no peak.</summary>
    public static MzCurve? Measure(IAcquisition file, int[] pixels, PickerSettings settings, Work work)
    {
        var spacing = settings.ScanSpacing;
        var trial = settings with
        {
            PeakWidth = new MzCurve(spacing.Mz, Array.ConvertAll(spacing.Daltons, step => FirstPointsPerPeak * step)),
            SignalToNoise = ClearSignalToNoise,
            SmoothingWindow = PickerSettings.NoSmoothing,
        };

        MzCurve? width = null;
        for (var round = 0; round < MostRounds; round++)
        {
            var picked = PickedSpectrum.PickAll(file, pixels, trial, work);
            var peaks = picked.SelectMany(spectrum => spectrum.PeaksWithWidths()).ToList();
            if (peaks.Count == 0)
            {
                trial = trial with { PeakWidth = width, SignalToNoise = FaintSignalToNoise, SmoothingWindow = null };
                continue;
            }

            width = PeakWidths.Fit(peaks, spacing);
            trial = trial with { PeakWidth = width };
            var window = HarmlessWindow(trial, Quantiles.Median(peaks.Select(peak => peak.Mz)));
            var lastWindow = trial.SmoothingWindow ?? window;
            if (round > 0 && window <= Math.Max(LongestIdleWindow, SettledGrowth * lastWindow))
            {
                break;
            }

            if (trial.SmoothingWindow is not null)
            {
                trial = trial with { SmoothingWindow = window };
            }
        }

        return width;
    }

    /// <summary>Smoothing over half a width does not widen a peak. The window is odd.</summary>
    private static int HarmlessWindow(PickerSettings settings, double mz) =>
        Math.Min((int)(settings.PointsPerPeakAt(mz) / 2), LongestWindow) | 1;
}
