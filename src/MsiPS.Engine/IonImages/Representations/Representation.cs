namespace MsiPS.Engine.IonImages.Representations;

/// <summary>Fills in one ion's vector, or says false for an image that is empty or constant. One serves one thread.</summary>
internal delegate bool ImageEncoder(int ion, float[] vector);

/// <summary>Turns ion images into vectors one at a time, so that the vectors need not all be held.</summary>
/// <param name="Kind">Which one it is.</param>
/// <param name="Length">Of every vector.</param>
/// <param name="NewEncoder">Makes an encoder with scratch space of its own.</param>
internal sealed record Representation(IonImageRepresentation Kind, int Length, Func<ImageEncoder> NewEncoder)
{
    public static Representation Choose(PeakMatrix matrix, RepresentationOptions options, Work work)
    {
        var sections = options.Kind == IonImageRepresentation.Regular ? null : Section.FindAll(matrix);
        if (options.Kind is null && sections is null)
        {
            work.Warn("SmoothingSkipped", $"{NoImage(matrix)}, so its ions were compared pixel by pixel, as -Representation Regular does.");
        }

        var kind = options.Kind ?? (sections is null ? IonImageRepresentation.Regular : IonImageRepresentation.Smoothed);
        work.Record("Representation", kind);
        return kind switch
        {
            IonImageRepresentation.Regular => RegularImages.Represent(matrix),
            IonImageRepresentation.MedianThreshold => MedianThresholdImages.Represent(matrix, sections ?? throw NotAnImage(matrix)),
            IonImageRepresentation.Neural => NeuralImages.Represent(matrix, options, work),
            _ => SmoothedImages.Represent(matrix, sections ?? throw NotAnImage(matrix), options, work),
        };
    }

    public static MsiException NotAnImage(PeakMatrix matrix) => new(
        matrix.Data.Positions.AreKnown ? "PositionsScattered" : "PositionsUnknown",
        ErrorKind.InvalidOperation,
        $"{NoImage(matrix)}. Import it with its pixels' columns and rows as positions. Only -Representation Regular works without them.");

    /// <summary>Hands each vector to the visitor, on any thread, and leaves out the images that are empty or constant.</summary>
    public void Visit(int ionCount, Work work, Action<int, float[]> visit) =>
        work.For("Reading ion images", ionCount, () => (Encode: NewEncoder(), Vector: new float[Length]), (ion, scratch) =>
        {
            if (scratch.Encode(ion, scratch.Vector))
            {
                visit(ion, scratch.Vector);
            }
        });

    private static string NoImage(PeakMatrix matrix) =>
        matrix.Data.Positions.AreKnown
            ? $"'{matrix.Name}' has pixel positions that are too scattered to form an image"
            : $"'{matrix.Name}' has no pixel positions";
}
