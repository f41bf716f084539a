using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Formats.Imzml.Pixels;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Describes a file from its header alone.</summary>
internal static class ImzmlSummaries
{
    public static ImzmlInfo Describe(string path, Work work)
    {
        var header = ImzmlHeader.Read(path, work);
        var spectra = header.Spectra;
        int[] all = [.. Enumerable.Range(0, spectra.Count)];

        // The warning that spectra at one position are summed is dropped: an import may yet part them by polarity.
        var silent = new Work(cancellation: work.Cancellation);
        var positions = PixelGroups.ByPosition(header, all, silent).Positions;
        var polarities = header.DeclaredPolarities(all);

        return new ImzmlInfo
        {
            Dataset = header.Name,
            Path = path,
            PixelCount = positions.Count,
            Width = positions.Width,
            Height = positions.Height,
            PlaneCount = positions.Z?.Distinct().Count() ?? 1,
            PixelSize = header.PixelSize,
            PixelHeight = header.PixelHeight ?? header.PixelSize,
            Polarity = polarities.Count == 1 ? polarities[0] : Polarity.Unknown,
            HasBothPolarities = polarities.Count > 1,
            MsLevels = string.Join(", ", header.MsLevelNames(all)),
            SpectrumType = header.DeclaredType(all),
            IsContinuous = header.SharesAxis(all),
            HasIonMobility = header.HasIonMobility,
            SpectrumCount = spectra.Count,
            PointCount = spectra.Sum(spectrum => (long)spectrum.Mz.Count),
            Software = header.Software.Count > 0 ? string.Join("; ", header.Software) : null,
            MatrixSolution = header.MatrixSolution,
            Uuid = header.Uuid,
            IbdPath = IbdPaths.Find(path),
            Precursors = string.Join(", ", Precursors.Group(header, all).Select(precursor => precursor.Name)),
        };
    }
}
