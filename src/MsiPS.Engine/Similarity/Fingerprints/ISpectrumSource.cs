namespace MsiPS.Engine.Similarity.Fingerprints;

/// <summary>
/// Takes one pixel's intensity in every bin. Several threads call it at once, and the span is valid only during the
/// call.
/// </summary>
internal delegate void SpectrumVisitor(int pixel, ReadOnlySpan<float> intensities);

/// <summary>The spectra of a matrix's pixels, all on one axis.</summary>
internal interface ISpectrumSource : IDisposable
{
    /// <summary>Each bin's m/z.</summary>
    double[] Mz { get; }

    /// <summary>Visits each of the ascending pixels once, in any order.</summary>
    void Read(int[] pixels, Work work, SpectrumVisitor visit);

    /// <summary>The bins that stand for an ion of the matrix.</summary>
    (int First, int Count) BinsOf(int ion);
}
