using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>
/// Picks the spectra of one polarity, MS level and precursor, since others must not be binned with them.
/// </summary>
internal static class SpectrumChoice
{
    public static (int[] Spectra, Polarity Polarity, Fragmentation? Fragmentation) Choose(
        ImzmlHeader header, int[] spectra, ReadOptions options, Work work)
    {
        var ofLevel = options.MsLevel is { } level ? KeepLevel(header, spectra, level) : spectra;
        var (ofPolarity, polarity) = KeepPolarity(header, ofLevel, options.Polarity);
        var chosen = options.PrecursorMz is { } mz ? Precursors.Keep(header, ofPolarity, mz) : ofPolarity;

        var levels = header.MsLevelNames(chosen);
        if (levels.Count > 1)
        {
            throw new MsiException(
                "MixedMsLevels",
                ErrorKind.InvalidArgument,
                $"'{header.Path}' mixes spectra of MS levels {Prose.List(levels)}, which cannot share a matrix. "
                + "Choose one with -MsLevel.");
        }

        var chosenLevel = header.Spectra[chosen[0]].MsLevel;
        var precursorMz = Precursors.OnlyMz(header, chosen) ?? options.PrecursorMz;
        if (header.HasIonMobility)
        {
            work.Warn(
                "IonMobilitySummed",
                $"'{header.Path}' has an ion mobility array. Intensities are summed over mobility.");
        }

        return (chosen, polarity, chosenLevel > 1 ? new Fragmentation(chosenLevel, precursorMz) : null);
    }

    private static int[] KeepLevel(ImzmlHeader header, int[] spectra, int level)
    {
        var chosen = Array.FindAll(spectra, index => header.Spectra[index].MsLevel == level);
        if (chosen.Length == 0)
        {
            throw new MsiException(
                "MsLevelNotFound",
                ErrorKind.ObjectNotFound,
                Invariant($"'{header.Path}' has no spectra of MS level {level}. ")
                + $"Give -MsLevel one of: {Prose.List(header.MsLevelNames(spectra))}.");
        }

        return chosen;
    }

    /// <summary>The wanted polarity also stands for that of a file which declares none.</summary>
    private static (int[] Spectra, Polarity Polarity) KeepPolarity(ImzmlHeader header, int[] spectra, Polarity wanted)
    {
        var declared = header.DeclaredPolarities(spectra);
        if (declared.Count == 0)
        {
            return (spectra, wanted);
        }

        if (wanted != Polarity.Unknown && !declared.Contains(wanted))
        {
            throw new MsiException(
                "PolarityNotFound",
                ErrorKind.ObjectNotFound,
                $"'{header.Path}' has no spectra of polarity {wanted}, only {declared[0]}. Leave out -Polarity.");
        }

        if (declared.Count == 1)
        {
            return (spectra, declared[0]);
        }

        if (wanted == Polarity.Unknown)
        {
            throw new MsiException(
                "MixedPolarities",
                ErrorKind.InvalidArgument,
                $"'{header.Path}' mixes positive and negative spectra, which cannot share a matrix. "
                + "Choose with -Polarity Positive or -Polarity Negative.");
        }

        return (Array.FindAll(spectra, index => header.Spectra[index].Polarity == wanted), wanted);
    }
}
