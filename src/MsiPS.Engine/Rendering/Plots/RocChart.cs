using MsiPS.Engine.Rendering.Plots.Drawing;

namespace MsiPS.Engine.Rendering.Plots;

/// <summary>How well ions tell a region's pixels from the other side's, at every threshold. Nulls tie lowest.</summary>
internal static class RocChart
{
    /// <summary>More curves would tangle.</summary>
    private const int MostCurves = 8;

    /// <summary>Under a pixel of the picture. A point for each of the section's pixels would fill megabytes.</summary>
    private const double FinestStep = 0.002;

    /// <param name="rows">Of one comparison, in either order. The first decides which side is the region.</param>
    public static Chart Build(IReadOnlyList<KeyIon> rows)
    {
        var first = rows[0];
        var label = first.Analysis.Label;
        int[] PixelsWhere(Func<string, bool> isChosen) =>
            [.. Enumerable.Range(0, label.Count).Where(pixel => label[pixel] is { } value && isChosen(value))];

        var region = PixelsWhere(value => value == first.Region);
        var others = PixelsWhere(value => first.Versus is null ? value != first.Region : value == first.Versus);
        var ions = rows.Select(row => row.Ion).Distinct().ToList();
        var xAxis = ChartAxis.ZeroToOne("False positive rate (other side's pixels)");
        var chart = new Chart(xAxis, ChartAxis.ZeroToOne("True positive rate (region's pixels)"))
        {
            Note = ions.Count > MostCurves ? Invariant($"the first {MostCurves} of {ions.Count} ions") : "",
        };
        chart.Add(Shape.Line, name: null, Pen.Context, [(0, 0), (1, 1)]);

        for (var number = 0; number < Math.Min(ions.Count, MostCurves); number++)
        {
            var ion = ions[number];
            var values = Array.ConvertAll(
                first.Source.GetIonIntensities(ion), value => Math.Max(value, first.Analysis.LargestNull));
            var curve = Curve(values.At(region), values.At(others));
            var area = AreaUnder(curve);

            // An ion that is down marks the region by its low values, which turns the curve about the centre.
            var isDown = area < 0.5;
            var ionName = Invariant($"{first.Source.Mz[ion]:F3} {first.Source.CompoundOf(ion)}").TrimEnd();
            var name = Invariant($"{ionName} {(isDown ? "down" : "up")}, AUC {Math.Max(area, 1 - area):F2}");
            var shown = isDown ? curve.Select(point => (1 - point.X, 1 - point.Y)).Reverse() : curve;
            chart.Add(Shape.Line, name, Pen.Category(number), Thinned(shown));
        }

        return chart;
    }

    /// <summary>The shares of the two sides at or above each value, from the highest down.</summary>
    private static List<(double X, double Y)> Curve(float[] region, float[] others)
    {
        Array.Sort(region);
        Array.Sort(others);
        static float Highest(float[] values, int left) => left > 0 ? values[left - 1] : float.NegativeInfinity;

        List<(double X, double Y)> curve = [(0, 0)];
        var regionLeft = region.Length;
        var othersLeft = others.Length;
        while (regionLeft + othersLeft > 0)
        {
            var threshold = Math.Max(Highest(region, regionLeft), Highest(others, othersLeft));
            regionLeft = CountBelow(region, regionLeft, threshold);
            othersLeft = CountBelow(others, othersLeft, threshold);
            curve.Add((1 - ((double)othersLeft / others.Length), 1 - ((double)regionLeft / region.Length)));
        }

        return curve;
    }

    /// <summary>The first and last point of each step. Both shares only rise, so their sum is the way gone.</summary>
    private static IEnumerable<(double X, double Y)> Thinned(IEnumerable<(double X, double Y)> curve) => curve
        .GroupBy(point => Math.Floor((point.X + point.Y) / FinestStep))
        .SelectMany(points => points.Take(1).Concat(points.Skip(1).TakeLast(1)));

    private static int CountBelow(float[] ascending, int atMost, float threshold)
    {
        while (atMost > 0 && !(ascending[atMost - 1] < threshold))
        {
            atMost--;
        }

        return atMost;
    }

    private static double AreaUnder(List<(double X, double Y)> curve) =>
        curve.Zip(curve.Skip(1), (from, to) => (to.X - from.X) * (from.Y + to.Y) / 2).Sum();
}
