using MsiPS.Engine.Batches.Results;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Reports;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Batches.Journals;

/// <summary>The summary and the index: a row for every acquisition in the journal.</summary>
internal sealed class Overview(BatchFolder batch, Journal journal, Work work)
{
    private const string ReportName = "report.html";

    public List<Item> Gather()
    {
        var items = new List<Item>();
        foreach (var key in journal.Keys())
        {
            if (journal.Latest(key) is { } entry)
            {
                items.Add(Describe(key, entry));
            }
        }

        return [.. items.OrderBy(item => item.Row.Source, NaturalOrder.Instance)];
    }

    public void WriteSummary(List<Item> items)
    {
        using var table = new RowTable();
        foreach (var row in items.Select(item => item.Row))
        {
            table.Add(
            [
                ("Dataset", row.Dataset),
                ("Status", row.Status),
                ("Output", row.Output),
                ("Source", row.Source),
                ("Seconds", row.Seconds),
                ("ErrorId", row.ErrorId),
                ("Message", row.Message),
                ("Quality", row.Quality),
                ("Warnings", row.Warnings),
            ]);
        }

        Replace(batch.SummaryPath, stream => table.Write(stream, work));
    }

    public void WriteIndex(List<Item> items)
    {
        if (File.Exists(batch.IndexPath) && !BatchIndex.IsOurs(batch.IndexPath))
        {
            throw new MsiException(
                "FileExists",
                ErrorKind.ResourceExists,
                $"'{batch.IndexPath}' is no index of a batch, so it is not replaced. Move it away to get one.");
        }

        var name = new DirectoryInfo(batch.Path).Name;
        Replace(batch.IndexPath, stream => BatchIndex.Write(stream, name, items.ConvertAll(ToIndexRow), work));
    }

    private static string Address(params string[] parts) => string.Join("/", parts.Select(Uri.EscapeDataString));

    private Item Describe(string key, StatusEntry entry)
    {
        var folder = batch.ResultOf(key);
        var row = entry.ToRow(folder);
        if (row.Output is null || File.Exists(Path.Combine(folder, ResultRecord.FileName)))
        {
            return new Item(key, entry, row);
        }

        var gone = Readiness.NotReady("ResultGone", $"Its result is no longer in '{folder}'.");
        return new Item(key, entry with { Verdict = null }, row.Because(gone));
    }

    private IndexRow ToIndexRow(Item item)
    {
        var verdict = item.Entry.Verdict;
        var row = new IndexRow(item.Row, Fingerprint.ParseTimestamp(item.Entry.Acquired), verdict?.Warnings ?? [])
        {
            PixelCount = verdict?.PixelCount,
            IonCount = verdict?.IonCount,
            MedianIntensity = verdict?.MedianIntensity,
            MassErrorPpm = verdict?.MassErrorPpm,
        };
        if (item.Row.Output is null)
        {
            return row;
        }

        return row with
        {
            Link = AddressIfThere(item.Key, ReportName) ?? Address(item.Key, ""),
            Thumbnail = AddressIfThere(BatchFolder.ThumbnailOf(item.Key)),
        };
    }

    private string? AddressIfThere(params string[] parts) =>
        File.Exists(Path.Combine([batch.Path, .. parts])) ? Address(parts) : null;

    /// <summary>Written under .msips, so that a kill leaves no temporary file among the results.</summary>
    private void Replace(string path, Action<Stream> write)
    {
        var written = batch.State(Path.GetFileName(path));
        AtomicFile.Write(written, overwrite: true, write);
        Renaming.MoveFile(written, path, overwrite: true);
    }

    internal sealed record Item(string Key, StatusEntry Entry, BatchResult Row);
}
