namespace MsiPS.Engine.Spectra.Stored;

/// <summary>Streams spectra as they are stored: nothing is sorted, picked or left out.</summary>
internal static class StoredSpectra
{
    public static IEnumerable<Spectrum> Read(SpectrumStore store, PositionFilter positions, Work work)
    {
        var list = store.List;
        var chosen = store.Readable;
        chosen = Keep(list, chosen, spectrum => spectrum.X, positions.X);
        chosen = Keep(list, chosen, spectrum => spectrum.Y, positions.Y);
        chosen = Keep(list, chosen, spectrum => spectrum.Plane, positions.Z);
        if (chosen.Length == 0)
        {
            WarnOfNoSpectrum(list, work);
        }

        var reader = store.NewReader();
        for (var done = 0; done < chosen.Length; done++)
        {
            work.Progress("Reading spectra", done, chosen.Length);
            yield return Copy(list, chosen[done], reader);
        }
    }

    private static Spectrum Copy(SpectrumList list, int index, SpectrumReader reader)
    {
        var facts = list.Spectra[index];
        var points = reader.Read(index);
        return new Spectrum
        {
            Dataset = list.Name,
            X = facts.X,
            Y = facts.Y,
            Z = facts.Z,
            Polarity = facts.Polarity,
            MsLevel = facts.MsLevel,
            SpectrumType = facts.Type,
            Mz = points.Mz.ToArray(),
            Intensity = points.Intensity.ToArray(),
            PrecursorMz = facts.PrecursorMz > 0 ? facts.PrecursorMz : null,
        };
    }

    private static int[] Keep(SpectrumList list, int[] spectra, Func<SpectrumFacts, int> coordinate, int[]? wanted)
    {
        if (wanted is null)
        {
            return spectra;
        }

        var wantedSet = wanted.ToHashSet();
        return Array.FindAll(spectra, index => wantedSet.Contains(coordinate(list.Spectra[index])));
    }

    private static void WarnOfNoSpectrum(SpectrumList list, Work work)
    {
        var x = RangeOf(list, spectrum => spectrum.X);
        var y = RangeOf(list, spectrum => spectrum.Y);
        var z = RangeOf(list, spectrum => spectrum.Plane);
        work.Warn(
            "NoSpectrumThere",
            $"'{list.Path}' has no spectrum at that position. Its pixels lie within x {x}, y {y} and z {z}, "
            + "but not all of these were measured. Give another position, or leave out -X or -Y.");
    }

    private static string RangeOf(SpectrumList list, Func<SpectrumFacts, int> coordinate) =>
        Invariant($"{list.Spectra.Min(coordinate)}..{list.Spectra.Max(coordinate)}");
}
