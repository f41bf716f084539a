namespace MsiPS;

/// <summary>Where each pixel lies, as its file gives it.</summary>
/// <param name="X">Grows to the right.</param>
/// <param name="Y">Grows downwards.</param>
/// <param name="Z">Null for a single plane.</param>
/// <param name="AreKnown">
/// False for a table that has no positions: X then numbers the pixels, from 1 or as its spots, and Y is 1.
/// </param>
internal sealed record PixelPositions(int[] X, int[] Y, int[]? Z = null, bool AreKnown = true)
{
    /// <summary>Each pixel's spot number in a SCiLS export, once X holds its position.</summary>
    public int[]? Spots { get; init; }

    public int Count => X.Length;

    public long Width => Extent(X);

    public long Height => Extent(Y);

    public PixelPositions Select(int[] pixels) =>
        new(X.At(pixels), Y.At(pixels), Z?.At(pixels), AreKnown) { Spots = Spots?.At(pixels) };

    private static long Extent(int[] values) => values.Length == 0 ? 0 : (long)values.Max() - values.Min() + 1;
}
