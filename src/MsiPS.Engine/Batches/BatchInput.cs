using MsiPS.Engine.Spectra;

namespace MsiPS.Engine.Batches;

/// <summary>An acquisition under a batch's folder.</summary>
/// <param name="Files">What it consists of on disk.</param>
/// <param name="Key">The name of its result folder.</param>
/// <param name="RelativePath">Its main path below the batch's folder, with / between the parts.</param>
internal sealed record BatchInput(IAcquisitionFiles Files, string Key, string RelativePath)
{
    /// <summary>Its full main path.</summary>
    public string Source => Files.MainPath;

    public BatchResult Row(BatchStatus status) => new() { Dataset = Files.Name, Source = Source, Status = status };

    /// <summary>The row of one that has no result, for a reason that may pass or for one that will not.</summary>
    public BatchResult Unfinished(MsiException reason) => Row(BatchStatus.Failed).Because(reason);
}

internal static class BatchRows
{
    public static BatchResult Because(this BatchResult row, MsiException reason)
    {
        var isWaiting = Readiness.IsReason(reason);
        return new BatchResult
        {
            Dataset = row.Dataset,
            Source = row.Source,
            Status = isWaiting ? BatchStatus.NotReady : BatchStatus.Failed,
            Quality = isWaiting ? null : QualityStatus.Fail,
            ErrorId = reason.ErrorId,
            Message = reason.Message,
        };
    }
}
