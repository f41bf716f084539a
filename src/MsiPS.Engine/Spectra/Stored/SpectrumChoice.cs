namespace MsiPS.Engine.Spectra.Stored;

/// <summary>
/// Picks the spectra of one polarity, MS level and precursor, since others must not be binned with them.
/// </summary>
internal static class SpectrumChoice
{
    public static (int[] Spectra, Polarity Polarity, Fragmentation? Fragmentation) Choose(
        SpectrumList list, int[] spectra, ReadOptions options, Work work)
    {
        var onImage = KeepOnImage(list, spectra, work);
        var ofLevel = options.MsLevel is { } level ? KeepLevel(list, onImage, level) : onImage;
        var (ofPolarity, polarity) = KeepPolarity(list, ofLevel, options.Polarity);
        var chosen = options.PrecursorMz is { } mz ? Precursors.Keep(list, ofPolarity, mz) : ofPolarity;

        var levels = list.MsLevelNames(chosen);
        if (levels.Count > 1)
        {
            throw new MsiException(
                "MixedMsLevels",
                ErrorKind.InvalidArgument,
                $"'{list.Path}' mixes spectra of MS levels {Prose.List(levels)}, which cannot share a matrix. "
                + "Choose one with -MsLevel.");
        }

        var chosenLevel = list.Spectra[chosen[0]].MsLevel;
        var precursorMz = Precursors.OnlyMz(list, chosen, work) ?? options.PrecursorMz;
        if (list.HasIonMobility && options.ScanRange is null)
        {
            work.Warn(
                "IonMobilitySummed",
                $"'{list.Path}' has ion mobility. Intensities are summed over mobility.");
        }

        return (chosen, polarity, chosenLevel > 1 ? new Fragmentation(chosenLevel, precursorMz) : null);
    }

    private static int[] KeepOnImage(SpectrumList list, int[] spectra, Work work)
    {
        var onImage = list.OnImage(spectra);
        if (onImage.Length == 0)
        {
            throw list.NoImage();
        }

        if (onImage.Length < spectra.Length)
        {
            var count = Prose.Count(spectra.Length - onImage.Length, "spectrum", "spectra");
            work.Warn("SpectraOffImage", $"'{list.Path}' has {count} without a position, which the image leaves out.");
        }

        return onImage;
    }

    private static int[] KeepLevel(SpectrumList list, int[] spectra, int level)
    {
        var chosen = Array.FindAll(spectra, index => list.Spectra[index].MsLevel == level);
        if (chosen.Length == 0)
        {
            throw new MsiException(
                "MsLevelNotFound",
                ErrorKind.ObjectNotFound,
                Invariant($"'{list.Path}' has no spectra of MS level {level}. ")
                + $"Give -MsLevel one of: {Prose.List(list.MsLevelNames(spectra))}.");
        }

        return chosen;
    }

    /// <summary>The wanted polarity also stands for that of a file which declares none.</summary>
    private static (int[] Spectra, Polarity Polarity) KeepPolarity(SpectrumList list, int[] spectra, Polarity wanted)
    {
        var declared = list.DeclaredPolarities(spectra);
        if (declared.Count == 0)
        {
            return (spectra, wanted);
        }

        if (wanted != Polarity.Unknown && !declared.Contains(wanted))
        {
            throw new MsiException(
                "PolarityNotFound",
                ErrorKind.ObjectNotFound,
                $"'{list.Path}' has no spectra of polarity {wanted}, only {declared[0]}. Leave out -Polarity.");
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
                $"'{list.Path}' mixes positive and negative spectra, which cannot share a matrix. "
                + "Choose with -Polarity Positive or -Polarity Negative.");
        }

        return (Array.FindAll(spectra, index => list.Spectra[index].Polarity == wanted), wanted);
    }
}
