using MsiPS.Engine.Formats.Imzml.Header;
using MsiPS.Engine.Formats.Imzml.Pairing;
using MsiPS.Engine.Spectra.Stored;

namespace MsiPS.Engine.Formats.Imzml;

/// <summary>Describes a file from its header alone.</summary>
internal static class ImzmlSummaries
{
    public static ImzmlInfo Describe(string path, Work work)
    {
        var header = ImzmlHeader.Read(path, work);
        var info = AcquisitionSummary.Describe(header.ToList(), format: "", work);
        return new ImzmlInfo
        {
            Dataset = info.Dataset,
            Path = info.Path,
            PixelCount = info.PixelCount,
            Width = info.Width,
            Height = info.Height,
            PlaneCount = info.PlaneCount,
            PixelSize = info.PixelSize,
            PixelHeight = info.PixelHeight,
            Polarity = info.Polarity,
            HasBothPolarities = info.HasBothPolarities,
            MsLevels = info.MsLevels,
            SpectrumType = info.SpectrumType,
            IsContinuous = info.IsContinuous,
            HasIonMobility = info.HasIonMobility,
            SpectrumCount = info.SpectrumCount,
            PointCount = info.PointCount,
            Software = info.Software,
            MatrixSolution = info.MatrixSolution,
            Precursors = info.Precursors,
            Uuid = header.Uuid,
            IbdPath = IbdPaths.Find(path),
        };
    }
}
