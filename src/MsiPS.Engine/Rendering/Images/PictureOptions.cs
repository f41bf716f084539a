namespace MsiPS.Engine.Rendering.Images;

/// <summary>How pictures look.</summary>
internal sealed record PictureOptions
{
    /// <summary>Keeps a few hot pixels from darkening the rest. A lower one flattens small bright structures.</summary>
    public const double DefaultClipPercentile = 99;

    /// <summary>Leaves the tissue faintly visible under the strongest signal.</summary>
    public const double DefaultOpacity = 0.8;

    /// <summary>Null takes Viridis, and BlueRed for signed values.</summary>
    public ColorMap? ColorMap { get; init; }

    /// <summary>Detected values above this percentile take the top colour.</summary>
    public double ClipPercentile { get; init; } = DefaultClipPercentile;

    /// <summary>The intensity of the top colour, in place of the percentile.</summary>
    public double? Maximum { get; init; }

    /// <summary>No text, legend or margin, and by default one image pixel for each cell.</summary>
    public bool IsBare { get; init; }

    /// <summary>Image pixels along the shorter side of a cell.</summary>
    public int? Zoom { get; init; }

    /// <summary>
    /// Without a zoom, a section is enlarged by a whole factor to about this many image pixels on its longer side.
    /// </summary>
    public int UsualSize { get; init; } = 720;

    /// <summary>In place of the picture's own, which then joins the line below.</summary>
    public string? Title { get; init; }

    /// <summary>The label whose regions get outlines.</summary>
    public string? OutlineLabel { get; init; }

    /// <summary>The optical images, which show through weak signal.</summary>
    public Backgrounds? Backgrounds { get; init; }

    /// <summary>How much of the background the strongest signal covers.</summary>
    public double Opacity { get; init; } = DefaultOpacity;
}
