using System.Runtime.CompilerServices;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// Reads pixels into buffers that it reuses. A spectrum that needs no repair goes from the file into them with no
/// further copy.
/// </summary>
internal sealed class PixelReader(SpectrumStore store, PixelGroups pixels, CleanAxis? sharedAxis, Work work)
    : IPixelReader
{
    /// <summary>In one pixel, far above real use. As float64 they are 400 MB.</summary>
    public const int MostPoints = 50_000_000;

    private readonly SpectrumReader reader = store.NewReader();
    private double[] mzBuffer = [];
    private float[] storedBuffer = [];
    private float[] summedBuffer = [];
    private bool hasWarned;

    public PixelSpectrum Read(int pixel)
    {
        var spectra = pixels.SpectraOf(pixel);
        var stored = spectra.Length == 1 ? reader.ReadSingle(spectra[0], sharedAxis is null) : ReadEndToEnd(spectra);
        var mz = stored.Mz;
        var intensity = stored.Intensity;
        ZeroNonFinite(intensity);

        if (sharedAxis is null && CleanAxis.IsClean(mz))
        {
            return new(mz, intensity);
        }

        if (sharedAxis is { IsAsStored: true } && spectra.Length == 1)
        {
            return new(sharedAxis.Mz, intensity);
        }

        // Spectra that are summed repeat their m/z by nature, and have a warning of their own.
        var isSum = spectra.Length > 1;
        var axis = sharedAxis ?? CleanAxis.FromStored(mz.ToArray(), store.List, work, expectsRepeats: isSum);
        var summed = Buffers.Sized(ref summedBuffer, axis.Mz.Length);
        axis.Sum(intensity, summed);
        ZeroNonFinite(summed);
        return new(axis.Mz, summed);
    }

    private int CountPoints(ReadOnlySpan<int> spectra)
    {
        var list = store.List;
        var count = 0L;
        foreach (var index in spectra)
        {
            count += list.Spectra[index].PointCount;
        }

        if (count > MostPoints)
        {
            var excess = $"the spectra at {list.Spectra[spectra[0]].Place} have {Prose.Count(count, "point")}";
            throw store.Exceeded(excess, MostPoints);
        }

        return (int)count;
    }

    /// <summary>Reads no m/z where the axis is shared.</summary>
    private StoredPoints<float> ReadEndToEnd(ReadOnlySpan<int> spectra)
    {
        var needsMz = sharedAxis is null;
        var intensity = Buffers.Sized(ref storedBuffer, CountPoints(spectra));
        var mz = Buffers.Sized(ref mzBuffer, needsMz ? intensity.Length : 0);
        var filled = 0;
        foreach (var index in spectra)
        {
            var points = reader.ReadSingle(index, needsMz);
            points.Intensity.CopyTo(intensity.Slice(filled));
            if (needsMz)
            {
                points.Mz.CopyTo(mz.Slice(filled));
            }

            filled += points.Intensity.Length;
        }

        return new(needsMz ? mz.Slice(0, filled) : [], intensity.Slice(0, filled));
    }

    [MethodImpl(Jit.Optimized)]
    private void ZeroNonFinite(Span<float> values)
    {
        // A sum in doubles cannot overflow, so it is finite exactly if every value is.
        if (double.IsFinite(Sums.Total(values)))
        {
            return;
        }

        foreach (ref var value in values)
        {
            if (!float.IsFinite(value))
            {
                value = 0;
            }
        }

        if (!hasWarned)
        {
            hasWarned = true;
            work.Warn(
                "IntensityNotFinite",
                $"'{store.List.Path}' has intensities that are infinite or no number. They count as not detected.");
        }
    }
}
