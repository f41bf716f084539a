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
        string[] spellings = [stem + Extension, stem + Extension.ToUpperInvariant()];
        return places.SelectMany(place => spellings.Select(file => Path.Combine(place, file)))
            .FirstOrDefault(File.Exists);
    }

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
        var path = Path.Combine(folder, name);
        if (File.Exists(path))
        {
            return path;
        }

        // Windows, where the file was written, ignores letter case.
        bool IsNamesake(string file) => Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase);
        return Directory.EnumerateFiles(folder).FirstOrDefault(IsNamesake) ?? path;
    }
}
