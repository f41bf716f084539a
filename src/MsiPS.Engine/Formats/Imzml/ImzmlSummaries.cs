using MsiPS.Engine.Formats.Imzml.Binary;
using MsiPS.Engine.Formats.Imzml.Header;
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

        // Spectra that share a position may differ in polarity, so what an import would say of them does not belong here.
        var positions = PixelGroups.ByPosition(header, all, new Work(cancellation: work.Cancellation)).Positions;
        var polarities = spectra.Select(spectrum => spectrum.Polarity).Distinct().Where(each => each != Polarity.Unknown).ToList();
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
            MsLevels = string.Join(", ", SpectrumChoice.Levels(header, all)),
            SpectrumType = header.TypeOf(all),
            IsContinuous = header.SharesAxis(all),
            HasIonMobility = header.HasIonMobility,
            SpectrumCount = spectra.Count,
            PointCount = spectra.Sum(spectrum => (long)spectrum.Mz.Count),
            Software = header.Software.Count > 0 ? string.Join("; ", header.Software) : null,
            MatrixSolution = header.MatrixSolution,
            Uuid = header.Uuid,
            IbdPath = IbdFile.Find(path),
        };
    }
}
