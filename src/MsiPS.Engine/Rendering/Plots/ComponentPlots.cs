using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Plots of principal components.</summary>
internal static class ComponentPlots
{
    public static Plot Variance(IReadOnlyList<PrincipalComponent> components) =>
        new(components[0].Dataset, "variance", "Explained variance", () => BuildVariance(components));

    public static Plot Loadings(PrincipalComponent component)
    {
        var name = Invariant($"PC{component.Component}");
        return new Plot(component.Dataset, $"loadings-{name}", $"Loadings of {name}", () => BuildLoadings(component));
    }

    private static Chart BuildVariance(IReadOnlyList<PrincipalComponent> components)
    {
        var numbers = components.Select(component => Invariant($"{component.Component}"));
        var explained = components.Select((component, i) => ((double)i, 100 * component.ExplainedVariance));
        var cumulative = components.Select((component, i) => ((double)i, 100 * component.CumulativeVariance));
        return new Chart(new ChartAxis("Component") { Names = [.. numbers] }, ChartAxis.FromZero("Variance (%)"))
            .Add(Shape.Bars, "Each component", Pen.Blue, explained)
            .Add(Shape.LineWithPoints, "Cumulative", Pen.Red, cumulative);
    }

    private static Chart BuildLoadings(PrincipalComponent component)
    {
        var chart = SpectrumPlots.Stems(component.Source, component.Mz, component.Loadings, "Loading");
        chart.Note = Invariant($"{100 * component.ExplainedVariance:F1}% of the variance");
        return chart.Rule(atY: 0);
    }
}
