using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>Principal components, before and after the removal of matrix peaks where both are given.</summary>
internal sealed class ComponentBuilder(Chapter chapter) : SectionBuilder
{
    /// <summary>Keeps an analysis to about two rows of the gallery.</summary>
    private const int MostScoreImages = 10;

    public override string Title => "Principal components";

    protected override string[] Commands => ["Get-MsiPrincipalComponent"];

    public override bool Shows(object row) => row is PrincipalComponent;

    public override ResultView? Build()
    {
        var analyses = chapter.RowsOf<PrincipalComponent>()
            .GroupBy(component => component.Analysis)
            .Select(rows => rows.OrderBy(component => component.Component).ToList())
            .OrderBy(IsAfterRemoval)
            .ThenBy(rows => rows[0].Source.StepCount)
            .ToList();
        if (analyses.Count == 0)
        {
            return null;
        }

        var hasBothStages = !IsAfterRemoval(analyses[0]) && IsAfterRemoval(analyses[^1]);
        var cleaned = hasBothStages ? analyses[^1][0].Source : null;
        return new ComponentsView(analyses.ConvertAll(rows => BuildAnalysis(rows, cleaned)));
    }

    private static bool IsAfterRemoval(List<PrincipalComponent> rows) => rows[0].Source.Provenance.HadMatrixRemoval;

    /// <param name="rows">Those of one analysis that were piped in, which need not include its first component.</param>
    /// <param name="cleaned">The matrix without its matrix peaks; null unless both stages were analysed.</param>
    private static ComponentAnalysisView BuildAnalysis(List<PrincipalComponent> rows, PeakMatrix? cleaned)
    {
        var matrix = rows[0].Source;
        var firstComponent = rows[0].Analysis[0];
        var stage = IsAfterRemoval(rows) ? RemovalStage.After : RemovalStage.Before;
        var isBeforeCleaned = cleaned is not null && stage == RemovalStage.Before;

        // The first command is the import, which a merge repeats for each sample.
        var laterCommands = matrix.History.Select(step => step.Command).Distinct().Skip(1);
        return new ComponentAnalysisView
        {
            Stage = cleaned is null ? null : stage,
            Size = new(matrix.PixelCount, firstComponent.Mz.Count),
            Steps = [.. laterCommands],
            ExplainedVariance = firstComponent.ExplainedVariance,
            LeadingMz = firstComponent.LeadingMz,
            LeadingName = firstComponent.LeadingCompound,
            RemovedPeakShare = isBeforeCleaned ? RemovedPeakShare(firstComponent, cleaned!) : null,
            ScoreImages = rows.AtMost(MostScoreImages).ConvertAll(row => RowPictures.Scores(row).ToView()),
            Variance = ComponentPlots.Variance(rows[0].Analysis),
            Loadings = ComponentPlots.Loadings(rows[0]),
        };
    }

    /// <summary>A component's loadings have unit length, so their squares are the ions' shares of it.</summary>
    private static double RemovedPeakShare(PrincipalComponent component, PeakMatrix cleaned)
    {
        // The analysis may have used only some of the matrix's ions, so these are told by m/z and not by index.
        var uncleaned = component.Source;
        var removedMz = MatrixRemoval.IonsRemoved(uncleaned, cleaned).Select(ion => uncleaned.Mz[ion]).ToHashSet();
        return component.Loadings
            .Where((_, i) => removedMz.Contains(component.Mz[i]))
            .Sum(loading => loading * loading);
    }
}
