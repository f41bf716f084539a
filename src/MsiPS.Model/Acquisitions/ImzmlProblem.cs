namespace MsiPS;

/// <summary>One kind of problem in an imzML file.</summary>
public sealed class ImzmlProblem
{
    internal ImzmlProblem()
    {
    }

    /// <summary>The file's name without its extension.</summary>
    public string Dataset => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>Whether the file can still be trusted.</summary>
    public ProblemSeverity Severity { get; internal init; }

    /// <summary>The stable name of the problem, as errors and warnings give it.</summary>
    public string Id { get; internal init; } = "";

    /// <summary>The cause and the remedy.</summary>
    public string Message { get; internal init; } = "";

    /// <summary>The full path of the imzML file.</summary>
    public string Path { get; internal init; } = "";
}
