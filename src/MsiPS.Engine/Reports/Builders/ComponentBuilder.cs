using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Rendering.Plots;
using static MsiPS.Engine.Reports.Page.Cells;

namespace MsiPS.Engine.Reports.Sections;

/// <summary>Principal components, before and after the removal of matrix peaks where both are given.</summary>
internal sealed class ComponentSection(Chapter chapter, Work work) : Section(chapter, work)
{
    private const int MostImages = 10;

    public override string Title => "Principal components";

    public override string[] Commands => ["Get-MsiPrincipalComponent"];

    public override bool Shows(object row) => row is PrincipalComponent;

    public override void Write()
    {
        var sets = Chapter.RowsOf<PrincipalComponent>().GroupBy(component => component.Analysis)
            .Select(set => set.OrderBy(component => component.Component).ToList())
            .OrderBy(set => IsCleaned(set[0].Source)).ThenBy(set => set[0].Source.StepCount)
            .ToList();
        var isComparison = sets.Select(set => IsCleaned(set[0].Source)).Distinct().Count() == 2;
        foreach (var set in sets)
        {
            var matrix = set[0].Source;
            var stage = isComparison ? $"{(IsCleaned(matrix) ? "After" : "Before")} matrix removal"
                : sets.Count > 1 ? Invariant($"In analysis {sets.IndexOf(set) + 1}")
                : null;
            Body.Heading(stage);
            var first = set[0].Analysis[0];
            Find($"{(stage is null ? "" : stage + ", ")}PC1 holds {Percent(first.ExplainedVariance)} of the variance of "
                + $"{Prose.Count(first.Mz.Count, "ion")}, led by m/z {Mz(first.LeadingMz)}."
                + (isComparison && !IsCleaned(matrix) ? MatrixShare(first, sets[^1][0].Source) : ""));
            var steps = matrix.History.Select(step => step.Command).Except(matrix.History.Take(1).Select(step => step.Command)).ToList();
            Body.Hint($"From {Prose.Count(matrix.PixelCount, "pixel")}{(steps.Count > 0 ? $", after {Prose.List(steps)}" : "")}.");
            Body.Gallery(Body.First(set, MostImages, "score images").Select(RowPictures.Scores));
            Body.Plots(ComponentPlots.Variance(set[0].Analysis), ComponentPlots.Loadings(set[0]));
        }
    }

    private static string MatrixShare(PrincipalComponent before, PeakMatrix cleaned)
    {
        var removed = MatrixRemoval.IonsRemoved(before.Source, cleaned).Select(ion => before.Source.Mz[ion]).ToHashSet();
        var share = before.Loadings.Where((_, i) => removed.Contains(before.Mz[i])).Sum(loading => loading * loading);
        return $" The removed peaks make up {Percent(share)} of that component.";
    }
}
