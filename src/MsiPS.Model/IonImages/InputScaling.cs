namespace MsiPS;

/// <summary>The values that a network expects for black and white.</summary>
public enum InputScaling
{
    /// <summary>From −1 to 1, as for Xception, Inception and MobileNet from Keras.</summary>
    Symmetric,

    /// <summary>From 0 to 1.</summary>
    Unit,

    /// <summary>From 0 to 255.</summary>
    Byte,

    /// <summary>
    /// RGB from 0 to 1, standardised by ImageNet's means and deviations, as for networks from torchvision.
    /// </summary>
    ImageNet,

    /// <summary>BGR from 0 to 255, minus ImageNet's means, as for networks from Caffe.</summary>
    Caffe,
}
