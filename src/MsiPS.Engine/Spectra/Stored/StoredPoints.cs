namespace MsiPS.Engine.Spectra.Stored;

/// <summary>One stored spectrum's points. They hold until the reader's next read.</summary>
internal readonly ref struct StoredPoints<T>(ReadOnlySpan<double> mz, Span<T> intensity)
{
    public ReadOnlySpan<double> Mz { get; } = mz;

    /// <summary>The caller may write to it.</summary>
    public Span<T> Intensity { get; } = intensity;
}
