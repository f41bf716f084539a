using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Something to draw over a matrix's pixels. It holds no image, so thousands may wait their turn.</summary>
/// <param name="Matrix">The matrix that has the pixels.</param>
/// <param name="Key">Follows the data set's name in the file name.</param>
/// <param name="Title">Stands above the picture.</param>
internal abstract record Picture(PeakMatrix Matrix, string Key, string Title)
{
    /// <summary>Stands under the title, after the data set's name.</summary>
    public string Note { get; init; } = "";

    /// <summary>
    /// What the picture is made from. Pictures with the same data set name, key and subject are the same.
    /// </summary>
    public required object Subject { get; init; }

    public abstract Shading Shade(PictureOptions options);
}

/// <summary>The colour of each pixel, and what the colours mean.</summary>
/// <param name="Colors">A colour for each pixel of the matrix.</param>
/// <param name="Legend">Stands beside the section.</param>
/// <param name="Strength">For a pixel, how much of a background it covers, from 0 to 1.</param>
internal sealed record Shading(Rgba[] Colors, Legend Legend, Func<int, double> Strength);
