using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Streams spectra exactly as they are stored: nothing is sorted, summed or left out.</summary>
internal static class StoredSpectra
{
    /// <summary>A list that is null lets any position pass. A file with no z has z = 1.</summary>
    public static IEnumerable<Spectrum> Read(string path, (int[]? X, int[]? Y, int[]? Z) positions, bool salvage, Work work)
    {
        var header = ImzmlHeader.Read(path, work, salvage);
        using var ibd = IbdFile.Open(header, work);
        var (xs, ys, zs) = (positions.X?.ToHashSet(), positions.Y?.ToHashSet(), positions.Z?.ToHashSet());
        var chosen = Array.FindAll(ibd.WholeSpectra(salvage, work), index => header.Spectra[index] is var each
            && (xs?.Contains(each.X) ?? true) && (ys?.Contains(each.Y) ?? true) && (zs?.Contains(each.Z ?? 1) ?? true));
        if (chosen.Length == 0)
        {
            string Range(Func<StoredSpectrum, int> axis) => Invariant($"{header.Spectra.Min(axis)}..{header.Spectra.Max(axis)}");
            work.Warn(
                "NoSpectrumThere",
                $"'{path}' has no spectrum at that position. Its pixels lie within x {Range(each => each.X)}, y {Range(each => each.Y)} "
                + $"and z {Range(each => each.Z ?? 1)}, but not all of these were measured. Give another position, or leave out -X or -Y.");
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
            };
        }
    }
}
