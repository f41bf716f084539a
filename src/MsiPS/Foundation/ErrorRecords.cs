namespace MsiPS.Commands;

/// <summary>Gives every failure a stable id, a category and a remedy.</summary>
internal static class ErrorRecords
{
    /// <summary>Null for PowerShell's own signals, such as a stopped pipeline, which must pass.</summary>
    public static ErrorRecord? For(Exception failure, object? target)
    {
        if (failure is RuntimeException or FlowControlException or OperationCanceledException or HaltCommandException)
        {
            return null;
        }

        var explained = failure as MsiException ?? Explain(failure, target is null ? "the input" : $"'{(target as PeakMatrix)?.Name ?? target}'");
        return new ErrorRecord(explained, explained.ErrorId, LanguagePrimitives.ConvertTo<ErrorCategory>(explained.Kind.ToString()), target);
    }

    private static MsiException Explain(Exception failure, string subject)
    {
        var cause = failure.Message.TrimEnd('.');
        return failure switch
        {
            UnauthorizedAccessException => new(
                "AccessDenied", ErrorKind.PermissionDenied, $"You may not read {subject}: {cause}. Check the file's permissions.", failure),
            IOException => new(
                "ReadFailed", ErrorKind.ReadError, $"Reading {subject} failed: {cause}. Check that its drive is connected and that no program is writing it.", failure),
            OutOfMemoryException => new(
                "OutOfMemory", ErrorKind.ResourceUnavailable, $"Memory ran out for {subject}. Import with a lower -MemoryLimit, or select fewer ions or pixels.", failure),
            _ => new(
                "InternalError", ErrorKind.InvalidOperation, $"MsiPS failed on {subject}: {cause}. This is a fault in MsiPS: please report it, with the output of Get-Error.", failure),
        };
    }
}
