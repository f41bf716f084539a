using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Plots of extended similarity (Ellin 2024).</summary>
internal static class SimilarityPlots
{
    /// <summary>For each analysis and index, a line over Low, Mid and High for each component, or a bar for each region.</summary>
    public static IEnumerable<Plot> Overviews(IEnumerable<ExtendedSimilarity> rows) =>
        from set in rows.GroupBy(row => (row.Analysis, row.Index))
        select new Plot(set.First().Dataset, $"similarity-{set.Key.Index}", "Similarity within each group", () =>
        {
            var lines = set.GroupBy(row => row.Grouping).Select(grouping => Siblings(grouping.First())).ToList();
            return set.First().Component is null ? Bars(lines[0]) : Lines(lines);
        });

    /// <summary>One for each component or label, and index.</summary>
    public static IEnumerable<Plot> Curves(IEnumerable<ExtendedSimilarity> rows) =>
        from set in rows.GroupBy(row => (row.Grouping.Name, row.Grouping, row.Index))
        select new Plot(set.First().Dataset, $"curves-{set.Key.Name}-{set.Key.Index}", $"Similarity curves of {set.Key.Name}", () =>
        {
            var chart = new Chart(new("Coincidence threshold (% of the group)"), Values(set.First()));
            foreach (var row in Siblings(set.First()))
            {
                var curve = row.CoincidenceThreshold.Zip(row.Curve, (at, value) => (100 * at / row.PixelCount, value ?? double.NaN));
                chart.Add(Shape.LineWithPoints, row.Group, PenOf(row) with { Weight = 0.9 }, curve);
            }

            return chart;
        });

    /// <summary>The whole sweep that a setting belongs to.</summary>
    public static Plot EIndex(EIndexSetting setting) =>
        new(setting.Dataset, $"e-index-{setting.Base}-{setting.ComponentWeight}", "E-index", () =>
        {
            List<double> percents = [.. setting.Grid.Select(each => each.Percent).Distinct().OrderBy(value => value)];
            List<double> thresholds = [.. setting.Grid.Select(each => each.IntensityThreshold).Distinct().OrderBy(value => value)];
            (int X, int Y, double Value) Cell(EIndexSetting each) =>
                (percents.BinarySearch(each.Percent), thresholds.BinarySearch(each.IntensityThreshold), each.EIndex ?? double.NaN);

            var cells = setting.Grid.Select(Cell).Where(cell => double.IsFinite(cell.Value)).ToList();
            var gaps = cells.Count < setting.Grid.Count ? "; white is undefined" : "";
            var chart = new Chart(Steps("Group size (% of the pixels)", percents), Steps("Intensity threshold", thresholds))
            {
                Heat = ("E-index", cells),
                Note = $"base {setting.Base}, weight {setting.ComponentWeight}{gaps}",
            };
            var best = setting.Grid.Where(each => each.IsBest).Select(Cell).Select(cell => ((double)cell.X, (double)cell.Y));
            return chart.Add(Shape.Points, "Best", Pen.Red with { Weight = 1.2 }, best);
        });

    public static Plot Medoid(MedoidSpectrum medoid)
    {
        var group = medoid.Component is null ? medoid.Group : $"{medoid.Grouping.Name} {medoid.Group}";
        return new(medoid.Dataset, $"medoid-{group.Replace(' ', '-')}", $"Medoid spectrum of {group}", () =>
        {
            var chart = SpectrumPlots.Stems(medoid.Mz, [.. medoid.Intensity.Select(height => (double)height)], "Intensity");
            chart.Note = medoid.X is null ? "" : Invariant($"{medoid.Sample} x = {medoid.X}, y = {medoid.Y}").Trim();
            return chart;
        });
    }

    private static List<ExtendedSimilarity> Siblings(ExtendedSimilarity row) =>
        [.. row.Analysis.Where(each => each.Grouping == row.Grouping && each.Index == row.Index)];

    /// <summary>The colour that the group has on its map. One that others wholly cover has none there.</summary>
    private static Pen PenOf(ExtendedSimilarity row) =>
        row.Grouping.Membership.Values.ToList().IndexOf(row.Group) is >= 0 and var code ? Pen.Category(code) : Pen.Plain;

    private static ChartAxis Steps(string title, List<double> values) =>
        new(title) { Names = values.ConvertAll(value => Invariant($"{value:0.######}")) };

    private static ChartAxis Values(ExtendedSimilarity row) => ChartAxis.Upright($"{row.Index} index");

    private static Chart Lines(List<List<ExtendedSimilarity>> components)
    {
        var groups = new ChartAxis("Pixels by score") { Names = components[0].ConvertAll(row => row.Group) };
        var chart = new Chart(groups, Values(components[0][0])) { Note = "a V marks real structure" };
        components.ForEach(rows => chart.Add(
            Shape.LineWithPoints, rows[0].Grouping.Name, Pen.Category(rows[0].Component!.Value - 1),
            rows.Select((row, i) => ((double)i, row.Similarity ?? double.NaN))));
        return chart;
    }

    /// <summary>The bars are numbered and the legend names them, since names of any length would not fit under them.</summary>
    private static Chart Bars(List<ExtendedSimilarity> rows)
    {
        var chart = new Chart(Steps("Group", [.. rows.Select((_, i) => i + 1.0)]), Values(rows[0])) { Note = $"by {rows[0].Grouping.Name}" };
        for (var i = 0; i < rows.Count; i++)
        {
            chart.Add(Shape.Bars, Invariant($"{i + 1}: {rows[i].Group}"), PenOf(rows[i]), [(i, rows[i].Similarity ?? double.NaN)]);
        }

        return chart;
    }
}
