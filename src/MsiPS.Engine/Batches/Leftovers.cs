using MsiPS.Engine.Batches.Journals;
using MsiPS.Engine.Batches.Results;

namespace MsiPS.Engine.Batches;

/// <summary>Puts right what earlier runs have left in a destination, also of acquisitions that are gone.</summary>
internal sealed class Leftovers(BatchFolder destination, Journal journal, Outcomes outcomes)
{
    /// <summary>Notes each run that has died, and completes or undoes the replacement that it was making.</summary>
    public void ClearUpAfterDeaths()
    {
        foreach (var key in journal.Keys().Where(key => journal.Latest(key)?.Attempt is not null))
        {
            WithClaim(key, () => outcomes.NoteDeath(key));
        }
    }

    /// <summary>
    /// A result stays in the summary after its acquisition has been archived. A row without one goes, once its
    /// acquisition has been removed or has given way to its export.
    /// </summary>
    /// <param name="folder">The batch's. Other batches may share the destination.</param>
    /// <param name="acquisitions">All that are in that folder.</param>
    public void ReviewOthers(string folder, IReadOnlyList<BatchInput> acquisitions)
    {
        var prefix = folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        var sources = journal.Keys().Select(key => journal.Latest(key)?.Source).ToHashSet();
        var results = Directory.GetDirectories(destination.Path).Select(path => Path.GetFileName(path));
        var keys = journal.Keys().Union(results.Where(HasRecord), StringComparer.OrdinalIgnoreCase);
        foreach (var key in keys.Except(acquisitions.Select(each => each.Key), StringComparer.OrdinalIgnoreCase))
        {
            WithClaim(key, () => Review(key, prefix, sources));
        }
    }

    private bool HasRecord(string key) => File.Exists(Path.Combine(destination.ResultOf(key), ResultRecord.FileName));

    private void Review(string key, string prefix, HashSet<string?> listedSources)
    {
        var entry = journal.Latest(key);
        var record = ResultRecord.TryRead(destination.ResultOf(key));
        if (record?.Source is not { } source)
        {
            if (entry is not null && entry.Source!.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
            {
                journal.Forget(key);
            }

            return;
        }

        // The user's copy of a result is no second acquisition.
        var isUnlisted = entry is null && listedSources.Add(source);
        var lacksVerdict = entry is { Verdict: null } && entry.Is(BatchStatus.Succeeded);
        if (isUnlisted || lacksVerdict)
        {
            var name = StatusEntry.NameIn(source);
            outcomes.Finished(key, new() { Dataset = name, Source = source, Status = BatchStatus.Skipped }, record);
        }
    }

    private void WithClaim(string key, Action action)
    {
        try
        {
            using var claim = Claim.TryTake(destination, key);
            if (claim is not null)
            {
                action();
            }
        }
        catch (Exception cause) when (cause is MsiException || cause.IsFileFailure())
        {
            journal.Log(key, $"Warning: {cause.Message}");
        }
    }
}
