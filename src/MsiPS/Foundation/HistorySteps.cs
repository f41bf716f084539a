namespace MsiPS.Commands;

/// <summary>Describes a running cmdlet as a step of history.</summary>
internal static class HistorySteps
{
    /// <summary>These do not change the result, so they stay out, and equal results have equal histories.</summary>
    private static readonly HashSet<string> Unrecorded =
        [.. Cmdlet.CommonParameters, .. Cmdlet.OptionalCommonParameters, "InputObject", "LiteralPath", "ThrottleLimit", "MemoryLimit"];

    /// <param name="command">The cmdlet.</param>
    /// <param name="work">Its warnings and details.</param>
    /// <param name="resolved">Values that stand in for what was typed, such as the full path of the one file that this step read.</param>
    public static HistoryStep Describe(PSCmdlet command, Work work, (string Name, object Value)[] resolved)
    {
        var bound = command.MyInvocation.BoundParameters
            .Where(parameter => !Unrecorded.Contains(parameter.Key) && !resolved.Any(each => each.Name == parameter.Key))
            .OrderBy(parameter => parameter.Key, StringComparer.Ordinal)
            .Select(parameter => (Name: parameter.Key, Value: parameter.Value is SwitchParameter flag ? flag.IsPresent : parameter.Value));
        return new HistoryStep(
            command.MyInvocation.MyCommand.Name,
            resolved.Concat(bound).Select(parameter => new KeyValuePair<string, string>(parameter.Name, PowerShellText.Argument(parameter.Value))),
            work.Details,
            work.Warnings.Select(warning => warning.Text),
            HistoryStep.CurrentVersion);
    }
}
