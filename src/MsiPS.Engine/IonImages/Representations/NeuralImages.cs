namespace MsiPS.Engine.IonImages.Representations;

/// <summary>
/// Neural ion images (Zhang et al. 2021): a network's features for overlapping patches, and each feature's maximum over
/// them. Images are smoothed first, or the network would describe their speckle.
/// </summary>
internal static class NeuralImages
{
    /// <summary>The paper found patches of 1 to 2 mm to work well.</summary>
    private const double UsualPatchMillimetres = 1.5;

    /// <summary>A patch's share of the longest side where the pixel size is unknown: seven then cover it.</summary>
    private const double UsualPatchShare = 0.25;

    /// <summary>A smaller patch shows no pattern, and so many of them would take very long.</summary>
    private const double FewestPatchCells = 8;

    private const double MicrometresPerMillimetre = 1000;

    public static Representation Represent(
        PeakMatrix matrix, Section[] sections, RepresentationOptions options, Work work)
    {
        var features = ComputeFeatures(matrix, sections, options, work);
        bool Encode(int ion, float[] vector)
        {
            features[ion].CopyTo(vector, 0);
            return ImageScale.ToUnitLength(vector) > 0;
        }

        return new Representation(IonImageRepresentation.Neural, features[0].Length, () => Encode);
    }

    public static IEnumerable<IonImageEmbedding> Embeddings(
        PeakMatrix matrix, int[] ions, RepresentationOptions options, Work work)
    {
        int[] ascending = [.. ions.OrderBy(ion => ion)];
        var chosen = matrix.WithIons(ascending);
        var sections = Section.FindAll(chosen) ?? throw Representation.NotAnImage(chosen);
        var features = ComputeFeatures(chosen, sections, options, work);
        return ions.Select(ion => new IonImageEmbedding(matrix, ion, features[Array.BinarySearch(ascending, ion)]));
    }

    /// <summary>The features of each ion; zeros for an image that is empty or constant.</summary>
    private static float[][] ComputeFeatures(
        PeakMatrix matrix, Section[] sections, RepresentationOptions options, Work work)
    {
        // A patch is square on the slide, so it has fewer rows than columns where the pixels are tall.
        var pixelAspect = (matrix.Data.PixelHeight / matrix.PixelSize) ?? 1;
        var longestSide = sections.Max(section => Math.Max(section.Width, section.Height * pixelAspect));
        var patchWidth = ChoosePatchWidth(matrix, longestSide, options, work);
        var patchHeight = patchWidth / pixelAspect;

        var filter = SmoothedImages.CreateFilter(sections, options.Smoothing, work);
        using var network = options.OpenNetwork!(Math.Max(patchWidth, patchHeight));
        var tilings = Array.ConvertAll(
            sections, section => new SectionTiles(section, patchWidth, patchHeight, network));
        Scratch NewScratch() => new(
            Smooth: SmoothedImages.NewSmoother(matrix, filter),
            Image: new float[matrix.PixelCount],
            Grid: new float[tilings.Max(tiles => tiles.CellCount)],
            Tile: new float[tilings.Max(tiles => tiles.LargestTile)]);

        var features = new float[matrix.IonCount][];
        work.For("Running the network", matrix.IonCount, NewScratch, (ion, scratch) =>
        {
            features[ion] = new float[network.FeatureCount];
            if (scratch.Smooth(ion, scratch.Image) && ImageScale.Stretch(scratch.Image))
            {
                Array.Fill(features[ion], float.MinValue);
                foreach (var tiles in tilings)
                {
                    tiles.UpdateMaxima(scratch.Image, features[ion], scratch.Grid, scratch.Tile, work.Cancellation);
                }
            }
        });
        return features;
    }

    /// <summary>In the image's pixels, and no more than the longest side of any section.</summary>
    private static double ChoosePatchWidth(
        PeakMatrix matrix, double longestSide, RepresentationOptions options, Work work)
    {
        var millimetres = options.PatchSize ?? UsualPatchMillimetres;
        var widthFromMillimetres = millimetres * MicrometresPerMillimetre / matrix.PixelSize;
        var asked = options.PatchPixels ?? widthFromMillimetres ?? (UsualPatchShare * longestSide);
        var width = Math.Min(longestSide, Math.Max(asked, FewestPatchCells));
        work.Record("PatchPixels", width);

        var isSetByUser = options.PatchSize is not null || options.PatchPixels is not null;
        if (options.PatchSize is not null && matrix.PixelSize is null)
        {
            work.Warn(
                "PixelSizeUnknown",
                $"'{matrix.Name}' has no pixel size, so -PatchSize was ignored, "
                + Invariant($"and patches are {width:0.#} pixels wide. Use -PatchPixels."));
        }
        else if (isSetByUser && width != asked)
        {
            work.Warn(
                "PatchSizeLimited",
                Invariant($"Patches in '{matrix.Name}' are {width:0.#} pixels wide and not {asked:0.##}: ")
                + Invariant($"a patch has at least {FewestPatchCells} pixels, and at most the image's length. ")
                + "-PatchSize is in millimetres.");
        }

        return width;
    }

    /// <summary>One thread's encoder and buffers.</summary>
    private sealed record Scratch(ImageEncoder Smooth, float[] Image, float[] Grid, float[] Tile);
}
