namespace MsiPS;

/// <summary>What stands for an ion image when images are compared.</summary>
public enum IonImageRepresentation
{
    /// <summary>The image after a Gaussian filter, centred and brought to unit length.</summary>
    Smoothed,

    /// <summary>The image clipped at its 95th percentile and scaled from 0 to 1.</summary>
    Regular,

    /// <summary>
    /// A pre-trained network's features, each at its largest over the image's patches. It needs the module
    /// MsiPS.Neural.
    /// </summary>
    Neural,

    /// <summary>The image with the pixels below its median set to zero, after a 3 × 3 median filter.</summary>
    MedianThreshold,
}
