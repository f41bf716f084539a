namespace MsiPS.Engine.Regions.Tissue;

/// <summary>
/// Tells tissue from the slide, in each sample by itself. Losing tissue is far worse than keeping slide, so an area is
/// dropped only on evidence that it is slide.
/// </summary>
internal static class TissueFinder
{
    /// <summary>With fewer, too few clusters can be told apart.</summary>
    private const int FewestPixels = 50;

    /// <summary>Whether each pixel is on the tissue. Where that cannot be told, all are.</summary>
    /// <param name="matrix">Normalisation and the removal of matrix peaks do not change the answer.</param>
    /// <param name="work">Gets the warnings, and the share of the pixels that is slide.</param>
    /// <param name="weighsMatrix">
    /// Lets the ions that were removed count as the matrix's. Otherwise they count like any others, so that the answer
    /// is the same as before their removal.
    /// </param>
    public static bool[] OnTissue(PeakMatrix matrix, Work work, bool weighsMatrix = false)
    {
        var isTissue = Enumerable.Repeat(true, matrix.PixelCount).ToArray();
        if (matrix.Data.Positions.AreKnown)
        {
            MarkSlide(matrix, weighsMatrix, isTissue, work);
        }
        else
        {
            TissueWarnings.WarnOfNoPositions(matrix, work);
        }

        var slideCount = isTissue.Count(isOnTissue => !isOnTissue);
        work.Record("OffTissuePixels", slideCount);
        work.Record("OffTissueShare", Invariant($"{(double)slideCount / matrix.PixelCount:0.####}"));
        return isTissue;
    }

    /// <summary>The matrix with a search's result on record.</summary>
    public static PeakMatrix WithOutline(PeakMatrix matrix, bool[] isTissue)
    {
        var samples = matrix.Samples ?? new Label(Label.Sample, new string?[matrix.PixelCount]);
        var outline = new TissueOutline(matrix.Data.Positions, samples, isTissue);
        return new PeakMatrix(matrix.Data with { TissueOutline = outline.After(matrix.Data.TissueOutline) });
    }

    private static void MarkSlide(PeakMatrix matrix, bool weighsMatrix, bool[] isTissue, Work work)
    {
        var warnings = new TissueWarnings(weighsMatrix);
        var samples = Enumerable.Range(0, matrix.PixelCount).GroupBy(pixel => matrix.Samples?[pixel] ?? matrix.Name);
        foreach (var sample in samples)
        {
            int[] pixels = [.. sample];
            var finding = pixels.Length < FewestPixels
                ? SlideFinding.None
                : new SlideSearch(matrix, pixels, work).Find(weighsMatrix);
            warnings.Add(sample.Key, finding);
            foreach (var pixel in finding.Slide)
            {
                isTissue[pixels[pixel]] = false;
            }
        }

        warnings.Give(work);
    }
}
