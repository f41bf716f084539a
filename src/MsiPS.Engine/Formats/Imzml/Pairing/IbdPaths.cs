namespace MsiPS.Engine.Formats.Imzml.Pairing;

/// <summary>Where the ibd of an imzML file lies: in the same folder, under the same name.</summary>
internal static class IbdPaths
{
    public static string Expected(string imzmlPath) => Path.ChangeExtension(imzmlPath, ".ibd");

    /// <summary>
    /// The ibd of exactly the same name, else the only one that differs in letter case; null where there is none.
    /// </summary>
    public static string? Find(string imzmlPath)
    {
        var expected = new FileInfo(Expected(imzmlPath));
        if (expected.Exists)
        {
            return expected.FullName;
        }

        if (expected.Directory is not { Exists: true } folder)
        {
            return null;
        }

        var inAnyCase = folder.EnumerateFiles()
            .Where(file => file.Name.Equals(expected.Name, StringComparison.OrdinalIgnoreCase))
            .ToList();
        return inAnyCase.Count == 1 ? inAnyCase[0].FullName : null;
    }
}
