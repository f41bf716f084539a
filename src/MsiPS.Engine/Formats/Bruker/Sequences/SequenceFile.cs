using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Formats.Bruker.Sequences;

/// <summary>Finds the .mis file of an acquisition, and the photograph of a .mis file.</summary>
internal static class SequenceFile
{
    private const string Extension = ".mis";

    /// <summary>Its role among an acquisition's files.</summary>
    private const string Role = "mis";

    public static bool HasExtension(string path) => path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);

    /// <summary>The one that is named as an acquisition's folder, beside it or else in it; null for none.</summary>
    public static string? Find(string acquisition)
    {
        var folder = acquisition.TrimEnd(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        var name = Path.GetFileName(folder);
        var stem = name.EndsWith(".d", StringComparison.OrdinalIgnoreCase) ? name[..^2] : name;
        string[] places = [Path.GetDirectoryName(folder) ?? folder, folder];
        return places.Select(place => FileIn(place, stem + Extension)).OfType<string>().FirstOrDefault();
    }

    /// <summary>The folder that a .mis file is named after; null for any other path, or where there is none.</summary>
    public static string? AcquisitionOf(string path) => HasExtension(path)
        ? Array.Find([Path.ChangeExtension(path, ".d"), Path.ChangeExtension(path, null)], Directory.Exists)
        : null;

    /// <summary>The same, for the list of an acquisition's files.</summary>
    public static AcquisitionFile[] Beside(string acquisition) =>
        Find(acquisition) is { } path ? [new AcquisitionFile(Role, path)] : [];

    /// <summary>
    /// Always in the sequence's own folder: a path in the file is that of the instrument's PC, and may name a server.
    /// </summary>
    public static string? PhotographPath(string sequence, string imageFile)
    {
        var name = imageFile[(imageFile.LastIndexOfAny(['\\', '/', ':']) + 1)..];
        if (name.Length == 0 || name.IndexOfAny(Path.GetInvalidFileNameChars()) >= 0)
        {
            return null;
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(sequence))!;
        return FileIn(folder, name) ?? Path.Combine(folder, name);
    }

    /// <summary>In any letter case, as on Windows, where the files were named. Null where there is none.</summary>
    private static string? FileIn(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        bool IsNamesake(string file) => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase);
        try
        {
            return File.Exists(path) ? path : Directory.EnumerateFiles(folder).FirstOrDefault(IsNamesake);
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            // One may be allowed into a folder and not to list it.
            return null;
        }
    }
}
