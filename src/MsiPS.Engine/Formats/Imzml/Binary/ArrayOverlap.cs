using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Binary;

/// <summary>Two spectra with arrays that share some bytes of the ibd, but not all. Sharing all is legal.</summary>
internal sealed record ArrayOverlap(StoredSpectrum Earlier, StoredSpectrum Later)
{
    /// <summary>Arrays are numbered through the file: a spectrum's m/z, then its intensities.</summary>
    private const int ArraysInSpectrum = 2;

    /// <summary>The overlap nearest to the start of the ibd, among the chosen spectra; null if there is none.</summary>
    public static ArrayOverlap? FindFirst(List<StoredSpectrum> spectra, int[] chosen)
    {
        var arrays = chosen.SelectMany(ArraysOf).Where(NeedsCheck).ToArray();
        var offsets = Array.ConvertAll(arrays, array => ExtentOf(array).Offset);
        Array.Sort(offsets, arrays);

        for (var i = 1; i < arrays.Length; i++)
        {
            var earlier = ExtentOf(arrays[i - 1]);
            var later = ExtentOf(arrays[i]);
            var isSameArray = later.Offset == earlier.Offset && later.End == earlier.End;
            if (later.Offset < earlier.End && !isSameArray)
            {
                return new(SpectrumOf(arrays[i - 1]), SpectrumOf(arrays[i]));
            }
        }

        return null;

        StoredSpectrum SpectrumOf(int array) => spectra[array / ArraysInSpectrum];

        ArrayExtent ExtentOf(int array) =>
            array % ArraysInSpectrum == 0 ? SpectrumOf(array).Mz : SpectrumOf(array).Intensity;

        // Leaving out repeats keeps a shared m/z axis from being sorted once for every spectrum.
        bool NeedsCheck(int array)
        {
            var extent = ExtentOf(array);
            var isRepeat = array >= ArraysInSpectrum && extent == ExtentOf(array - ArraysInSpectrum);
            return extent.StoredBytes > 0 && !isRepeat;
        }
    }

    private static int[] ArraysOf(int spectrum) => [ArraysInSpectrum * spectrum, (ArraysInSpectrum * spectrum) + 1];
}
