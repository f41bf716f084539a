using MsiPS.Engine.IonImages.Neural;

namespace MsiPS.Engine.IonImages.Representations;

/// <summary>How ion images become vectors.</summary>
internal sealed record RepresentationOptions
{
    /// <summary>Null means Smoothed, or Regular for a matrix whose pixels form no image.</summary>
    public IonImageRepresentation? Kind { get; init; }

    /// <summary>The Gaussian's standard deviation in pixels. Null takes the representation's own.</summary>
    public double? Smoothing { get; init; }

    /// <summary>
    /// A patch's side in millimetres. Null takes the usual one, or a share of the image if the pixel size is unknown.
    /// </summary>
    public double? PatchSize { get; init; }

    /// <summary>A patch's width in the image's pixels, in place of <see cref="PatchSize"/>.</summary>
    public int? PatchPixels { get; init; }

    /// <summary>Opens the network for Neural images, given a patch's side in the image's pixels.</summary>
    public Func<double, IPatchNetwork>? OpenNetwork { get; init; }
}
