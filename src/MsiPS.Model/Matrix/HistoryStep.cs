using System.Collections.ObjectModel;

namespace MsiPS;

/// <summary>
/// One thing that was done to a peak matrix. It holds no clock time, so equal runs have equal histories.
/// </summary>
public sealed class HistoryStep
{
    internal HistoryStep(
        string command,
        IEnumerable<KeyValuePair<string, string>> parameters,
        IEnumerable<KeyValuePair<string, string>> details,
        IEnumerable<string> warnings,
        string moduleVersion)
    {
        Command = command;
        Parameters = Freeze(parameters);
        Details = Freeze(details);
        Warnings = Array.AsReadOnly(warnings.ToArray());
        ModuleVersion = moduleVersion;
    }

    /// <summary>The cmdlet's name.</summary>
    public string Command { get; }

    /// <summary>The parameters that were given, each as PowerShell source text.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; }

    /// <summary>What the step chose or measured, such as an estimated tolerance.</summary>
    public IReadOnlyDictionary<string, string> Details { get; }

    /// <summary>The warnings that the step gave.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The version of MsiPS that ran the step.</summary>
    public string ModuleVersion { get; }

    internal static string CurrentVersion { get; } = typeof(HistoryStep).Assembly.GetName().Version!.ToString(3);

    /// <summary>The command line that repeats the step.</summary>
    public override string ToString() => Command + string.Concat(Parameters.Select(parameter => parameter.Value switch
    {
        "$true" => $" -{parameter.Key}",
        "$false" => $" -{parameter.Key}:$false",
        _ => $" -{parameter.Key} {parameter.Value}",
    }));

    private static ReadOnlyDictionary<string, string> Freeze(IEnumerable<KeyValuePair<string, string>> pairs) =>
        new(pairs.ToDictionary(pair => pair.Key, pair => pair.Value, StringComparer.OrdinalIgnoreCase));
}
