using System.Text.RegularExpressions;

namespace MsiPS.Engine.Batches.Results;

/// <summary>Tells the files that a batch wrote into a result folder from those that the user put there.</summary>
/// <param name="folder">The result, wherever it lies now.</param>
/// <param name="record">
/// Its record. One of MsiPS 0.1.0 lists no files, so those count as written whose times lie within the analysis.
/// </param>
internal sealed class ResultFiles(string folder, ResultRecord record)
{
    /// <summary>64 bits tell an edited file from the one that was written.</summary>
    private const int HashDigits = 16;

    /// <summary>Stands in for the hash of a link to a folder, which is never followed.</summary>
    private const string LinkMark = "link";

    /// <summary>The coarsest times that a file system keeps, those of FAT.</summary>
    private const double TimeSlackSeconds = 2;

    /// <summary>What a Windows domain tolerates. A record that is later still has lost its time in a copy.</summary>
    private static readonly TimeSpan ClockSkew = TimeSpan.FromMinutes(5);

    /// <summary>What the standard analysis of MsiPS 0.1.0 always wrote.</summary>
    private static readonly string[] AlwaysWritten = ["report.html", "peaks.npz", "ions.csv", "regions.csv"];

    /// <summary>What else it could write.</summary>
    private static readonly Regex SometimesWritten = new(
        @"^((matrix-clusters|matrix-peaks|key-ions|markers|similarity|ion-groups)\.csv"
        + @"|(overview|matrix|key-ions|ion-groups)/[^/]+_[^/]+\.png)\z");

    /// <summary>Whether it is known by name which files are not ours.</summary>
    public bool IsListed => record.Files is not null;

    private bool IsOfStandardAnalysis => record is { Finished: not null, Script: null };

    /// <summary>The hash of each file under a folder, by its relative path.</summary>
    public static Dictionary<string, string> List(string folder) => Walk(new DirectoryInfo(folder), "")
        .OrderBy(entry => entry.Name, StringComparer.Ordinal)
        .ToDictionary(entry => entry.Name, entry => HashOf(entry.Info));

    public static bool IsRealFolder(FileSystemInfo entry) => entry is DirectoryInfo inner && !inner.IsLink();

    public static string HashOf(FileSystemInfo entry) =>
        entry is FileInfo ? Fingerprint.HashOfFile(entry.FullName).Substring(0, HashDigits) : LinkMark;

    /// <summary>The files and links under a folder, at any depth.</summary>
    /// <param name="folder">Where to start.</param>
    /// <param name="prefix">Goes before each name: empty, or a relative path that ends in a slash.</param>
    public static IEnumerable<ResultEntry> Walk(DirectoryInfo folder, string prefix) =>
        folder.GetFileSystemInfos().SelectMany(entry => IsRealFolder(entry)
            ? Walk((DirectoryInfo)entry, $"{prefix}{entry.Name}/")
            : [new ResultEntry(prefix + entry.Name, entry)]);

    /// <summary>The name of a file that was written and is gone or has been emptied; else null.</summary>
    public string? FindGone()
    {
        if (record.Files is null && !IsOfStandardAnalysis)
        {
            return Directory.EnumerateFileSystemEntries(folder).Skip(1).Any() ? null : "*";
        }

        // A listing asks a file server once for each folder, and works where a file's path is too long for Windows.
        var written = record.Files?.Keys.ToArray() ?? AlwaysWritten;
        foreach (var siblings in written.GroupBy(name => name.Substring(0, name.LastIndexOf('/') + 1)))
        {
            var parent = new DirectoryInfo(Path.Combine(folder, siblings.Key));
            var present = parent.Exists ? parent.GetFileSystemInfos() : [];
            var intact = present.Select(info => new ResultEntry(siblings.Key + info.Name, info)).Where(HasContent);
            if (siblings.Except(intact.Select(entry => entry.Name)).FirstOrDefault() is { } gone)
            {
                return gone;
            }
        }

        return null;
    }

    /// <summary>Whether the batch wrote a file of this name, edited since or not. It reads no file.</summary>
    public bool WasWritten(ResultEntry entry) =>
        entry.Name == ResultRecord.FileName || (record.Files?.ContainsKey(entry.Name) ?? DatesFromAnalysis(entry));

    /// <summary>Whether the file is just as the batch wrote it, so that nothing of the user's goes with it.</summary>
    public bool IsOurs(ResultEntry entry)
    {
        var hash = record.Files?.GetValueOrDefault(entry.Name);
        return WasWritten(entry) && (hash is null || hash == HashOf(entry.Info));
    }

    private bool HasContent(ResultEntry entry)
    {
        var hash = record.Files?.GetValueOrDefault(entry.Name);
        if (entry.Info is not FileInfo file)
        {
            return hash == LinkMark;
        }

        // Windows gives a link the length 0.
        var isLink = file.Attributes.HasFlag(FileAttributes.ReparsePoint);
        return isLink || file.Length > 0 || hash == Fingerprint.ShortHash("", HashDigits);
    }

    private bool DatesFromAnalysis(ResultEntry entry)
    {
        var hasOurName = !IsOfStandardAnalysis
            || AlwaysWritten.Contains(entry.Name)
            || SometimesWritten.IsMatch(entry.Name);
        if (!hasOurName || Fingerprint.ParseTimestamp(record.Finished) is not { } finished)
        {
            return false;
        }

        // The record was written last. Its file's time is by the file server's clock, as the others' are.
        var recorded = File.GetLastWriteTimeUtc(Path.Combine(folder, ResultRecord.FileName));
        var wasCopied = recorded - finished > ClockSkew;
        var secondsBefore = (recorded - entry.Info.LastWriteTimeUtc).TotalSeconds;
        return !wasCopied && secondsBefore >= 0 && secondsBefore <= record.Seconds + TimeSlackSeconds;
    }
}

/// <summary>A file, folder or link in a result.</summary>
/// <param name="Name">Its path below the result folder, with / between the parts.</param>
/// <param name="Info">Where it is now.</param>
internal sealed record ResultEntry(string Name, FileSystemInfo Info);
