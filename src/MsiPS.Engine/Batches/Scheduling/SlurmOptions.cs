namespace MsiPS.Engine.Batches.Scheduling;

/// <summary>What each task of a job array asks for. Null leaves a choice to the cluster.</summary>
internal sealed record SlurmOptions
{
    /// <summary>The M of sbatch's --mem.</summary>
    private const double BytesPerMebibyte = 1 << 20;

    public string? Partition { get; init; }

    public string? Account { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public long? MemoryBytes { get; init; }

    public int? CpuCount { get; init; }

    /// <summary>It goes into the array's range, and so is not among <see cref="SbatchArguments"/>.</summary>
    public int? MostTasksAtOnce { get; init; }

    /// <summary>The user's own options for sbatch.</summary>
    public string[] OtherArguments { get; init; } = [];

    public List<string> SbatchArguments()
    {
        var arguments = new List<string>();
        if (Partition is not null)
        {
            arguments.Add($"--partition={Partition}");
        }

        if (Account is not null)
        {
            arguments.Add($"--account={Account}");
        }

        if (TimeLimit is { } limit)
        {
            arguments.Add(Invariant($"--time={Math.Ceiling(limit.TotalMinutes)}"));
        }

        if (MemoryBytes is { } bytes)
        {
            arguments.Add(Invariant($"--mem={Math.Ceiling(bytes / BytesPerMebibyte)}M"));
        }

        if (CpuCount is not null)
        {
            arguments.Add(Invariant($"--cpus-per-task={CpuCount}"));
        }

        arguments.AddRange(OtherArguments);
        return arguments;
    }
}
