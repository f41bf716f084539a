using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// Neural ion images (Zhang et al. 2021): a network's features for overlapping patches, and each feature's maximum over them.
/// </summary>
internal static class NeuralImages
{
    /// <summary>Millimetres. The paper found 1 to 2 to work well.</summary>
    private const double UsualPatchSize = 1.5;

    /// <summary>Where the pixel size is unknown, a patch's share of the longest side.</summary>
    private const double PatchShare = 0.25;

    /// <summary>A smaller patch shows no pattern, and so many of them would take very long.</summary>
    private const double FewestCells = 8;

    public static Representation Represent(PeakMatrix matrix, RepresentationOptions options, Work work)
    {
        var vectors = Features(matrix, options, work);
        return new(IonImageRepresentation.Neural, vectors[0].Length, () => (ion, vector) =>
        {
            vectors[ion].CopyTo(vector, 0);
            return ImageScale.ToUnitLength(vector) > 0;
        });
    }

    public static IEnumerable<IonImageEmbedding> Embeddings(PeakMatrix matrix, int[] ions, RepresentationOptions options, Work work)
    {
        int[] ascending = [.. ions.OrderBy(ion => ion)];
        var vectors = Features(matrix.WithIons(ascending), options, work);
        return ions.Select(ion => new IonImageEmbedding(matrix, ion, vectors[Array.BinarySearch(ascending, ion)]));
    }

    /// <summary>
    /// For each ion; zeros for an image that is empty or constant. Images are smoothed first, or the network would describe their speckle.
    /// </summary>
    private static float[][] Features(PeakMatrix matrix, RepresentationOptions options, Work work)
    {
        var sections = Section.FindAll(matrix) ?? throw Representation.NotAnImage(matrix);
        var (width, height) = PatchCells(matrix, sections, options, work);
        var newSmoother = SmoothedImages.Filtered(matrix, sections, options.Smoothing, work);
        using var network = options.OpenNetwork!(Math.Max(width, height));
        var tiled = Array.ConvertAll(sections, section => new SectionTiles(section, width, height, network));
        var (cells, tilePixels) = (tiled.Max(section => section.CellCount), tiled.Max(section => section.LargestTile));
        (ImageEncoder Smooth, float[] Image, float[] Grid, float[] Tile) NewScratch() =>
            (newSmoother(), new float[matrix.PixelCount], new float[cells], new float[tilePixels]);

        var vectors = new float[matrix.IonCount][];
        work.For("Running the network", matrix.IonCount, NewScratch, (ion, scratch) =>
        {
            var maxima = vectors[ion] = new float[network.FeatureCount];
            if (scratch.Smooth(ion, scratch.Image) && ImageScale.Stretch(scratch.Image))
            {
                Array.Fill(maxima, float.MinValue);
                Array.ForEach(tiled, section => section.Raise(scratch.Image, maxima, scratch.Grid, scratch.Tile, work.Cancellation));
            }
        });
        return vectors;
    }

    /// <summary>A patch is square on the slide, and no larger than the longest side of any section.</summary>
    private static (double Width, double Height) PatchCells(PeakMatrix matrix, Section[] sections, RepresentationOptions options, Work work)
    {
        const double micrometresPerMillimetre = 1000;
        var aspect = (matrix.Data.PixelHeight / matrix.PixelSize) ?? 1;
        var longest = sections.Max(section => Math.Max(section.Width, section.Height * aspect));
        var onSlide = (options.PatchSize ?? UsualPatchSize) * micrometresPerMillimetre / matrix.PixelSize;
        var asked = options.PatchPixels ?? onSlide ?? (PatchShare * longest);
        var cells = Math.Min(longest, Math.Max(asked, FewestCells));
        work.Record("PatchPixels", cells);
        if (options.PatchSize is not null && onSlide is null)
        {
            work.Warn(
                "PixelSizeUnknown",
                Invariant($"'{matrix.Name}' has no pixel size, so -PatchSize was ignored, and patches are {cells:0.#} pixels wide. ")
                + "Use -PatchPixels.");
        }
        else if ((options.PatchSize ?? options.PatchPixels) is not null && cells != asked)
        {
            work.Warn(
                "PatchSizeLimited",
                Invariant($"Patches in '{matrix.Name}' are {cells:0.#} pixels wide and not {asked:0.##}: ")
                + Invariant($"a patch has at least {FewestCells} pixels, and at most the image's length. -PatchSize is in millimetres."));
        }

        return (cells, cells / aspect);
    }
}
