namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// Ion images without their speckle: clipped, filtered with a Gaussian, centred and brought to unit length.
/// </summary>
internal static class SmoothedImages
{
    /// <summary>In pixels. A narrower filter leaves more speckle, and a wider one blurs small structures.</summary>
    private const double UsualSigma = 2;

    /// <summary>A filter that is wider than this share of an image would blur every pattern into a slope.</summary>
    private const double MostSigmaPerSide = 1.0 / 16;

    // Clipping at twice the 99th percentile tames hot pixels. The regular image's 95th percentile would cut off every
    // small bright structure.
    private const double ClipQuantile = 0.99;
    private const double ClipMultiple = 2;

    public static Representation Represent(PeakMatrix matrix, Section[] sections, double? sigma, Work work)
    {
        var filter = CreateFilter(sections, sigma, work);
        ImageEncoder NewEncoder()
        {
            var smooth = NewSmoother(matrix, filter);
            return (ion, image) => smooth(ion, image) && ImageScale.Standardize(image);
        }

        return new Representation(IonImageRepresentation.Smoothed, matrix.PixelCount, NewEncoder) { Smoothing = sigma };
    }

    /// <summary>Takes the usual sigma where none is given, and records the one that is used.</summary>
    public static GaussianFilter CreateFilter(Section[] sections, double? sigma, Work work)
    {
        sigma ??= UsualSigmaFor(sections);
        work.Record("Smoothing", sigma.Value);
        return new GaussianFilter(sections, sigma.Value);
    }

    public static double UsualSigmaFor(Section[] sections) =>
        Math.Min(UsualSigma, MostSigmaPerSide * sections.Max(section => Math.Max(section.Width, section.Height)));

    public static ImageEncoder NewClipper(PeakMatrix matrix) =>
        RegularImages.NewEncoder(matrix, ClipQuantile, ClipMultiple);

    /// <summary>An encoder that only clips and filters, and so gives values from 0 to 1.</summary>
    public static ImageEncoder NewSmoother(PeakMatrix matrix, GaussianFilter filter)
    {
        var clip = NewClipper(matrix);
        var scratch = filter.NewScratch();
        return (ion, image) =>
        {
            if (!clip(ion, image))
            {
                return false;
            }

            filter.Apply(image, scratch);
            return true;
        };
    }
}
