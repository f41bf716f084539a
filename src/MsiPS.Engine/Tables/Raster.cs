namespace MsiPS.Engine.Tables;

/// <summary>Turns stage coordinates into columns and rows counted from 1. The pitch of each axis is its smallest step.</summary>
internal static class Raster
{
    /// <summary>Gaps below this share of the distance between neighbours are rounding or the stage's jitter.</summary>
    private const double NoiseShare = 0.05;

    /// <summary>How far a gap may lie from a whole number of steps.</summary>
    private const double Slack = 0.25;

    /// <summary>A step is null along an axis that has a single position.</summary>
    public static (PixelPositions Positions, double? StepX, double? StepY) FromStage(double[] x, double[] y, string path)
    {
        var noise = NoiseShare * NeighbourDistance(x, y);
        var (columns, rows) = (Axis(x, noise, "x", path), Axis(y, noise, "y", path));
        return (new(columns.Indices, rows.Indices), columns.Step, rows.Step);
    }

    /// <summary>The usual distance to the nearest other pixel, from a few pixels, whatever their order.</summary>
    private static double NeighbourDistance(double[] x, double[] y)
    {
        const int probes = 15;
        var nearest = Enumerable.Range(0, probes).Select(probe => (int)((long)probe * x.Length / probes)).Select(from =>
            x.Select((_, to) => Math.Max(Math.Abs(x[to] - x[from]), Math.Abs(y[to] - y[from])))
                .Where(distance => distance > 0)
                .DefaultIfEmpty()
                .Min());
        return nearest.OrderBy(distance => distance).ElementAt(probes / 2);
    }

    private static (int[] Indices, double? Step) Axis(double[] values, double noise, string name, string path)
    {
        double[] distinct = [.. values.Distinct().OrderBy(value => value)];
        var gaps = distinct.Skip(1).Select((value, before) => value - distinct[before]).ToList();
        var steps = gaps.FindAll(gap => gap > noise);
        var smallest = steps.DefaultIfEmpty().Min();
        var step = steps.Where(gap => gap < (1 + Slack) * smallest).DefaultIfEmpty(double.PositiveInfinity).Average();
        var indexOf = new Dictionary<double, int> { [distinct[0]] = 1 };
        for (var i = 0; i < gaps.Count; i++)
        {
            var count = Math.Round(gaps[i] / step);
            var index = indexOf[distinct[i]] + count;

            // Separate sections on a slide need not share a lattice, so a wide gap may be any size.
            var fits = (count > 3 || Math.Abs((gaps[i] / step) - count) <= Slack) && index < 1e6;
            indexOf[distinct[i + 1]] = fits ? (int)index : throw new MsiException(
                "PositionsOffGrid",
                ErrorKind.InvalidData,
                Invariant($"The positions in '{path}' lie on no grid: ")
                + Invariant($"the smallest step in {name} is {step:G6}, but {distinct[i]:G9} is followed by {distinct[i + 1]:G9}. ")
                + "Export each measured area by itself, or give x and y as whole numbers of pixels.");
        }

        return (Array.ConvertAll(values, value => indexOf[value]), steps.Count > 0 ? step : null);
    }
}
