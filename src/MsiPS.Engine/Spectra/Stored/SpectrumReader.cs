using System.Runtime.CompilerServices;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Spectra.Stored;

/// <summary>Reads the spectra of a store, in any order, into buffers that it reuses.</summary>
internal abstract class SpectrumReader
{
    private float[] narrowed = [];

    /// <summary>The points as they are stored: they need not be sorted or finite.</summary>
    /// <param name="spectrum">An index into the store's list.</param>
    public abstract StoredPoints<double> Read(int spectrum);

    /// <summary>The same, with the intensities in the precision of a matrix.</summary>
    /// <param name="spectrum">An index into the store's list.</param>
    /// <param name="needsMz">False where the caller has the shared axis, so that the m/z may be left empty.</param>
    [MethodImpl(Jit.Optimized)]
    public virtual StoredPoints<float> ReadSingle(int spectrum, bool needsMz)
    {
        var points = Read(spectrum);
        var intensity = Buffers.Sized(ref narrowed, points.Intensity.Length);
        for (var i = 0; i < intensity.Length; i++)
        {
            intensity[i] = (float)points.Intensity[i];
        }

        return new(points.Mz, intensity);
    }
}
