using MsiPS.Engine.Formats.Imzml.Header;

namespace MsiPS.Engine.Formats.Imzml.Pixels;

/// <summary>Picks the spectra of one polarity and one MS level, since different ones must never be binned together.</summary>
internal static class SpectrumChoice
{
    public static (int[] Spectra, Polarity Polarity) Choose(ImzmlHeader header, int[] spectra, ReadOptions options, Work work)
    {
        if (options.MsLevel is { } level)
        {
            spectra = OfLevel(header, spectra, level);
        }

        (spectra, var polarity) = OfPolarity(header, spectra, options.Polarity);
        var levels = Levels(header, spectra);
        if (levels.Count > 1)
        {
            throw new MsiException(
                "MixedMsLevels",
                ErrorKind.InvalidArgument,
                $"'{header.Path}' mixes spectra of MS levels {Prose.List(levels)}, which cannot share a matrix. Choose one with -MsLevel.");
        }

        if (header.HasIonMobility)
        {
            work.Warn("IonMobilitySummed", $"'{header.Path}' has an ion mobility array. Intensities are summed over mobility.");
        }

        return (spectra, polarity);
    }

    private static int[] OfLevel(ImzmlHeader header, int[] spectra, int level)
    {
        var chosen = Array.FindAll(spectra, index => header.Spectra[index].MsLevel == level);
        return chosen.Length > 0 ? chosen : throw new MsiException(
            "MsLevelNotFound",
            ErrorKind.ObjectNotFound,
            Invariant($"'{header.Path}' has no spectra of MS level {level}. Give -MsLevel one of: {Prose.List(Levels(header, spectra))}."));
    }

    private static (int[], Polarity) OfPolarity(ImzmlHeader header, int[] spectra, Polarity wanted)
    {
        var stated = spectra.Select(index => header.Spectra[index].Polarity).Distinct().Where(each => each != Polarity.Unknown).ToList();
        return (stated.Count, wanted) switch
        {
            (0, _) => (spectra, wanted),
            (1, _) when wanted == Polarity.Unknown || wanted == stated[0] => (spectra, stated[0]),
            (1, _) => throw new MsiException(
                "PolarityNotFound",
                ErrorKind.ObjectNotFound,
                $"'{header.Path}' has no spectra of polarity {wanted}, only {stated[0]}. Leave out -Polarity."),
            (_, Polarity.Unknown) => throw new MsiException(
                "MixedPolarities",
                ErrorKind.InvalidArgument,
                $"'{header.Path}' mixes positive and negative spectra, which cannot share a matrix. "
                + "Choose with -Polarity Positive or -Polarity Negative."),
            _ => (Array.FindAll(spectra, index => header.Spectra[index].Polarity == wanted), wanted),
        };
    }

    public static List<string> Levels(ImzmlHeader header, int[] spectra) =>
        [.. spectra.Select(index => header.Spectra[index].MsLevel).Distinct().OrderBy(level => level).Select(level => Invariant($"{level}"))];
}
