using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Plots of ion image groups (Zhang 2021). A group has the same colour in each.</summary>
internal static class GroupPlots
{
    /// <summary>A group's core is this share of its members, those nearest to its middle. The rest may stray.</summary>
    private const double CoreShare = 0.75;

    /// <param name="analysis">Its other groups are grey.</param>
    /// <param name="groups">Those to colour.</param>
    public static Plot Umap(IonImageClustering analysis, IEnumerable<IonImageGroup> groups) =>
        new(analysis.Source.Name, "umap", "Ion images in UMAP space", () => BuildUmap(analysis, groups));

    public static Plot Spectrum(IonImageClustering analysis, IEnumerable<IonImageGroup> groups, Work work)
    {
        var sets = WithoutNoise(groups).Select(group => new ColouredIons(NameOf(group), PenOf(group), group.Ions));
        return SpectrumPlots.Coloured(analysis.Source, "spectrum-groups", "Mean spectrum by ion group", sets, work);
    }

    private static Chart BuildUmap(IonImageClustering analysis, IEnumerable<IonImageGroup> groups)
    {
        var yAxis = new ChartAxis("UMAP 2") { Padding = ChartAxis.PaddingForLabels };
        var chart = new Chart(new ChartAxis("UMAP 1"), yAxis) { Note = "two of three dimensions" };

        var coloured = WithoutNoise(groups);
        var others = analysis.Groups.Except(coloured).ToList();
        var othersName = others.TrueForAll(group => group.IsNoise) ? "Noise" : "Other ions";
        chart.Add(Shape.Points, othersName, Pen.Context, others.SelectMany(PointsOf));

        foreach (var group in coloured)
        {
            var (x, y) = TopOfCore(group);
            chart.Add(Shape.Points, NameOf(group), PenOf(group), PointsOf(group));
            chart.Label(new PointLabel(x, y, group.Name));
        }

        return chart;
    }

    /// <summary>Each once, in the order of their numbers.</summary>
    private static List<IonImageGroup> WithoutNoise(IEnumerable<IonImageGroup> groups) =>
        [.. groups.Where(group => !group.IsNoise).Distinct().OrderBy(NumberOf)];

    /// <summary>Where a group's name goes. Its topmost member of all may lie in another group's cloud.</summary>
    private static (double X, double Y) TopOfCore(IonImageGroup group)
    {
        var points = PointsOf(group).Where(point => !double.IsNaN(point.X + point.Y)).ToList();
        var middle = (
            X: Quantiles.Median(points.Select(point => point.X)),
            Y: Quantiles.Median(points.Select(point => point.Y)));

        var nearestFirst = points.OrderBy(point => Math.Abs(point.X - middle.X) + Math.Abs(point.Y - middle.Y));
        var core = nearestFirst.Take(1 + (int)(CoreShare * points.Count));
        return core.DefaultIfEmpty(middle).MaxBy(point => point.Y);
    }

    private static int NumberOf(IonImageGroup group) => group.Group[0].Cluster;

    private static string NameOf(IonImageGroup group) => $"Group {group.Name}";

    private static Pen PenOf(IonImageGroup group) => Pen.Category(NumberOf(group) - 1);

    private static IEnumerable<(double X, double Y)> PointsOf(IonImageGroup group) =>
        group.Group.Select(member => (member.Umap1 ?? double.NaN, member.Umap2 ?? double.NaN));
}
