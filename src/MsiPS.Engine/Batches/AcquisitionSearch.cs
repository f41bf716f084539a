using MsiPS.Engine.Formats;
using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches;

/// <summary>
/// Finds every acquisition under a folder. Results, links to folders and names that begin with a dot are passed over.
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

        return [.. search.found.OrderBy(files => files.MainPath, NaturalOrder.Instance)];
    }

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

        foreach (var entry in entries.Where(entry => entry.Name[0] != '.'))
        {
            // An acquisition that is itself a folder is not searched further.
            if (AcquisitionFormats.Recognize(entry) is { } acquisition)
            {
                found.Add(acquisition);
            }
            else if (entry is DirectoryInfo inner && depth < DeepestFolder && MayHoldAcquisitions(inner))
            {
                Visit(inner, depth + 1);
            }
        }
    }
}
