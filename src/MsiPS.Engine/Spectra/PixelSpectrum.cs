namespace MsiPS.Engine.Spectra;

/// <summary>One pixel's points. They hold until the reader's next read.</summary>
internal readonly ref struct PixelSpectrum(ReadOnlySpan<double> mz, Span<float> intensity)
{
    /// <summary>Finite, above zero and strictly ascending. It may be empty.</summary>
    public ReadOnlySpan<double> Mz { get; } = mz;

    /// <summary>Finite, and possibly zero or negative. The caller may write to it.</summary>
    public Span<float> Intensity { get; } = intensity;
}
