namespace MsiPS.Engine.Tables;

/// <summary>Stage coordinates as columns and rows counted from 1. Each axis's pitch is its smallest step.</summary>
/// <param name="Positions">The columns and rows.</param>
/// <param name="StepX">The pitch in the stage's unit; null where the axis has a single position.</param>
/// <param name="StepY">The same for y.</param>
internal sealed record Raster(PixelPositions Positions, double? StepX, double? StepY)
{
    /// <summary>Gaps below this share of the distance between neighbours are rounding or the stage's jitter.</summary>
    private const double JitterShare = 0.05;

    /// <summary>How far a gap may lie from a whole number of steps. At a half, every gap would fit.</summary>
    private const double StepTolerance = 0.25;

    /// <summary>Separate sections on a slide need not share a lattice, so a wider gap may be any size.</summary>
    private const int WidestCheckedGap = 3;

    /// <summary>An axis of this many steps means that the smallest gap is not the pitch.</summary>
    private const int TooManySteps = 1_000_000;

    /// <summary>Each probe is a pass over all pixels. The median of these few ignores a stray one.</summary>
    private const int ProbeCount = 15;

    public static Raster FromStage(double[] x, double[] y, string path)
    {
        var jitter = JitterShare * TypicalNeighbourDistance(x, y);
        var columns = NumberAxis(x, jitter, "x", path);
        var rows = NumberAxis(y, jitter, "y", path);
        return new Raster(new PixelPositions(columns.Indices, rows.Indices), columns.Step, rows.Step);
    }

    /// <summary>The median distance to the nearest other pixel, from a few pixels, whatever their order.</summary>
    private static double TypicalNeighbourDistance(double[] x, double[] y) => Enumerable.Range(0, ProbeCount)
        .Select(probe => (int)((long)probe * x.Length / ProbeCount))
        .Select(pixel => NeighbourDistance(x, y, pixel))
        .OrderBy(distance => distance)
        .ElementAt(ProbeCount / 2);

    /// <summary>The Chebyshev distance to the nearest pixel elsewhere; zero where there is none.</summary>
    private static double NeighbourDistance(double[] x, double[] y, int pixel) => Enumerable.Range(0, x.Length)
        .Select(other => Math.Max(Math.Abs(x[other] - x[pixel]), Math.Abs(y[other] - y[pixel])))
        .Where(distance => distance > 0)
        .DefaultIfEmpty()
        .Min();

    private static (int[] Indices, double? Step) NumberAxis(double[] values, double jitter, string axis, string path)
    {
        double[] distinct = [.. values.Distinct().OrderBy(value => value)];
        var gaps = distinct.Skip(1).Select((value, before) => value - distinct[before]).ToList();
        var pitch = Pitch(gaps.FindAll(gap => gap > jitter));

        // Without a pitch, every gap is jitter and counts as no step.
        var step = pitch ?? double.PositiveInfinity;
        var indexOf = new Dictionary<double, int> { [distinct[0]] = 1 };
        for (var i = 0; i < gaps.Count; i++)
        {
            var steps = gaps[i] / step;
            var wholeSteps = Math.Round(steps);
            var index = indexOf[distinct[i]] + wholeSteps;
            var isOnGrid = wholeSteps > WidestCheckedGap || Math.Abs(steps - wholeSteps) <= StepTolerance;
            if (!isOnGrid || index >= TooManySteps)
            {
                throw new MsiException(
                    "PositionsOffGrid",
                    ErrorKind.InvalidData,
                    Invariant($"The positions in '{path}' lie on no grid: the smallest step in {axis} is {step:G6}, ")
                    + Invariant($"but {distinct[i]:G9} is followed by {distinct[i + 1]:G9}. ")
                    + "Export each measured area by itself, or give x and y as whole numbers of pixels.");
            }

            indexOf[distinct[i + 1]] = (int)index;
        }

        return (Array.ConvertAll(values, value => indexOf[value]), pitch);
    }

    /// <summary>The mean of the gaps that are about as small as the smallest; null where there are none.</summary>
    private static double? Pitch(List<double> gaps)
    {
        if (gaps.Count == 0)
        {
            return null;
        }

        var smallest = gaps.Min();
        return gaps.Where(gap => gap < (1 + StepTolerance) * smallest).Average();
    }
}
