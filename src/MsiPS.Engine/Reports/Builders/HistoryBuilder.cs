using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>The steps that made a chapter's matrices.</summary>
internal sealed class HistoryBuilder(Chapter chapter) : SectionBuilder
{
    public override string Title => "History";

    public override ResultView? Build()
    {
        if (chapter.Matrices.Count == 0)
        {
            return null;
        }

        var histories = chapter.Matrices.ConvertAll(matrix => matrix.History);
        var steps = histories.SelectMany(history => history).Distinct().ToList();
        var versions = steps.Select(step => step.ModuleVersion).DefaultIfEmpty(HistoryStep.CurrentVersion).Distinct();
        var details = steps
            .Where(step => step.Details.Count > 0)
            .Select(step => new StepDetails(step.Command, step.Details));
        return new HistoryView(steps.Count, [.. versions], HistoryScript.ForAll(histories), [.. details]);
    }
}
