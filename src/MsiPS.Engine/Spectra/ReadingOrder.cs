namespace MsiPS.Engine.Spectra;

internal static class ReadingOrder
{
    /// <summary>
    /// The pixels by layer, row and column. A sample drawn along this order does not depend on the file's.
    /// </summary>
    public static int[] InReadingOrder(this PixelPositions positions)
    {
        // The sort is stable, so pixels at one place, as in a study, keep their order.
        return
        [
            .. Enumerable.Range(0, positions.Count)
                .OrderBy(pixel => positions.Z?[pixel] ?? 0)
                .ThenBy(pixel => ((long)positions.Y[pixel] << 32) + positions.X[pixel]),
        ];
    }
}
