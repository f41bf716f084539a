using System.Runtime.Serialization;
using MsiPS.Engine.Batches.Verdicts;

namespace MsiPS.Engine.Batches.Journals;

/// <summary>
/// The latest state of one acquisition. It is only a cache: the next run writes a lost or damaged one again.
/// </summary>
[DataContract]
internal sealed record StatusEntry
{
    [DataMember]
    public int FormatVersion { get; init; } = 1;

    [DataMember]
    public string? Dataset { get; init; }

    [DataMember]
    public string? Source { get; init; }

    [DataMember]
    public string? Status { get; init; }

    [DataMember]
    public double? Seconds { get; init; }

    [DataMember]
    public string? ErrorId { get; init; }

    [DataMember]
    public string? Message { get; init; }

    /// <summary>When its spectra were last written.</summary>
    [DataMember(EmitDefaultValue = false)]
    public string? Acquired { get; init; }

    [DataMember(EmitDefaultValue = false)]
    public Verdict? Verdict { get; init; }

    /// <summary>Whether the result folder is ours, even if its record has gone.</summary>
    [DataMember(EmitDefaultValue = false)]
    public bool HadResult { get; init; }

    /// <summary>The analysis that is under way, unless its run has died.</summary>
    [DataMember(EmitDefaultValue = false)]
    public Attempt? Attempt { get; init; }

    /// <summary>When the attempt began at which a run last died.</summary>
    [DataMember(EmitDefaultValue = false)]
    public string? DiedAt { get; init; }

    /// <summary>Of the task that Slurm has for it.</summary>
    [DataMember(EmitDefaultValue = false)]
    public string? JobId { get; init; }

    [DataMember(EmitDefaultValue = false)]
    public string? JobLog { get; init; }

    public bool OwnsFolder => HadResult || Is(BatchStatus.Succeeded);

    /// <summary>A skipped acquisition counts as succeeded.</summary>
    public static StatusEntry From(BatchResult row) => new()
    {
        Dataset = row.Dataset,
        Source = row.Source,
        Status = (row.Status == BatchStatus.Skipped ? BatchStatus.Succeeded : row.Status).ToString(),
        Seconds = row.Seconds,
        ErrorId = row.ErrorId,
        Message = row.Message,
    };

    public bool Is(BatchStatus status) => Status == status.ToString();

    /// <param name="resultFolder">Where its result belongs.</param>
    public BatchResult ToRow(string resultFolder)
    {
        var row = new BatchResult
        {
            Dataset = Dataset ?? NameIn(Source ?? ""),
            Source = Source ?? "",
            Status = Enum.TryParse<BatchStatus>(Status, out var status) ? status : BatchStatus.NotReady,
            Output = Is(BatchStatus.Succeeded) ? resultFolder : null,
            Quality = Is(BatchStatus.Failed) ? QualityStatus.Fail : null,
            Seconds = Seconds,
            ErrorId = ErrorId,
            Message = Message,
        };
        return Verdict?.AddTo(row) ?? row;
    }

    /// <summary>The data set's name in a path of any system.</summary>
    public static string NameIn(string source) => Path.GetFileNameWithoutExtension(source.Split('/', '\\')[^1]);
}
