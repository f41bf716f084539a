namespace MsiPS.Engine.Reports.Views;

/// <summary>How a chapter's matrices were made.</summary>
/// <param name="StepCount">A step that several matrices share counts once.</param>
/// <param name="ModuleVersions">Those that ran the steps.</param>
/// <param name="Scripts">Plain text that makes the matrices again.</param>
/// <param name="Details">Of each step that chose or measured anything.</param>
internal sealed record HistoryView(
    int StepCount,
    IReadOnlyList<string> ModuleVersions,
    IReadOnlyList<string> Scripts,
    IReadOnlyList<StepDetails> Details) : ResultView;

internal sealed record StepDetails(string Command, IReadOnlyDictionary<string, string> Values);
