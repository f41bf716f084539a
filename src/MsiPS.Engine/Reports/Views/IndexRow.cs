namespace MsiPS.Engine.Reports.Views;

/// <summary>One acquisition in the index of a batch.</summary>
/// <param name="Result">Its latest row.</param>
/// <param name="Acquired">When its spectra were written, in UTC; null where that is unknown.</param>
/// <param name="Warnings">The gravest first.</param>
internal sealed record IndexRow(BatchResult Result, DateTime? Acquired, IReadOnlyList<string> Warnings)
{
    /// <summary>The address of its report or its folder, relative to the index.</summary>
    public string? Link { get; init; }

    /// <summary>The address of its picture, relative to the index.</summary>
    public string? Thumbnail { get; init; }

    public int? PixelCount { get; init; }

    public int? IonCount { get; init; }

    public double? MedianIntensity { get; init; }

    public double? MassErrorPpm { get; init; }
}
