using System.Runtime.CompilerServices;

namespace MsiPS.Engine.Import.Picking;

/// <summary>The channels of one spectrum that counted an ion, in buffers that the next spectrum reuses.</summary>
/// <param name="usualCountSize">For a spectrum that is too short to show its own.</param>
/// <param name="areWhole">Whether the counts are whole numbers, without which no spectrum shows its own.</param>
internal sealed class CountedPoints(float usualCountSize, bool areWhole)
{
    private double[] mz = [];
    private float[] counts = [];
    private int length;

    public ReadOnlySpan<double> Mz => mz.AsSpan(0, length);

    /// <summary>In ions.</summary>
    public ReadOnlySpan<float> Counts => counts.AsSpan(0, length);

    /// <summary>As <see cref="IntensityScale.EventSize"/>. It differs between spectra that were normalised.</summary>
    public float CountSize { get; private set; }

    [MethodImpl(Jit.Optimized)]
    public void Load(ReadOnlySpan<double> storedMz, ReadOnlySpan<float> intensity)
    {
        CountSize = areWhole ? OwnCountSize(IntensityScale.Measure(intensity)) : usualCountSize;
        if (mz.Length < storedMz.Length)
        {
            mz = new double[2 * storedMz.Length];
            counts = new float[mz.Length];
        }

        length = 0;
        for (var i = 0; i < storedMz.Length; i++)
        {
            if (intensity[i] > 0)
            {
                mz[length] = storedMz[i];
                counts[length] = intensity[i] / CountSize;
                length++;
            }
        }
    }

    private float OwnCountSize(IntensityScale scale) =>
        scale.EventSize > 0 ? scale.EventSize : Math.Min(usualCountSize, scale.Smallest);
}
