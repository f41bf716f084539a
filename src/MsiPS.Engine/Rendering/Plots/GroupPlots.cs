using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Plots of ion image groups (Zhang 2021). A group has the same colour in each.</summary>
internal static class GroupPlots
{
    /// <param name="analysis">Its other groups are grey.</param>
    /// <param name="groups">Those to colour.</param>
    public static Plot Umap(IonImageClustering analysis, IEnumerable<IonImageGroup> groups) =>
        new(analysis.Source.Name, "umap", "Ion images in UMAP space", () =>
        {
            var coloured = Coloured(groups);
            var chart = new Chart(new("UMAP 1"), new("UMAP 2") { Padding = 0.1 }) { Note = "two of three dimensions" };
            var others = analysis.Groups.Except(coloured).ToList();
            var name = others.TrueForAll(group => group.IsNoise) ? "Noise" : "Other ions";
            chart.Add(Shape.Points, name, Pen.Context, others.SelectMany(Places));
            foreach (var group in coloured)
            {
                var top = TopOfCore([.. Places(group)]);
                chart.Add(Shape.Points, $"Group {group.Name}", PenOf(group), Places(group)).Label([(top.X, top.Y, group.Name)]);
            }

            return chart;
        });

    public static Plot Spectrum(IonImageClustering analysis, IEnumerable<IonImageGroup> groups, Work work) => SpectrumPlots.Coloured(
        analysis.Source, "spectrum-groups", "Mean spectrum by ion group",
        Coloured(groups).Select(group => ($"Group {group.Name}", PenOf(group), group.Ions.AsEnumerable())), work);

    private static List<IonImageGroup> Coloured(IEnumerable<IonImageGroup> groups) =>
        [.. groups.Where(group => !group.IsNoise).Distinct().OrderBy(group => group.Group[0].Cluster)];

    /// <summary>Where a group's name goes. Its topmost member of all may have strayed into another group's cloud.</summary>
    private static (double X, double Y) TopOfCore(List<(double X, double Y)> places)
    {
        places.RemoveAll(place => double.IsNaN(place.X + place.Y));
        double x = Quantiles.Median(places.Select(place => place.X)), y = Quantiles.Median(places.Select(place => place.Y));
        var core = places.OrderBy(place => Math.Abs(place.X - x) + Math.Abs(place.Y - y)).Take(1 + (places.Count * 3 / 4));
        return core.DefaultIfEmpty((X: x, Y: y)).MaxBy(place => place.Y);
    }

    private static Pen PenOf(IonImageGroup group) => Pen.Category(group.Group[0].Cluster - 1);

    private static IEnumerable<(double X, double Y)> Places(IonImageGroup group) =>
        group.Group.Select(member => (member.Umap1 ?? double.NaN, member.Umap2 ?? double.NaN));
}
