namespace MsiPS;

/// <summary>One check of an acquisition, with its verdict.</summary>
public sealed class QualityCheck : MatrixRow
{
    internal QualityCheck(PeakMatrix source)
        : base(source)
    {
    }

    /// <summary>The matrix's name.</summary>
    public string Dataset => Source.Name;

    /// <summary>
    /// EmptyPixels, Stripes, SignalKept, PixelsLosingSignal, Drift, UnalignedPixels, MassError, FallingIntensity or
    /// Saturation.
    /// </summary>
    public string Check { get; internal init; } = "";

    /// <summary>
    /// In ppm for Drift and MassError, a count of lines for Stripes, and otherwise a share from 0 to 1. Null where the
    /// -Matrix was not found.
    /// </summary>
    public double? Value { get; internal init; }

    /// <summary>The largest Value that passes, or for SignalKept the smallest. Null where every value passes.</summary>
    public double? Limit { get; internal init; }

    /// <summary>The verdict.</summary>
    public QualityStatus Status { get; internal init; }

    /// <summary>What was found and, for a fault, what to do.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The sample of a merge that was judged; null without a merge.</summary>
    public string? Sample { get; internal init; }
}
