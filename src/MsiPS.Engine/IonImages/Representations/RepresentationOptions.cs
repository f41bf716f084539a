namespace MsiPS.Engine.IonImages.Representations;

/// <summary>How ion images become vectors.</summary>
internal sealed record RepresentationOptions
{
    /// <summary>Null means Smoothed, or Regular for a matrix whose pixels form no image.</summary>
    public IonImageRepresentation? Kind { get; init; }

    /// <summary>The Gaussian's standard deviation in pixels. Null takes the representation's own.</summary>
    public double? Smoothing { get; init; }
}
