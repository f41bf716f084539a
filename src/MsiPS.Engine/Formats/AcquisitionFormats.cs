using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats;

/// <summary>The one place that knows which formats of raw spectra there are.</summary>
internal static class AcquisitionFormats
{
    /// <summary>What a message calls an acquisition's main path, as in "There is no imzML file".</summary>
    public const string MainPathInWords = "imzML file";

    /// <summary>The acquisition that a path names, whether or not it is there; null for any other path.</summary>
    public static IAcquisitionFiles? Recognize(string path) => ImzmlPair.IsMainPath(path) ? new ImzmlPair(path) : null;

    /// <summary>The acquisition whose main path is this entry of a folder; null for any other entry.</summary>
    public static IAcquisitionFiles? Recognize(FileSystemInfo entry) =>
        entry is FileInfo ? Recognize(entry.FullName) : null;

    /// <summary>Refuses what cannot be read rightly. Repairs become warnings, now and while reading.</summary>
    public static IAcquisition Open(string path, ReadOptions options, Work work) => ImzmlFile.Open(path, options, work);
}
