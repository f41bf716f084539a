using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Streams spectra exactly as they are stored: nothing is sorted, summed or left out.</summary>
internal static class StoredSpectra
{
    public static IEnumerable<Spectrum> Read(string path, PositionFilter positions, bool salvage, Work work)
    {
        var header = ImzmlHeader.Read(path, work, salvage);
        using var ibd = IbdFile.Open(header, work);

        var chosen = ibd.WholeSpectra(salvage, work);
        chosen = Keep(header, chosen, spectrum => spectrum.X, positions.X);
        chosen = Keep(header, chosen, spectrum => spectrum.Y, positions.Y);
        chosen = Keep(header, chosen, spectrum => spectrum.Plane, positions.Z);
        if (chosen.Length == 0)
        {
            WarnOfNoSpectrum(header, work);
        }

        var arrays = new ArrayReader(ibd);
        for (var done = 0; done < chosen.Length; done++)
        {
            work.Progress("Reading spectra", done, chosen.Length);
            var stored = header.Spectra[chosen[done]];
            yield return new Spectrum
            {
                Dataset = header.Name,
                X = stored.X,
                Y = stored.Y,
                Z = stored.Z,
                Polarity = stored.Polarity,
                MsLevel = stored.MsLevel,
                SpectrumType = stored.Type,
                Mz = arrays.ReadCopy(stored, stored.Mz),
                Intensity = arrays.ReadCopy(stored, stored.Intensity),
                PrecursorMz = stored.PrecursorMz > 0 ? stored.PrecursorMz : null,
            };
        }
    }

    private static int[] Keep(ImzmlHeader header, int[] spectra, Func<StoredSpectrum, int> coordinate, int[]? wanted)
    {
        if (wanted is null)
        {
            return spectra;
        }

        var wantedSet = wanted.ToHashSet();
        return Array.FindAll(spectra, index => wantedSet.Contains(coordinate(header.Spectra[index])));
    }

    private static void WarnOfNoSpectrum(ImzmlHeader header, Work work)
    {
        var x = RangeOf(header, spectrum => spectrum.X);
        var y = RangeOf(header, spectrum => spectrum.Y);
        var z = RangeOf(header, spectrum => spectrum.Plane);
        work.Warn(
            "NoSpectrumThere",
            $"'{header.Path}' has no spectrum at that position. Its pixels lie within x {x}, y {y} and z {z}, "
            + "but not all of these were measured. Give another position, or leave out -X or -Y.");
    }

    private static string RangeOf(ImzmlHeader header, Func<StoredSpectrum, int> coordinate) =>
        Invariant($"{header.Spectra.Min(coordinate)}..{header.Spectra.Max(coordinate)}");
}
