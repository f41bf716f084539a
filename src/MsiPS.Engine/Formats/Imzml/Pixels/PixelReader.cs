using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>
/// Reads pixels into buffers that it reuses. A spectrum that needs no repair goes from the file into them with no
/// further copy.
/// </summary>
internal sealed class PixelReader(IbdFile ibd, PixelGroups pixels, CleanAxis? sharedAxis, Work work) : IPixelReader
{
    private readonly ArrayReader arrays = new(ibd);
    private double[] mzBuffer = [];
    private float[] storedBuffer = [];
    private float[] summedBuffer = [];
    private bool hasWarned;

    public PixelSpectrum Read(int pixel)
    {
        var spectra = pixels.SpectraOf(pixel);
        var count = CountPoints(spectra);
        var intensity = Buffers.Sized(ref storedBuffer, count);
        var mz = Buffers.Sized(ref mzBuffer, sharedAxis is null ? count : 0);
        ReadEndToEnd(spectra, mz, intensity);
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
        var axis = sharedAxis ?? CleanAxis.FromStored(mz.ToArray(), ibd.Header, work, expectsRepeats: isSum);
        var summed = Buffers.Sized(ref summedBuffer, axis.Mz.Length);
        axis.Sum(intensity, summed);
        ZeroNonFinite(summed);
        return new(axis.Mz, summed);
    }

    private int CountPoints(ReadOnlySpan<int> spectra)
    {
        var header = ibd.Header;
        var count = 0L;
        foreach (var index in spectra)
        {
            count += header.Spectra[index].Mz.Count;
        }

        if (count > ImzmlLimits.Points)
        {
            var excess = $"the spectra at {header.Spectra[spectra[0]].Place} have {Prose.Count(count, "point")}";
            throw ImzmlLimits.Exceeded(header.Path, excess, ImzmlLimits.Points);
        }

        return (int)count;
    }

    /// <summary>Reads no m/z where the axis is shared.</summary>
    private void ReadEndToEnd(ReadOnlySpan<int> spectra, Span<double> mz, Span<float> intensity)
    {
        var filled = 0;
        foreach (var index in spectra)
        {
            var spectrum = ibd.Header.Spectra[index];
            var count = spectrum.Mz.Count;
            arrays.Read(spectrum, spectrum.Intensity, intensity.Slice(filled, count));
            if (sharedAxis is null)
            {
                arrays.Read(spectrum, spectrum.Mz, mz.Slice(filled, count));
            }

            filled += count;
        }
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
                $"'{ibd.Header.Path}' has intensities that are infinite or no number. They count as not detected.");
        }
    }
}
