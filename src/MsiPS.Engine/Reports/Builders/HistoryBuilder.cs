using MsiPS.Engine.Rendering;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>The commands that made each matrix, as a script that can be run again.</summary>
internal sealed class HistorySection(Chapter chapter, Work work) : Section(chapter, work)
{
    public override string Title => "History";

    /// <summary>One pipeline. Before a merge, each sample's steps are a pipeline of their own.</summary>
    public static string Script(IReadOnlyList<HistoryStep> history)
    {
        var merged = history.TakeWhile(step => step.Details.ContainsKey(Label.Sample)).ToList();
        var samples =
            merged.GroupBy(step => step.Details[Label.Sample]).Select(steps => "    " + string.Join(" |\n        ", steps) + "\n");
        return (merged.Count > 0 ? $"@(\n{string.Concat(samples)}) | " : "") + string.Join(" |\n    ", history.Skip(merged.Count));
    }

    public override void Write()
    {
        if (Chapter.Matrices.Count == 0)
        {
            return;
        }

        var scripts = Chapter.Matrices.Select(matrix => Script(matrix.History)).Where(script => script.Length > 0).Distinct().ToList();
        var steps = Chapter.Matrices.SelectMany(matrix => matrix.History).Distinct().ToList();
        Find(
            $"The data were prepared in {Prose.Count(steps.Count, "step")} with MsiPS "
                + $"{Prose.List(steps.Select(step => step.ModuleVersion).DefaultIfEmpty(HistoryStep.CurrentVersion).Distinct())}.");
        Body.Hint("These commands make the analysed matrices again. Each section above gives the settings of its own method.");
        bool IsContinued(string script) => scripts.Exists(longer => longer.StartsWith(script + " |\n", StringComparison.Ordinal));
        foreach (var script in scripts.Where(script => !IsContinued(script)))
        {
            Body.Raw($"<pre>{Markup.Text(script)}</pre>\n");
        }

        foreach (var step in steps.Where(step => step.Details.Count > 0))
        {
            var details = step.Details.Select(detail => (detail.Key, (string?)detail.Value));
            Body.Folded(step.Command, "what it chose and measured", isOpen: false, () => Body.Facts(details));
        }
    }
}
