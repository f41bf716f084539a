using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Plots of principal components.</summary>
internal static class ComponentPlots
{
    public static Plot Variance(IReadOnlyList<PrincipalComponent> analysis) =>
        new(analysis[0].Dataset, "variance", "Explained variance", () =>
        {
            var components = new ChartAxis("Component") { Names = [.. analysis.Select(each => Invariant($"{each.Component}"))] };
            var cumulative = analysis.Select((each, i) => ((double)i, 100 * each.CumulativeVariance));
            return new Chart(components, ChartAxis.Upright("Variance (%)"))
                .Add(Shape.Bars, "Each component", Pen.Blue, analysis.Select((each, i) => ((double)i, 100 * each.ExplainedVariance)))
                .Add(Shape.LineWithPoints, "Cumulative", Pen.Red, cumulative);
        });

    public static Plot Loadings(PrincipalComponent component) =>
        new(component.Dataset, Invariant($"loadings-PC{component.Component}"), Invariant($"Loadings of PC{component.Component}"), () =>
        {
            var chart = SpectrumPlots.Stems(component.Mz, component.Loadings, "Loading").Rule(atY: 0);
            chart.Note = Invariant($"{100 * component.ExplainedVariance:F1}% of the variance");
            return chart;
        });
}
