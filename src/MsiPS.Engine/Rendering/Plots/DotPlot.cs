using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>One ion's mean in each replicate, by region: what the test between replicates compares.</summary>
internal static class DotPlot
{
    /// <summary>Regions stand 1 apart. Their dots are spread over this width, so that equal ones stay apart.</summary>
    private const double SpreadOfDots = 0.3;

    private const double MedianHalfWidth = 0.25;

    private const double DotWeight = 1.3;

    /// <param name="row">Of an analysis with replicates. Its test stands under the title.</param>
    public static Plot Create(KeyIon row)
    {
        var mz = Invariant($"{row.Mz:F4}");
        var title = $"{row.Source.IonTitle(row.Ion)} in each {row.Analysis.Replicates!.Name}";
        return new Plot(row.Dataset, $"dot-{mz}", title, () => Build(row));
    }

    private static Chart Build(KeyIon row)
    {
        var label = row.Analysis.Label;
        var xAxis = new ChartAxis(label.Name) { Names = label.Values };
        var chart = new Chart(xAxis, ChartAxis.FromZero("Mean intensity")) { Note = DescribeTest(row) };

        var means = row.Analysis.ReplicateMeans(row.Ion).ToList();
        var regions = means.GroupBy(mean => mean.Region).ToList();
        var dots = regions.SelectMany(Dots).ToDictionary(dot => dot.Mean, dot => (dot.X, dot.Mean.Mean));

        // A replicate that lies in several regions is joined across them.
        foreach (var replicate in means.GroupBy(mean => mean.Replicate).Where(parts => parts.Count() > 1))
        {
            chart.Add(Shape.Line, name: null, Pen.Context, replicate.Select(mean => dots[mean]));
        }

        foreach (var region in regions)
        {
            var median = Quantiles.Median(region.Select(mean => mean.Mean));
            (double, double)[] bar = [(region.Key - MedianHalfWidth, median), (region.Key + MedianHalfWidth, median)];
            chart.Add(Shape.Line, region == regions[0] ? "Median" : null, Pen.Plain, bar);

            var name = Invariant($"{label.Values[region.Key]} (n = {region.Count()})");
            var pen = Pen.Category(region.Key) with { Weight = DotWeight };
            chart.Add(Shape.Points, name, pen, region.Select(mean => dots[mean]));
        }

        return chart;
    }

    private static IEnumerable<(ReplicateMean Mean, double X)> Dots(IGrouping<int, ReplicateMean> region)
    {
        double count = region.Count();
        return region.OrderBy(mean => mean.Replicate)
            .Select((mean, i) => (mean, region.Key + (SpreadOfDots * (((i + 0.5) / count) - 0.5))));
    }

    private static string DescribeTest(KeyIon row) => row.Replicates is { } test
        ? Invariant($"{row.Region} against {row.Rival()}: fold change {test.FoldChange:G3}, q = {test.QValue:G2}")
        : "";
}
