using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches.Finding;

/// <summary>
/// Finds every acquisition under a folder, and every file that may be a peak table. Results, links to folders and names
/// that begin with a dot are passed over. It opens no file.
/// </summary>
internal sealed class AcquisitionSearch
{
    /// <summary>Deeper than any real archive. It ends a loop of folders that a share does not show as links.</summary>
    private const int DeepestFolder = 40;

    /// <summary>How many unreadable folders the warning names.</summary>
    private const int MostFoldersNamed = 5;

    private readonly Work work;
    private readonly List<IAcquisitionFiles> found = [];
    private readonly List<string> unreadable = [];
    private readonly List<string> foreign = [];

    private AcquisitionSearch(Work work) => this.work = work;

    /// <summary>In the natural order of their paths.</summary>
    public static List<IAcquisitionFiles> Under(string folder, Work work)
    {
        var search = new AcquisitionSearch(work);
        search.Visit(new DirectoryInfo(folder), depth: 0);
        if (search.unreadable.Count > 0)
        {
            work.Warn(
                "FolderUnreadable",
                "These folders could not be read, so their acquisitions are left out: "
                + $"{Prose.Quoted(search.unreadable, MostFoldersNamed)}. Check their permissions.");
        }

        if (search.foreign.Count > 0)
        {
            var others = Prose.Count(search.foreign.Count - 1, "more such run is", "more such runs are");
            var more = search.foreign.Count > 1 ? $" {others} left out too." : "";
            work.Warn("AcquisitionsNotExported", search.foreign[0] + more);
        }

        return [.. search.found.OrderBy(files => files.MainPath, NaturalOrder.Instance)];
    }

    private static bool IsVisible(FileSystemInfo entry) => entry.Name[0] != '.';

    private static bool MayBeForeign(FileSystemInfo entry) =>
        (entry.Extension.ToUpperInvariant(), entry) is (".RAW", _) or (".D", DirectoryInfo);

    private static bool MayHoldAcquisitions(DirectoryInfo folder) =>
        folder.Name is not ("$RECYCLE.BIN" or "System Volume Information") && !folder.IsLink();

    private void Visit(DirectoryInfo folder, int depth)
    {
        work.Progress("Looking for acquisitions", 0, 1);
        var isSubfolder = depth > 0;
        FileSystemInfo[] entries;
        try
        {
            entries = folder.GetFileSystemInfos();
        }
        catch (Exception cause) when (isSubfolder && cause.IsFileFailure())
        {
            unreadable.Add(folder.FullName);
            return;
        }

        var isResult = Array.Exists(entries, entry => entry.Name == ResultRecord.FileName);
        if (isSubfolder && isResult)
        {
            return;
        }

        NoteForeign(entries);
        foreach (var entry in entries.Where(IsVisible))
        {
            if (AcquisitionFormats.Recognize(entry) is { } acquisition)
            {
                found.Add(acquisition);
                AddExportsWithin(entry);
            }
            else if (entry is FileInfo && PeakFile.HasEnding(entry.Name))
            {
                found.Add(new PeakFile(entry.FullName));
            }
            else if (entry is DirectoryInfo inner && depth < DeepestFolder && MayHoldAcquisitions(inner))
            {
                Visit(inner, depth + 1);
            }
        }
    }

    /// <summary>Runs that only their vendor's software reads, in a folder where nothing has been exported.</summary>
    private void NoteForeign(FileSystemInfo[] entries)
    {
        if (!Array.Exists(entries, entry => ImzmlPair.IsMainPath(entry.Name)))
        {
            var runs = entries.Where(MayBeForeign);
            foreign.AddRange(runs.Select(run => ForeignFormats.Describe(run.FullName)).OfType<string>());
        }
    }

    /// <summary>An acquisition that is a folder is not searched, but converters put their imzML at its top.</summary>
    private void AddExportsWithin(FileSystemInfo acquisition)
    {
        try
        {
            var files = (acquisition as DirectoryInfo)?.GetFiles() ?? [];
            found.AddRange(files.Where(IsVisible).Select(AcquisitionFormats.Recognize).OfType<ImzmlPair>());
        }
        catch (Exception cause) when (cause.IsFileFailure())
        {
            // Its own row says why it cannot be read.
        }
    }
}
