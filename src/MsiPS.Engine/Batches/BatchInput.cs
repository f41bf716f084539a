using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>An acquisition under a batch's folder.</summary>
/// <param name="Files">What it consists of on disk.</param>
/// <param name="Key">The name of its result folder.</param>
internal sealed record BatchInput(IAcquisitionFiles Files, string Key)
{
    /// <summary>32 bits, which need only tell apart the few paths that give one safe name.</summary>
    private const int KeyHashDigits = 8;

    /// <summary>Its full main path.</summary>
    public string Source => Files.MainPath;

    /// <summary>The named acquisitions, or without names all that are under the folder.</summary>
    public static List<BatchInput> Find(string folder, string[]? names, Work work)
    {
        CheckFolder(folder);
        var acquisitions = names is null ? AcquisitionSearch.Under(folder, work) : Named(folder, names);
        if (acquisitions.Count == 0)
        {
            work.Warn("NoAcquisitions", $"There is no {AcquisitionFormats.MainPathInWords} under '{folder}'.");
        }

        return acquisitions.ConvertAll(files => new BatchInput(files, KeyOf(files, folder)));
    }

    public static void CheckFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new MsiException(
                "FolderNotFound",
                ErrorKind.ObjectNotFound,
                $"There is no folder '{folder}'. "
                + "Give the folder that holds the acquisitions, and check that its drive is connected.");
        }
    }

    private static List<IAcquisitionFiles> Named(string folder, string[] names)
    {
        var paths = names.Select(name => Path.GetFullPath(Path.Combine(folder, name))).Distinct();
        return [.. paths.Select(path => AcquisitionFormats.Recognize(path) ?? throw OutsideBatch(path, folder))];
    }

    /// <summary>
    /// An acquisition directly in the folder keeps its name. Any other gets its folders' names too, and a hash of its
    /// relative path, so that its key never depends on which others there are, and no result lies inside another.
    /// </summary>
    private static string KeyOf(IAcquisitionFiles files, string folder)
    {
        var prefix = folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        if (!files.MainPath.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        {
            throw OutsideBatch(files.MainPath, folder);
        }

        var relativePath = files.MainPath.Substring(prefix.Length).Replace(Path.DirectorySeparatorChar, '/');
        var subfolders = relativePath.Substring(0, relativePath.LastIndexOf('/') + 1);
        var relativeName = subfolders + files.Name;

        var safeName = FileNames.Safe(relativeName);
        if (safeName == relativeName && !BatchFolder.IsOwnFile(safeName))
        {
            return safeName;
        }

        return $"{safeName}-{Fingerprint.ShortHash(relativeName, KeyHashDigits)}";
    }

    private static MsiException OutsideBatch(string path, string folder) => new(
        "AcquisitionOutsideBatch",
        ErrorKind.InvalidArgument,
        $"'{path}' is no {AcquisitionFormats.MainPathInWords} under '{folder}'. Name one that is.");
}
