namespace MsiPS;

/// <summary>Histories as PowerShell scripts, for people to read and to run again.</summary>
internal static class HistoryScript
{
    private const string Pipe = " |\n";
    private const string Indent = "    ";

    /// <summary>A script for each history, except for one that another history repeats or continues.</summary>
    public static List<string> ForAll(IEnumerable<IReadOnlyList<HistoryStep>> histories)
    {
        var scripts = histories.Where(history => history.Count > 0).Select(For).Distinct().ToList();
        bool IsContinued(string script) =>
            scripts.Exists(longer => longer.StartsWith(script + Pipe, StringComparison.Ordinal));

        return scripts.FindAll(script => !IsContinued(script));
    }

    /// <summary>One pipeline. Before a merge, each sample's steps are a pipeline of their own.</summary>
    public static string For(IReadOnlyList<HistoryStep> history)
    {
        // A merge marks each step that came before it with the name of its sample.
        var beforeMerge = history.TakeWhile(step => step.Details.ContainsKey(Label.Sample)).ToList();
        var pipeline = string.Join(Pipe + Indent, history.Skip(beforeMerge.Count));
        if (beforeMerge.Count == 0)
        {
            return pipeline;
        }

        var samplePipelines = beforeMerge
            .GroupBy(step => step.Details[Label.Sample])
            .Select(steps => Indent + string.Join(Pipe + Indent + Indent, steps) + "\n");
        return $"@(\n{string.Concat(samplePipelines)}) | {pipeline}";
    }
}
