using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>
/// Reads pixels into buffers that it reuses. A spectrum that needs no repair goes from the file into them with no further copy.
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
        var filled = 0;
        foreach (var index in spectra)
        {
            var spectrum = ibd.Header.Spectra[index];
            arrays.Read(spectrum, spectrum.Intensity, intensity.Slice(filled, spectrum.Mz.Count));
            if (sharedAxis is null)
            {
                arrays.Read(spectrum, spectrum.Mz, mz.Slice(filled, spectrum.Mz.Count));
            }

            filled += spectrum.Mz.Count;
        }

        ZeroNonFinite(intensity);
        if (sharedAxis is null ? CleanAxis.IsClean(mz) : sharedAxis.IsAsStored && spectra.Length == 1)
        {
            return new(sharedAxis is null ? mz : sharedAxis.Mz, intensity);
        }

        // Spectra that are summed, or that have a mobility array, repeat their m/z by nature and have a warning of their own.
        var axis = sharedAxis ?? CleanAxis.FromStored(mz.ToArray(), ibd.Header, work, expectsRepeats: spectra.Length > 1);
        var summed = Buffers.Sized(ref summedBuffer, axis.Mz.Length);
        axis.Sum(intensity, summed);
        ZeroNonFinite(summed);
        return new(axis.Mz, summed);
    }

    private int CountPoints(ReadOnlySpan<int> spectra)
    {
        var count = 0L;
        foreach (var index in spectra)
        {
            count += ibd.Header.Spectra[index].Mz.Count;
        }

        return count <= ImzmlLimits.Points ? (int)count : throw ImzmlLimits.Exceeded(
            ibd.Header.Path, $"the spectra at {ibd.Header.Spectra[spectra[0]].Place} have {Prose.Count(count, "point")}", ImzmlLimits.Points);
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
            value = float.IsFinite(value) ? value : 0;
        }

        if (!hasWarned)
        {
            hasWarned = true;
            work.Warn("IntensityNotFinite", $"'{ibd.Header.Path}' has intensities that are infinite or no number. They count as not detected.");
        }
    }
}
