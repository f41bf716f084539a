using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>
/// Tells profile from centroid spectra: in a profile, a strong point has close and evenly spaced neighbours that carry signal too.
/// </summary>
internal static class SpectrumTypes
{
    private const int SampledPixels = 12;
    private const int MostRankedPoints = 4096;
    private const double StrongShare = 0.1;

    /// <summary>Wide enough for a float32 axis, whose steps are rounded. Two random gaps are this alike 23% of the time.</summary>
    private const double EvenGapRatio = 1.6;

    /// <summary>Below the isotope spacing of a triply charged ion; linear time-of-flight axes pass it only at high m/z.</summary>
    private const double WidestStepDa = 0.3;
    private const double WidestStepShare = 250e-6;

    /// <summary>The coarsest axis that a declared profile may have: whole mass units, which is just under the spacing of isotopes.</summary>
    private const double CoarsestStepDa = 1.001;

    /// <summary>Shares of strong points that look like a profile. A declaration is doubted only on clear evidence.</summary>
    private const double ClearlyCentroid = 0.25, LikelyProfile = 0.5, ClearlyProfile = 0.9;

    private delegate bool PointTest(PixelSpectrum spectrum, int point);

    public static SpectrumType Decide(ImzmlFile file, int[] spectra, SpectrumType chosen, Work work)
    {
        if (chosen != SpectrumType.Unknown)
        {
            return chosen;
        }

        var (path, declared, share) = (file.Header.Path, file.Header.TypeOf(spectra), Share(file, LiesInProfile));
        if (declared == SpectrumType.Unknown)
        {
            var (inferred, word, other) = share > LikelyProfile
                ? (SpectrumType.Profile, "profiles", SpectrumType.Centroid)
                : (SpectrumType.Centroid, "centroids", SpectrumType.Profile);
            work.Warn(
                "SpectrumTypeInferred",
                $"'{path}' does not say whether it holds centroid or profile spectra. By the spacing of their points they are {word}; "
                + $"if not, give -SpectrumType {other}.");
            return inferred;
        }

        if (declared == SpectrumType.Profile && share < ClearlyCentroid && Share(file, LiesOnAxis) < ClearlyCentroid)
        {
            work.Warn(
                "SpectrumTypeDoubtful",
                $"'{path}' declares profile spectra, but their points lie on no even axis, so they are read as centroids. "
                + "Give -SpectrumType Centroid to confirm that, or -SpectrumType Profile to pick peaks all the same.");
            return SpectrumType.Centroid;
        }

        if (declared == SpectrumType.Profile ? share < ClearlyCentroid : share > ClearlyProfile && !file.Header.IsPeakMatrix)
        {
            var (word, other) = declared == SpectrumType.Profile ? ("centroids", SpectrumType.Centroid) : ("profiles", SpectrumType.Profile);
            work.Warn(
                "SpectrumTypeDoubtful",
                $"'{path}' declares the spectrum type {declared}, but by the spacing of their points its spectra are {word}. "
                + $"It is read as declared; give -SpectrumType {other} to read them as {word}.");
        }

        return declared;
    }

    /// <summary>The share of strong points that pass a test; null where the sampled pixels have no signal.</summary>
    private static double? Share(ImzmlFile file, PointTest test)
    {
        var reader = file.NewReader();
        var (samples, strong, smooth) = (Math.Min(SampledPixels, file.PixelCount), 0L, 0L);
        for (var sample = 0; sample < samples; sample++)
        {
            // The first pixel with signal in each stretch of the file.
            var (end, before) = ((int)((sample + 1L) * file.PixelCount / samples), strong);
            for (var pixel = (int)((long)sample * file.PixelCount / samples); pixel < end && strong == before; pixel++)
            {
                var spectrum = reader.Read(pixel);
                var threshold = StrongThreshold(spectrum.Intensity);
                for (var point = 0; point < spectrum.Mz.Length; point++)
                {
                    if (spectrum.Intensity[point] >= threshold)
                    {
                        strong++;
                        smooth += test(spectrum, point) ? 1 : 0;
                    }
                }
            }
        }

        return strong == 0 ? null : (double)smooth / strong;
    }

    private static float StrongThreshold(ReadOnlySpan<float> intensity)
    {
        var detected = new List<float>();
        for (var point = 0; point < intensity.Length; point += 1 + (intensity.Length / MostRankedPoints))
        {
            if (intensity[point] > 0)
            {
                detected.Add(intensity[point]);
            }
        }

        detected.Sort();
        return detected.Count == 0 ? float.Epsilon : detected[(int)((1 - StrongShare) * detected.Count)];
    }

    private static bool LiesInProfile(PixelSpectrum spectrum, int point) =>
        HasEvenSteps(spectrum.Mz, point, WidestStepDa) && (spectrum.Intensity[point - 1] > 0 || spectrum.Intensity[point + 1] > 0);

    private static bool LiesOnAxis(PixelSpectrum spectrum, int point) => HasEvenSteps(spectrum.Mz, point, CoarsestStepDa);

    private static bool HasEvenSteps(ReadOnlySpan<double> mz, int point, double widestDa)
    {
        if (point == 0 || point == mz.Length - 1)
        {
            return false;
        }

        var (left, right) = (mz[point] - mz[point - 1], mz[point + 1] - mz[point]);
        var wider = Math.Max(left, right);
        return wider <= EvenGapRatio * Math.Min(left, right) && wider <= Math.Max(widestDa, mz[point] * WidestStepShare);
    }
}
