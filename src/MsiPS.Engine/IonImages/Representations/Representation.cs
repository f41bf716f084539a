namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Fills in one ion's vector. An encoder has scratch space, so it serves only one thread.</summary>
/// <returns>False for an image that is empty or constant.</returns>
internal delegate bool ImageEncoder(int ion, float[] vector);

/// <summary>Turns ion images into vectors one at a time, so that the vectors need not all be held.</summary>
/// <param name="Kind">Which representation it is.</param>
/// <param name="Length">The length of every vector.</param>
/// <param name="NewEncoder">Makes an encoder with scratch space of its own.</param>
internal sealed record Representation(IonImageRepresentation Kind, int Length, Func<ImageEncoder> NewEncoder)
{
    /// <summary>The sigma that the user gave for Smoothed images, in pixels.</summary>
    public double? Smoothing { get; init; }

    public static Representation Choose(PeakMatrix matrix, RepresentationOptions options, Work work)
    {
        var sections = options.Kind == IonImageRepresentation.Regular ? null : Section.FindAll(matrix);
        var kind = options.Kind ?? ChooseDefault(matrix, formsImage: sections is not null, work);
        work.Record("Representation", kind);

        if (kind == IonImageRepresentation.Regular)
        {
            return RegularImages.Represent(matrix);
        }

        if (sections is null)
        {
            throw NotAnImage(matrix);
        }

        return kind switch
        {
            IonImageRepresentation.MedianThreshold => MedianThresholdImages.Represent(matrix, sections),
            IonImageRepresentation.Neural => NeuralImages.Represent(matrix, sections, options, work),
            _ => SmoothedImages.Represent(matrix, sections, options.Smoothing, work),
        };
    }

    public static MsiException NotAnImage(PeakMatrix matrix) => new(
        matrix.Data.Positions.AreKnown ? "PositionsScattered" : "PositionsUnknown",
        ErrorKind.InvalidOperation,
        $"{WhyNoImage(matrix)}. Import it with its pixels' columns and rows as positions. "
        + "Only -Representation Regular works without them.");

    /// <summary>
    /// Hands each ion's vector to the visitor, on any thread, and leaves out the images that are empty or constant. The
    /// array is reused, so a visitor that keeps it must copy it.
    /// </summary>
    public void Visit(int ionCount, Work work, Action<int, float[]> visit)
    {
        (ImageEncoder Encode, float[] Vector) NewScratch() => (NewEncoder(), new float[Length]);

        work.For("Reading ion images", ionCount, NewScratch, (ion, scratch) =>
        {
            if (scratch.Encode(ion, scratch.Vector))
            {
                visit(ion, scratch.Vector);
            }
        });
    }

    private static IonImageRepresentation ChooseDefault(PeakMatrix matrix, bool formsImage, Work work)
    {
        if (formsImage)
        {
            return IonImageRepresentation.Smoothed;
        }

        work.Warn(
            "SmoothingSkipped",
            $"{WhyNoImage(matrix)}, so its ions were compared pixel by pixel, as -Representation Regular does.");
        return IonImageRepresentation.Regular;
    }

    private static string WhyNoImage(PeakMatrix matrix) => matrix.Data.Positions.AreKnown
        ? $"'{matrix.Name}' has pixel positions that are too scattered to form an image"
        : $"'{matrix.Name}' has no pixel positions";
}
