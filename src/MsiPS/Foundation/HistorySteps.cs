namespace MsiPS.Commands;

/// <summary>Describes a running cmdlet as a step of history.</summary>
internal static class HistorySteps
{
    /// <summary>These do not change the result, so they stay out, and equal results have equal histories.</summary>
    private static readonly HashSet<string> Unrecorded =
    [
        .. Cmdlet.CommonParameters,
        .. Cmdlet.OptionalCommonParameters,
        "InputObject",
        "LiteralPath",
        "ThrottleLimit",
        "MemoryLimit",
    ];

    /// <param name="command">The cmdlet.</param>
    /// <param name="work">Its warnings and details.</param>
    /// <param name="resolved">
    /// Values that stand in for what was typed, such as the full path of the one file that this step read.
    /// </param>
    public static HistoryStep Describe(PSCmdlet command, Work work, (string Name, object Value)[] resolved)
    {
        bool IsRecordedAsTyped(string name) => !Unrecorded.Contains(name) && !resolved.Any(each => each.Name == name);

        var typedArguments = command.MyInvocation.BoundParameters
            .Where(parameter => IsRecordedAsTyped(parameter.Key))
            .OrderBy(parameter => parameter.Key, StringComparer.Ordinal)
            .Select(parameter => AsText(parameter.Key, parameter.Value));
        var resolvedArguments = resolved.Select(parameter => AsText(parameter.Name, parameter.Value));

        return new HistoryStep(
            command.MyInvocation.MyCommand.Name,
            resolvedArguments.Concat(typedArguments),
            work.Details,
            work.Warnings.Select(warning => warning.Text),
            HistoryStep.CurrentVersion);
    }

    private static KeyValuePair<string, string> AsText(string name, object value)
    {
        var plainValue = value is SwitchParameter flag ? flag.IsPresent : value;
        return new(name, PowerShellText.Argument(plainValue));
    }
}
