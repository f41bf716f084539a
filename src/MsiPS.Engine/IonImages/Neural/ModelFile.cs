namespace MsiPS.Engine.IonImages.Neural;

/// <summary>The user's own feature extractor.</summary>
/// <param name="Path">An ONNX file.</param>
/// <param name="Scaling">What it expects for black and white.</param>
/// <param name="Size">A patch's side in the model's pixels, where the model leaves that free.</param>
/// <param name="Output">The name of the output that holds the features. Null takes the first.</param>
internal sealed record ModelFile(
    string Path, InputScaling Scaling = ModelFile.DefaultScaling, int? Size = null, string? Output = null)
{
    /// <summary>The scaling of Xception, the network of Zhang et al. (2021).</summary>
    public const InputScaling DefaultScaling = InputScaling.Symmetric;

    public MsiException Unusable(string fault, Exception? cause = null) => new(
        "ModelUnusable",
        ErrorKind.InvalidData,
        $"'{Path}' is no usable model: {fault}. "
        + "Give an ONNX file with one image input of 1 or 3 channels, and features as its output.",
        cause);
}
