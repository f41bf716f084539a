using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches;

/// <summary>An imzML file under a batch's folder.</summary>
/// <param name="Source">Its full path.</param>
/// <param name="Key">The name of its result folder.</param>
internal sealed record BatchInput(string Source, string Key)
{
    private const int DeepestFolder = 40;

    public static bool IsImzml(string path) => path.EndsWith(".imzML", StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// A file directly in the folder keeps its name. Any other gets its folders' names too, and a hash of its relative path, so that its key
    /// never depends on which other files there are, and no result folder lies inside another.
    /// </summary>
    public static BatchInput Under(string folder, string source)
    {
        var prefix = WithSeparator(folder);
        if (!source.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) || !IsImzml(source))
        {
            throw new MsiException(
                "AcquisitionOutsideBatch", ErrorKind.InvalidArgument, $"'{source}' is no imzML file under '{folder}'. Name one that is.");
        }

        var relative = Path.ChangeExtension(source.Substring(prefix.Length), null).Replace(Path.DirectorySeparatorChar, '/');
        var safe = FileNames.Safe(relative);
        var isPlain = safe == relative && !BatchFolder.OwnFiles.Contains(safe, StringComparer.OrdinalIgnoreCase);
        return new(source, isPlain ? safe : $"{safe}-{Fingerprint.ShortHash(relative, 8)}");
    }

    public static void CheckFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new MsiException(
                "FolderNotFound",
                ErrorKind.ObjectNotFound,
                $"There is no folder '{folder}'. Give the folder that holds the acquisitions, and check that its drive is connected.");
        }
    }

    /// <summary>The named files, or without names all that are under the folder.</summary>
    public static List<BatchInput> Find(string folder, string[]? names, Work work)
    {
        CheckFolder(folder);
        var sources = names?.Select(name => Path.GetFullPath(Path.Combine(folder, name))).Distinct().ToList() ?? Search(folder, work);
        if (sources.Count == 0)
        {
            work.Warn("NoAcquisitions", $"There is no imzML file under '{folder}'.");
        }

        return sources.ConvertAll(source => Under(folder, source));
    }

    /// <summary>
    /// Every imzML at any depth, in natural order. Results, links to folders and names that begin with a dot are passed over.
    /// </summary>
    private static List<string> Search(string folder, Work work)
    {
        var sources = new List<string>();
        var unreadable = new List<string>();
        void Visit(DirectoryInfo current, int depth)
        {
            work.Progress("Looking for acquisitions", 0, 1);
            FileSystemInfo[] entries;
            try
            {
                entries = current.GetFileSystemInfos();
            }
            catch (Exception cause) when (depth > 0 && cause is IOException or UnauthorizedAccessException)
            {
                unreadable.Add(current.FullName);
                return;
            }

            if (depth > 0 && Array.Exists(entries, entry => entry.Name == ResultRecord.FileName))
            {
                return;
            }

            sources.AddRange(
                entries.OfType<FileInfo>().Where(file => IsImzml(file.Name) && file.Name[0] != '.').Select(file => file.FullName));
            foreach (var inner in entries.OfType<DirectoryInfo>().Where(inner => depth < DeepestFolder && IsOrdinary(inner)))
            {
                Visit(inner, depth + 1);
            }
        }

        Visit(new DirectoryInfo(folder), 0);
        if (unreadable.Count > 0)
        {
            work.Warn(
                "FolderUnreadable",
                $"These folders could not be read, so their acquisitions are left out: {Prose.Quoted(unreadable, 5)}. "
                + "Check their permissions.");
        }

        return [.. sources.OrderBy(source => source, NaturalOrder.Instance)];
    }

    private static bool IsOrdinary(DirectoryInfo folder) =>
        folder.Name is not (['.', ..] or "$RECYCLE.BIN" or "System Volume Information") && !folder.IsLink();

    private static string WithSeparator(string folder) => folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
}
