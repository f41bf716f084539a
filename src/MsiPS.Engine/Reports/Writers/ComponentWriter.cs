using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers.Page;
using static MsiPS.Engine.Reports.Writers.Page.Cells;

namespace MsiPS.Engine.Reports.Writers;

/// <summary>Writes the principal component analyses.</summary>
internal static class ComponentWriter
{
    public static void Write(Html html, ComponentsView view)
    {
        for (var i = 0; i < view.Analyses.Count; i++)
        {
            var analysis = view.Analyses[i];
            if (HeadingOf(view, i) is { } heading)
            {
                html.Heading(heading);
                html.Finding($"{heading}, {Summarize(analysis)}");
            }
            else
            {
                html.Finding(Summarize(analysis));
            }

            var steps = analysis.Steps.Count > 0 ? $", after {Prose.List(analysis.Steps)}" : "";
            html.Hint($"From {Prose.Count(analysis.Size.PixelCount, "pixel")}{steps}.");
            html.NoteOmissions(analysis.ScoreImages, "score images");
            html.Gallery(analysis.ScoreImages.Shown);
            html.Plots(analysis.Variance, analysis.Loadings);
        }
    }

    /// <summary>A lone analysis needs none.</summary>
    private static string? HeadingOf(ComponentsView view, int index) => view.Analyses[index].Stage switch
    {
        RemovalStage.Before => "Before matrix removal",
        RemovalStage.After => "After matrix removal",
        _ when view.Analyses.Count > 1 => Invariant($"In analysis {index + 1}"),
        _ => null,
    };

    private static string Summarize(ComponentAnalysisView analysis)
    {
        var firstComponent = $"PC1 holds {Percent(analysis.ExplainedVariance)} of the variance of "
            + $"{Prose.Count(analysis.Size.IonCount, "ion")}, "
            + $"led by {IonPhrase(analysis.LeadingMz, analysis.LeadingName)}.";
        if (analysis.RemovedPeakShare is not { } share)
        {
            return firstComponent;
        }

        return $"{firstComponent} The removed peaks make up {Percent(share)} of that component.";
    }
}
