namespace MsiPS;

/// <summary>One kind of problem in an acquisition.</summary>
public sealed class AcquisitionProblem
{
    internal AcquisitionProblem()
    {
    }

    /// <summary>The data set's name.</summary>
    public string Dataset { get; internal init; } = "";

    /// <summary>Whether the acquisition can still be trusted.</summary>
    public ProblemSeverity Severity { get; internal init; }

    /// <summary>The stable name of the problem, as errors and warnings give it.</summary>
    public string Id { get; internal init; } = "";

    /// <summary>The cause and the remedy.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The full path of its file or folder.</summary>
    public string Path { get; internal init; } = "";
}
