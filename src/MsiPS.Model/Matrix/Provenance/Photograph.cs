namespace MsiPS;

/// <summary>An optical image, and where it lies on a section's pixels.</summary>
/// <param name="Path">The picture, which need not exist.</param>
/// <param name="ToGrid">From its columns and rows, counted from 0 at the top left, to the pixels' X and Y.</param>
/// <param name="Reach">
/// The highest column and row of the points that placed it. A picture that ends before them is a smaller copy.
/// </param>
internal sealed record Photograph(string Path, AffineMap ToGrid, PlanePoint Reach);
