namespace MsiPS;

/// <summary>A failure that the user can act on. Its message names the file, the cause and the remedy.</summary>
public sealed class MsiException : Exception
{
    internal MsiException(string errorId, ErrorKind kind, string message, Exception? cause = null)
        : base(message, cause)
    {
        ErrorId = errorId;
        Kind = kind;
    }

    /// <summary>The stable name of the failure: the first part of the error record's FullyQualifiedErrorId.</summary>
    public string ErrorId { get; }

    internal ErrorKind Kind { get; }
}

/// <summary>PowerShell's error categories, by the same names, for code that does not reference PowerShell.</summary>
internal enum ErrorKind
{
    InvalidArgument,
    InvalidData,
    InvalidOperation,
    LimitsExceeded,
    NotImplemented,
    NotInstalled,
    ObjectNotFound,
    PermissionDenied,
    ReadError,
    ResourceBusy,
    ResourceExists,
    ResourceUnavailable,
    WriteError,
}
