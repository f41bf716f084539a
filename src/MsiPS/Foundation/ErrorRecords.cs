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

        var explained = failure as MsiException ?? SystemFailures.Explain(failure, Describe(target));

        // The engine's kinds of error have the names of PowerShell's categories.
        var category = LanguagePrimitives.ConvertTo<ErrorCategory>(explained.Kind.ToString());
        return new ErrorRecord(explained, explained.ErrorId, category, target);
    }

    private static string Describe(object? target) => target switch
    {
        null => "the input",
        PeakMatrix matrix => $"'{matrix.Name}'",
        _ => $"'{target}'",
    };
}
