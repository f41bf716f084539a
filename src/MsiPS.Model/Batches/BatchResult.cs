namespace MsiPS;

/// <summary>What a batch did with an acquisition.</summary>
public enum BatchStatus
{
    /// <summary>It was analysed, and its result folder is in place.</summary>
    Succeeded,

    /// <summary>Its analysis failed. An earlier result is untouched, and the next run tries again.</summary>
    Failed,

    /// <summary>Its result folder already holds the result for this input and these settings.</summary>
    Skipped,

    /// <summary>It is still being written, or another run has it. The next run tries again.</summary>
    NotReady,

    /// <summary>It was handed to Slurm.</summary>
    Submitted,
}

/// <summary>One acquisition of a batch.</summary>
public sealed record BatchResult
{
    internal BatchResult()
    {
    }

    /// <summary>The name of the acquisition's file or folder, without its extension.</summary>
    [TableColumn(24)]
    public string Dataset { get; internal init; } = "";

    /// <summary>What became of it.</summary>
    [TableColumn(9)]
    public BatchStatus Status { get; internal init; }

    /// <summary>The result folder; null where there is no result for the present input and settings.</summary>
    public string? Output { get; internal init; }

    /// <summary>The acquisition's file or folder.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>How long its analysis took.</summary>
    [TableColumn(7, "F1")]
    public double? Seconds { get; internal init; }

    /// <summary>The id of the error that failed it, or of the reason why it is not ready.</summary>
    public string? ErrorId { get; internal init; }

    /// <summary>The cause and the remedy, in words. For a result that does not pass, its gravest fault.</summary>
    [TableColumn(48)]
    public string? Message { get; internal init; }

    /// <summary>Slurm's name for its task, as squeue and scancel take it.</summary>
    public string? JobId { get; internal init; }

    /// <summary>
    /// How far its result can be trusted, by the quality checks and the analysis's warnings. Fail for one that failed,
    /// and null for one that has not been judged.
    /// </summary>
    [TableColumn(7)]
    public QualityStatus? Quality { get; internal init; }

    /// <summary>The checks that did not pass and the analysis's warnings, the gravest first, with | between.</summary>
    public string? Warnings { get; internal init; }
}
