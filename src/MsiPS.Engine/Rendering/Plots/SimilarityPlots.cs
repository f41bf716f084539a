using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>Plots of extended similarity (Ellin 2024).</summary>
internal static class SimilarityPlots
{
    /// <summary>A curve has many points, so its markers are a little smaller than usual.</summary>
    private const double CurveWeight = 0.9;

    /// <summary>Larger than usual, to stand out from the heat map.</summary>
    private static readonly Pen BestSettingPen = Pen.Red with { Weight = 1.2 };

    /// <summary>
    /// For each analysis and index, a line over Low, Mid and High for each component, or a bar for each region.
    /// </summary>
    public static IEnumerable<Plot> Overviews(IEnumerable<ExtendedSimilarity> rows)
    {
        foreach (var set in rows.GroupBy(row => (row.Analysis, row.Index)))
        {
            var key = $"similarity-{set.Key.Index}";
            yield return new Plot(set.First().Dataset, key, "Similarity within each group", () => BuildOverview(set));
        }
    }

    /// <summary>One for each component or label, and index.</summary>
    public static IEnumerable<Plot> Curves(IEnumerable<ExtendedSimilarity> rows)
    {
        foreach (var row in rows.DistinctBy(row => (row.Grouping, row.Index)))
        {
            var name = row.Grouping.Name;
            var title = $"Similarity curves of {name}";
            yield return new Plot(row.Dataset, $"curves-{name}-{row.Index}", title, () => BuildCurves(row));
        }
    }

    /// <summary>The whole sweep that a setting belongs to.</summary>
    public static Plot EIndex(EIndexSetting setting) =>
        new(setting.Dataset, $"e-index-{setting.Base}-{setting.ComponentWeight}", "E-index", () => BuildSweep(setting));

    public static Plot Medoid(MedoidSpectrum medoid)
    {
        var group = medoid.Component is null ? medoid.Group : $"{medoid.Grouping.Name} {medoid.Group}";
        var key = $"medoid-{group.Replace(' ', '-')}";
        return new Plot(medoid.Dataset, key, $"Medoid spectrum of {group}", () => BuildMedoid(medoid));
    }

    private static Chart BuildOverview(IEnumerable<ExtendedSimilarity> rows)
    {
        var groupings = rows.DistinctBy(row => row.Grouping).Select(RowsOfSameGrouping).ToList();
        return rows.First().Component is null ? BuildBars(groupings[0]) : BuildLines(groupings);
    }

    private static Chart BuildLines(List<List<ExtendedSimilarity>> components)
    {
        var xAxis = new ChartAxis("Pixels by score") { Names = components[0].ConvertAll(row => row.Group) };
        var chart = new Chart(xAxis, SimilarityAxis(components[0][0])) { Note = "noise can form a V too" };
        foreach (var rows in components)
        {
            var pen = Pen.Category(rows[0].Component!.Value - 1);
            var points = rows.Select((row, i) => ((double)i, row.Similarity ?? double.NaN));
            chart.Add(Shape.LineWithPoints, rows[0].Grouping.Name, pen, points);
        }

        return chart;
    }

    /// <summary>The bars are numbered and the legend names them, since long names would not fit under them.</summary>
    private static Chart BuildBars(List<ExtendedSimilarity> rows)
    {
        var xAxis = StepAxis("Group", [.. rows.Select((_, i) => i + 1.0)]);
        var chart = new Chart(xAxis, SimilarityAxis(rows[0])) { Note = $"by {rows[0].Grouping.Name}" };
        for (var i = 0; i < rows.Count; i++)
        {
            var name = Invariant($"{i + 1}: {rows[i].Group}");
            chart.Add(Shape.Bars, name, PenOf(rows[i]), [(i, rows[i].Similarity ?? double.NaN)]);
        }

        return chart;
    }

    private static Chart BuildCurves(ExtendedSimilarity anyRow)
    {
        var chart = new Chart(new ChartAxis("Coincidence threshold (% of the group)"), SimilarityAxis(anyRow));
        foreach (var row in RowsOfSameGrouping(anyRow))
        {
            var percents = row.CoincidenceThreshold.Select(threshold => 100 * threshold / row.PixelCount);
            var curve = percents.Zip(row.Curve, (percent, similarity) => (percent, similarity ?? double.NaN));
            chart.Add(Shape.LineWithPoints, row.Group, PenOf(row) with { Weight = CurveWeight }, curve);
        }

        return chart;
    }

    private static Chart BuildSweep(EIndexSetting anySetting)
    {
        var sweep = anySetting.Grid;
        var percents = SortedDistinct(sweep.Select(setting => setting.Percent));
        var thresholds = SortedDistinct(sweep.Select(setting => setting.IntensityThreshold));
        HeatCell CellOf(EIndexSetting setting) => new(
            X: percents.BinarySearch(setting.Percent),
            Y: thresholds.BinarySearch(setting.IntensityThreshold),
            Value: setting.EIndex ?? double.NaN);

        var cells = sweep.Select(CellOf).Where(cell => double.IsFinite(cell.Value)).ToList();
        var gapNote = cells.Count < sweep.Count ? "; white is undefined" : "";
        var xAxis = StepAxis("Group size (% of the pixels)", percents);
        var chart = new Chart(xAxis, StepAxis("Intensity threshold", thresholds))
        {
            HeatMap = new HeatMap("E-index", cells),
            Note = $"base {anySetting.Base}, weight {anySetting.ComponentWeight}{gapNote}",
        };

        var best = sweep.Where(setting => setting.IsBest).Select(CellOf);
        return chart.Add(Shape.Points, "Best", BestSettingPen, best.Select(cell => ((double)cell.X, (double)cell.Y)));
    }

    private static Chart BuildMedoid(MedoidSpectrum medoid)
    {
        double[] intensities = [.. medoid.Intensity.Select(intensity => (double)intensity)];
        var chart = SpectrumPlots.Stems(medoid.Source, medoid.Mz, intensities, "Intensity");
        if (medoid.X is not null)
        {
            chart.Note = Invariant($"{medoid.Sample} x = {medoid.X}, y = {medoid.Y}").Trim();
        }

        return chart;
    }

    /// <summary>The analysis's rows for all groups of this row's grouping and index, given or not.</summary>
    private static List<ExtendedSimilarity> RowsOfSameGrouping(ExtendedSimilarity row) =>
        [.. row.Analysis.Where(other => other.Grouping == row.Grouping && other.Index == row.Index)];

    /// <summary>The colour that the group has on its map. One that others wholly cover has none there.</summary>
    private static Pen PenOf(ExtendedSimilarity row)
    {
        var code = row.Grouping.Membership.Values.ToList().IndexOf(row.Group);
        return code >= 0 ? Pen.Category(code) : Pen.Plain;
    }

    private static List<double> SortedDistinct(IEnumerable<double> values) =>
        [.. values.Distinct().OrderBy(value => value)];

    /// <summary>An axis with the values at equal steps, however far apart they are.</summary>
    private static ChartAxis StepAxis(string title, List<double> values) =>
        new(title) { Names = values.ConvertAll(value => Invariant($"{value:0.######}")) };

    private static ChartAxis SimilarityAxis(ExtendedSimilarity row) => ChartAxis.FromZero($"{row.Index} index");
}
