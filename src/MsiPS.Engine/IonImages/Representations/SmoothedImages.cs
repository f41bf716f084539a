namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Ion images without their speckle: clipped, filtered with a Gaussian, centred and brought to unit length.</summary>
internal static class SmoothedImages
{
    private const double UsualSigma = 2;

    /// <summary>A filter that is wider than this share of an image would blur every pattern into a slope.</summary>
    private const double MostSigmaPerSide = 1.0 / 16;

    /// <summary>Twice the 99th percentile tames hot pixels. The regular image's 95th would cut off every small bright structure.</summary>
    private const double ClipQuantile = 0.99, ClipMultiple = 2;

    public static Representation Represent(PeakMatrix matrix, Section[] sections, RepresentationOptions options, Work work)
    {
        var filtered = Filtered(matrix, sections, options.Smoothing, work);
        return new(IonImageRepresentation.Smoothed, matrix.PixelCount, () =>
        {
            var encode = filtered();
            return (ion, image) => encode(ion, image) && ImageScale.Standardize(image);
        });
    }

    /// <summary>Makes encoders for the images after the filter, with values from 0 to 1.</summary>
    public static Func<ImageEncoder> Filtered(PeakMatrix matrix, Section[] sections, double? smoothing, Work work)
    {
        var sigma = smoothing ?? Math.Min(UsualSigma, MostSigmaPerSide * sections.Max(section => Math.Max(section.Width, section.Height)));
        work.Record("Smoothing", sigma);
        var filter = new GaussianFilter(sections, sigma);
        return () =>
        {
            var (clip, scratch) = (RegularImages.Clipper(matrix, ClipQuantile, ClipMultiple), filter.NewScratch());
            return (ion, image) =>
            {
                var hasPattern = clip(ion, image);
                if (hasPattern)
                {
                    filter.Apply(image, scratch);
                }

                return hasPattern;
            };
        };
    }
}
