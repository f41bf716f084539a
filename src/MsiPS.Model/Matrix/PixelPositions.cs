namespace MsiPS;

/// <summary>Where each pixel lies, as its file gives it.</summary>
/// <param name="X">Grows to the right.</param>
/// <param name="Y">Grows downwards.</param>
/// <param name="Z">Null for a single plane.</param>
/// <param name="AreKnown">False for a table that has no positions: X then counts the pixels from 1, and Y is 1.</param>
internal sealed record PixelPositions(int[] X, int[] Y, int[]? Z = null, bool AreKnown = true)
{
    public int Count => X.Length;

    public long Width => Extent(X);

    public long Height => Extent(Y);

    public PixelPositions Select(int[] pixels) => new(X.At(pixels), Y.At(pixels), Z?.At(pixels), AreKnown);

    private static long Extent(int[] values) => values.Length == 0 ? 0 : (long)values.Max() - values.Min() + 1;
}
