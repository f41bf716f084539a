using MsiPS.Engine.Rendering;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the commands that made a chapter's matrices, and what each chose.</summary>
internal static class HistoryWriter
{
    public static void Write(Html html, HistoryView history)
    {
        var steps = Prose.Count(history.StepCount, "step");
        html.Finding($"The data were prepared in {steps} with MsiPS {Prose.List(history.ModuleVersions)}.");
        html.Hint(
            "These commands make the analysed matrices again. "
            + "Each section above gives the settings of its own method.");
        foreach (var script in history.Scripts)
        {
            html.Raw($"<pre>{Markup.Text(script)}</pre>\n");
        }

        foreach (var step in history.Details)
        {
            using var fold = html.Fold(step.Command, "what it chose and measured", isOpen: false);
            html.Facts([.. step.Values.Select(detail => (detail.Key, detail.Value))]);
        }
    }
}
