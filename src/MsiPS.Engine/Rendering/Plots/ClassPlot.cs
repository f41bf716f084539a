using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Where each class of compounds lies: its mean in each region, over that in its strongest region.</summary>
internal static class ClassPlot
{
    /// <summary>In CSS pixels. A database's classes have long names, which would leave no room for the map.</summary>
    private const int WidestName = 130;

    public static Plot Create(string dataset, IReadOnlyList<string> regions, (string Name, double[] Means)[] classes) =>
        new(dataset, "classes", "Each class by region", () => Build(regions, classes));

    private static Chart Build(IReadOnlyList<string> regions, (string Name, double[] Means)[] classes)
    {
        var fromBottom = Enumerable.Reverse(classes).ToList();
        var cells = new List<HeatCell>();
        for (var row = 0; row < fromBottom.Count; row++)
        {
            var means = fromBottom[row].Means;
            var highest = Math.Max(means.Max(), double.Epsilon);
            cells.AddRange(means.Select((mean, region) => new HeatCell(region, row, mean / highest)));
        }

        var xAxis = new ChartAxis(Label.Region) { Names = Fitted(regions) };
        var yAxis = new ChartAxis("Class") { Names = Fitted(fromBottom.Select(each => each.Name)) };
        return new Chart(xAxis, yAxis) { HeatMap = new HeatMap("Mean, over the strongest region's", cells) };
    }

    private static string[] Fitted(IEnumerable<string> names) =>
        [.. names.Select(name => PlotText.Fitted(name, Chart.TextSize, WidestName))];
}
