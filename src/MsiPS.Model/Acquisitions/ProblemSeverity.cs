namespace MsiPS;

/// <summary>How grave a problem in a file is.</summary>
public enum ProblemSeverity
{
    /// <summary>The file reads rightly, after a repair or a choice.</summary>
    Warning,

    /// <summary>The file cannot be read whole, or its numbers may be wrong.</summary>
    Error,
}
