namespace MsiPS;

/// <summary>What each pixel's spectrum was divided by.</summary>
internal sealed record PixelNormalization(NormalizationMethod Method)
{
    /// <summary>The m/z of the reference ions themselves, not as they were typed; ascending.</summary>
    public double[] ReferenceMz { get; init; } = [];
}
