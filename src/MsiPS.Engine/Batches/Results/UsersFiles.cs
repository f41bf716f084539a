using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Results;

/// <summary>Keeps what the user has put into a result folder, or edited there, when the result is replaced.</summary>
internal static class UsersFiles
{
    /// <summary>Renames each new file or folder whose name one of the user's own has taken.</summary>
    /// <returns>The names that were taken.</returns>
    public static List<string> MakeRoom(string staged, string result, ResultRecord? record)
    {
        var old = new ResultFiles(result, record ?? new ResultRecord());
        return old.IsListed ? MakeRoom(old, new DirectoryInfo(staged), "", result) : [];
    }

    /// <summary>
    /// Moves all that is not just as the batch wrote it from an old result to the same place in the new one. After a
    /// kill it goes on where it stopped.
    /// </summary>
    public static void MoveBack(string old, string result)
    {
        var record = JsonFile.Read<ResultRecord>(Path.Combine(old, ResultRecord.FileName));
        MoveBack(new ResultFiles(old, record ?? new ResultRecord()), new DirectoryInfo(old), "", result);
    }

    private static List<string> MakeRoom(ResultFiles old, DirectoryInfo staged, string prefix, string result)
    {
        var taken = new List<string>();
        foreach (var written in staged.GetFileSystemInfos())
        {
            var path = Path.Combine(result, written.Name);
            FileSystemInfo there = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
            var name = prefix + written.Name;
            if (!there.Exists || old.WasWritten(new ResultEntry(name, there)))
            {
                continue;
            }

            if (ResultFiles.IsRealFolder(written) && ResultFiles.IsRealFolder(there))
            {
                taken.AddRange(MakeRoom(old, (DirectoryInfo)written, name + "/", path));
            }
            else
            {
                Move(written, FreeName(written.FullName, "msips"));
                taken.Add(name);
            }
        }

        return taken;
    }

    private static void MoveBack(ResultFiles files, DirectoryInfo from, string prefix, string to)
    {
        // The user's own go first, since telling whether a large file was edited takes a while.
        var entries = from.GetFileSystemInfos().Select(info => new ResultEntry(prefix + info.Name, info));
        foreach (var entry in entries.OrderBy(files.WasWritten))
        {
            var target = Path.Combine(to, entry.Info.Name);
            if (!ResultFiles.IsRealFolder(entry.Info))
            {
                if (!files.IsOurs(entry))
                {
                    Put(entry.Info, target);
                }

                continue;
            }

            var inner = (DirectoryInfo)entry.Info;
            if (Directory.Exists(target) || ResultFiles.Walk(inner, entry.Name + "/").Any(files.WasWritten))
            {
                MoveBack(files, inner, entry.Name + "/", File.Exists(target) ? FreeName(target, "kept") : target);
            }
            else
            {
                Put(inner, target);
            }
        }
    }

    /// <summary>An edited file must not pass for the new result's, so it goes beside that.</summary>
    private static void Put(FileSystemInfo entry, string target)
    {
        var isCopy = entry is FileInfo
            && File.Exists(target)
            && ResultFiles.HashOf(entry) == ResultFiles.HashOf(new FileInfo(target));
        if (isCopy)
        {
            // Left in the old result, it would come back once the new one differs.
            entry.Attributes &= ~FileAttributes.ReadOnly;
            entry.Delete();
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        Move(entry, IsTaken(target) ? FreeName(target, "kept") : target);
    }

    private static void Move(FileSystemInfo entry, string target)
    {
        if (entry is DirectoryInfo)
        {
            Renaming.MoveFolder(entry.FullName, target);
        }
        else
        {
            Renaming.MoveFile(entry.FullName, target, overwrite: false);
        }
    }

    private static bool IsTaken(string path) => File.Exists(path) || Directory.Exists(path);

    /// <summary>With the tag "kept", a.csv gives a.kept.csv, then a.kept-2.csv.</summary>
    private static string FreeName(string path, string tag)
    {
        var extension = Path.GetExtension(path);
        var stem = $"{path.Substring(0, path.Length - extension.Length)}.{tag}";
        var name = stem + extension;
        for (var number = 2; IsTaken(name); number++)
        {
            name = Invariant($"{stem}-{number}{extension}");
        }

        return name;
    }
}
