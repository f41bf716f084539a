using MsiPS.Engine.Evidence.Isotopes;
using MsiPS.Engine.Storage;
using MsiPS.Engine.Transforms;

namespace MsiPS.Engine.MatrixPeaks.Weighing;

/// <summary>Measures how much of each peak lies on the slide rather than on the tissue.</summary>
internal static class SlideContrast
{
    /// <summary>A coarser grid of this many pixels still shows the outline, and is quick to cluster.</summary>
    private const int MostPixels = 1600;

    /// <summary>
    /// For each peak, its mean on the slide over the sum of both means; null where there is no slide.
    /// </summary>
    public static double[]? Measure(SearchedPeaks peaks, Func<PeakMatrix, Work, bool[]> findTissue, Work work)
    {
        // That a sample has no slide is nothing to warn of here.
        var unheard = new Work(cancellation: work.Cancellation) { ThreadLimit = work.ThreadLimit };
        if (!peaks.Matrix.Data.Positions.AreKnown || OnCoarseGrid(peaks.Matrix, unheard) is not { } coarse)
        {
            return null;
        }

        var isTissue = findTissue(coarse, unheard);
        var tissueCount = isTissue.Count(isOnTissue => isOnTissue);
        var slideCount = isTissue.Length - tissueCount;
        if (tissueCount == 0 || slideCount == 0)
        {
            return null;
        }

        var reader = new ColumnReader(coarse);
        return [.. Enumerable.Range(0, peaks.Mz.Length).Select(ContrastOf)];

        double ContrastOf(int peak)
        {
            var image = reader.Read(peaks.Joined.IonOf(peak));
            var onSlide = 0.0;
            var onTissue = 0.0;
            for (var pixel = 0; pixel < image.Length; pixel++)
            {
                onTissue += isTissue[pixel] ? image[pixel] / tissueCount : 0;
                onSlide += isTissue[pixel] ? 0 : image[pixel] / slideCount;
            }

            return onSlide > 0 ? onSlide / (onSlide + onTissue) : 0;
        }
    }

    /// <summary>
    /// Every so-manyth row and column, as neighbours; null where none of their crossings was measured.
    /// </summary>
    private static PeakMatrix? OnCoarseGrid(PeakMatrix matrix, Work work)
    {
        var stride = (int)Math.Ceiling(Math.Sqrt((double)matrix.PixelCount / MostPixels));
        if (stride == 1)
        {
            return matrix;
        }

        var columns = PlacesInOrder(matrix.Data.Positions.X);
        var rows = PlacesInOrder(matrix.Data.Positions.Y);
        bool IsOnGrid(int pixel) => columns[pixel] % stride == 0 && rows[pixel] % stride == 0;
        int[] pixels = [.. Enumerable.Range(0, matrix.PixelCount).Where(IsOnGrid)];
        if (pixels.Length == 0)
        {
            return null;
        }

        var kept = PixelSelection.Keep(matrix, pixels, work).Data;
        int[] Coarse(int[] places) => Array.ConvertAll(pixels, pixel => 1 + (places[pixel] / stride));
        return new PeakMatrix(kept with { Positions = kept.Positions with { X = Coarse(columns), Y = Coarse(rows) } });
    }

    /// <summary>Coordinates may come in steps of their own, as micrometres do.</summary>
    private static int[] PlacesInOrder(int[] coordinates)
    {
        int[] distinct = [.. coordinates.Distinct().OrderBy(coordinate => coordinate)];
        return Array.ConvertAll(coordinates, coordinate => Array.BinarySearch(distinct, coordinate));
    }
}
