using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Finding;

/// <summary>Names the result folders.</summary>
internal static class ResultKeys
{
    /// <summary>32 bits, which need only tell apart the few paths that give one safe name.</summary>
    private const int HashDigits = 8;

    /// <summary>
    /// The standard analysis adds up to 75 characters, so this leaves the destination about 100 of the 260 that Windows
    /// allows for a path.
    /// </summary>
    private const int LongestKey = 64;

    /// <summary>
    /// An acquisition directly in the folder keeps its name. Any other gets its folders' names too, and a hash of its
    /// relative path, so that its key never depends on which others there are, and no result lies inside another.
    /// </summary>
    public static string For(IAcquisitionFiles files, string relativePath, BatchFolder destination)
    {
        // A table keeps its ending, since the raw spectra that it was made from often lie beside it.
        var subfolders = relativePath.Substring(0, relativePath.LastIndexOf('/') + 1);
        var relativeName = files is PeakFile ? relativePath : subfolders + files.Name;
        var suffix = "-" + Fingerprint.ShortHash(relativeName, HashDigits);

        var safeName = FileNames.Safe(relativeName);
        var isPlain = safeName == relativeName && !BatchFolder.IsOwnFile(safeName);
        var key = isPlain ? safeName : safeName + suffix;

        // MsiPS 0.1.0 gave longer names, and its results stay where they are.
        var mayStay = key.Length <= LongestKey || destination.HasUsed(key);
        return mayStay ? key : Start(safeName, LongestKey - suffix.Length) + suffix;
    }

    private static string Start(string name, int length)
    {
        var cutsCharacter = char.IsHighSurrogate(name[length - 1]);
        return name.Substring(0, cutsCharacter ? length - 1 : length);
    }
}
