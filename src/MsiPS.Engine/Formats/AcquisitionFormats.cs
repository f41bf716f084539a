using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats;

/// <summary>The one place that knows which formats of raw spectra there are.</summary>
internal static class AcquisitionFormats
{
    /// <summary>Refuses what cannot be read rightly. Repairs become warnings, now and while reading.</summary>
    public static IAcquisition Open(string path, ReadOptions options, Work work) => ImzmlFile.Open(path, options, work);
}
