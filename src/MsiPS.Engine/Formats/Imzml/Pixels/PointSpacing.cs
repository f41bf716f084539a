using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>
/// Measures how much spectra look like profiles. In a profile, a strong point has close and evenly spaced neighbours,
/// which carry signal too. Each share is null where no pixel has signal.
/// </summary>
internal static class PointSpacing
{
    /// <summary>Enough that one odd pixel does not decide, and few enough to read whenever a file is opened.</summary>
    private const int SampledPixels = 12;

    /// <summary>A longer spectrum is thinned to this many points before its intensities are sorted.</summary>
    private const int MostRankedPoints = 4096;

    /// <summary>
    /// The top share of a spectrum's detected points that counts as strong. Weak points are left out since noise can
    /// stand alone even in a profile.
    /// </summary>
    private const double StrongShare = 0.1;

    /// <summary>
    /// The most that a point's wider gap may be of its narrower one. It is wide enough for a float32 axis, whose steps
    /// are rounded. Two random gaps are this alike 23% of the time.
    /// </summary>
    private const double EvenGapRatio = 1.6;

    /// <summary>The widest step of a profile, just below the isotope spacing of a triply charged ion.</summary>
    private const double WidestStepDa = 0.3;

    /// <summary>A step may also be this share of the m/z: linear time-of-flight axes are coarser at high m/z.</summary>
    private const double WidestStepShare = 250e-6;

    /// <summary>The coarsest axis of a declared profile: whole mass units, just under the isotope spacing.</summary>
    private const double CoarsestStepDa = 1.001;

    private delegate bool PointTest(PixelSpectrum spectrum, int point);

    /// <summary>The share of strong points with close, evenly spaced neighbours, one of which has signal.</summary>
    public static double? ShareInProfile(IAcquisition acquisition) => ShareOfStrongPoints(acquisition, LiesInProfile);

    /// <summary>The share of strong points with evenly spaced neighbours, on an axis however coarse.</summary>
    public static double? ShareOnEvenAxis(IAcquisition acquisition) => ShareOfStrongPoints(acquisition, LiesOnEvenAxis);

    /// <summary>Cuts the pixels into equal stretches, and tests the first pixel with signal in each.</summary>
    private static double? ShareOfStrongPoints(IAcquisition acquisition, PointTest test)
    {
        var reader = acquisition.NewReader();
        long pixelCount = acquisition.PixelCount;
        var stretches = Math.Min(SampledPixels, pixelCount);
        var allStrong = 0L;
        var allPassed = 0L;

        for (var stretch = 0; stretch < stretches; stretch++)
        {
            var start = (int)(stretch * pixelCount / stretches);
            var end = (int)((stretch + 1) * pixelCount / stretches);
            for (var pixel = start; pixel < end; pixel++)
            {
                var (strong, passed) = TestStrongPoints(reader.Read(pixel), test);
                if (strong > 0)
                {
                    allStrong += strong;
                    allPassed += passed;
                    break;
                }
            }
        }

        return allStrong == 0 ? null : (double)allPassed / allStrong;
    }

    private static (int Strong, int Passed) TestStrongPoints(PixelSpectrum spectrum, PointTest test)
    {
        var threshold = StrongThreshold(spectrum.Intensity);
        var strong = 0;
        var passed = 0;
        for (var point = 0; point < spectrum.Mz.Length; point++)
        {
            if (spectrum.Intensity[point] >= threshold)
            {
                strong++;
                passed += test(spectrum, point) ? 1 : 0;
            }
        }

        return (strong, passed);
    }

    /// <summary>Where the thinned spectrum has no signal, any intensity above zero is strong.</summary>
    private static float StrongThreshold(ReadOnlySpan<float> intensity)
    {
        var stride = 1 + (intensity.Length / MostRankedPoints);
        var detected = new List<float>();
        for (var point = 0; point < intensity.Length; point += stride)
        {
            if (intensity[point] > 0)
            {
                detected.Add(intensity[point]);
            }
        }

        if (detected.Count == 0)
        {
            return float.Epsilon;
        }

        detected.Sort();
        return detected[(int)((1 - StrongShare) * detected.Count)];
    }

    private static bool LiesInProfile(PixelSpectrum spectrum, int point)
    {
        if (!HasEvenSteps(spectrum.Mz, point, WidestStepDa))
        {
            return false;
        }

        return spectrum.Intensity[point - 1] > 0 || spectrum.Intensity[point + 1] > 0;
    }

    private static bool LiesOnEvenAxis(PixelSpectrum spectrum, int point) =>
        HasEvenSteps(spectrum.Mz, point, CoarsestStepDa);

    private static bool HasEvenSteps(ReadOnlySpan<double> mz, int point, double widestStepDa)
    {
        if (point == 0 || point == mz.Length - 1)
        {
            return false;
        }

        var stepBefore = mz[point] - mz[point - 1];
        var stepAfter = mz[point + 1] - mz[point];
        var widerStep = Math.Max(stepBefore, stepAfter);
        var isEven = widerStep <= EvenGapRatio * Math.Min(stepBefore, stepAfter);
        var isClose = widerStep <= Math.Max(widestStepDa, mz[point] * WidestStepShare);
        return isEven && isClose;
    }
}
