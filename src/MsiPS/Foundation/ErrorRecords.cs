namespace MsiPS.Commands;

/// <summary>Turns failures into error records.</summary>
internal static class ErrorRecords
{
    /// <summary>Null for PowerShell's own signals, such as a stopped pipeline, which must pass.</summary>
    public static ErrorRecord? For(Exception failure, object? target)
    {
        if (failure is RuntimeException or FlowControlException or OperationCanceledException or HaltCommandException)
        {
            return null;
        }

        var explained = failure as MsiException
            ?? SystemFailures.Explain(failure, target is null ? "the input" : $"'{(target as PeakMatrix)?.Name ?? target}'");
        return new ErrorRecord(explained, explained.ErrorId, LanguagePrimitives.ConvertTo<ErrorCategory>(explained.Kind.ToString()), target);
    }
}
