using MathNet.Numerics.LinearAlgebra;
using MsiPS.Engine.Numerics;

namespace MsiPS.Engine.Quality;

/// <summary>
/// The log intensity of each part of the run, by least squares with a fixed effect for each group of like pixels. It
/// assumes no shape.
/// </summary>
internal sealed class RunLevels
{
    /// <summary>Parts are whole rows, with about equal numbers of pixels.</summary>
    private const int UsualParts = 32;

    /// <summary>Fewer do not tell the ends of a run from its middle.</summary>
    private const int LeastParts = 6;

    /// <summary>An end's level is the median of so many parts, so that one odd row at the rim is no fall.</summary>
    private const int EndParts = 3;

    /// <summary>
    /// Neighbouring parts are tied as by this share of a part's pixels. Where no material links them, as between two
    /// tissues, the level then stays.
    /// </summary>
    private const double TieShare = 0.1;

    /// <summary>The standard deviation of a normal distribution over its median absolute deviation.</summary>
    private const double DeviationsPerMad = 1.4826;

    private readonly Dictionary<int, int> partOfRow;
    private readonly double[] levels;
    private readonly double[] falling;

    private RunLevels(LikeGroup[] groups, Dictionary<int, int> partOfRow, int partCount)
    {
        this.partOfRow = partOfRow;
        var (design, totals) = NormalEquations(groups, partCount);
        var solver = (design + Ties(partCount, TieShare * design.Trace() / partCount)).Cholesky();
        levels = [.. solver.Solve(totals)];
        falling = FallingFit(levels);

        var ends = Vector<double>.Build.Dense(partCount);
        for (var part = 0; part < EndParts; part++)
        {
            ends[part] = 1.0 / EndParts;
            ends[partCount - 1 - part] = -1.0 / EndParts;
        }

        // Whole rows vary too. What no falling curve explains, such as stripes or a bright centre, shows how much.
        var weights = solver.Solve(ends);
        var ofPixels = PixelVariance(groups) * (weights * design * weights);
        var ofRows = DeviationsPerMad * Quantiles.Median(levels.Select((level, i) => Math.Abs(level - falling[i])));
        StandardError = Math.Sqrt(ofPixels + (ofRows * ofRows));
    }

    /// <summary>From the median of the first parts to that of the last.</summary>
    public double LastingFall => MedianAt(levels, 0) - MedianAt(levels, levels.Length - EndParts);

    /// <summary>Of <see cref="LastingFall"/>.</summary>
    public double StandardError { get; }

    /// <summary>From the very first part to the very last, as far as they continue their neighbours' trend.</summary>
    public double WholeFall => StartOf(levels) - StartOf([.. Enumerable.Reverse(levels)]);

    /// <summary>Null where like pixels cover too few rows.</summary>
    public static RunLevels? Fit(LikeGroup[] groups)
    {
        var rows = groups.SelectMany(group => group.Pixels).ToLookup(pixel => pixel.Row);
        var pixelsPerPart = rows.Sum(row => row.Count()) / (double)UsualParts;
        var partOfRow = new Dictionary<int, int>();
        var part = 0;
        var filled = 0;
        foreach (var row in rows.OrderBy(row => row.Key))
        {
            if (filled + (row.Count() / 2.0) > pixelsPerPart && filled > 0)
            {
                part++;
                filled = 0;
            }

            partOfRow[row.Key] = part;
            filled += row.Count();
        }

        return part + 1 < LeastParts ? null : new RunLevels(groups, partOfRow, part + 1);
    }

    /// <summary>The share of the fall that has happened by a row, on the best curve that never rises.</summary>
    public double ProgressAt(int row) => (falling[0] - falling[partOfRow[row]]) / (falling[0] - falling[^1]);

    private static double MedianAt(double[] levels, int first) => Quantiles.Median(levels.Skip(first).Take(EndParts));

    /// <summary>Tukey's rule for the end of a running median.</summary>
    private static double StartOf(double[] levels) =>
        Quantiles.Median([levels[0], MedianAt(levels, 0), (2 * MedianAt(levels, 0)) - MedianAt(levels, 1)]);

    /// <summary>A penalty on each step. The small diagonal fixes the mean level, which nothing else does.</summary>
    private static Matrix<double> Ties(int partCount, double weight)
    {
        const double anchor = 1e-6;
        var steps = Matrix<double>.Build.Dense(partCount - 1, partCount);
        for (var step = 0; step < partCount - 1; step++)
        {
            steps[step, step] = -1;
            steps[step, step + 1] = 1;
        }

        var diagonal = Matrix<double>.Build.DenseDiagonal(partCount, anchor);
        return weight * (steps.TransposeThisAndMultiply(steps) + diagonal);
    }

    /// <summary>Isotonic regression, by pooling adjacent violators.</summary>
    private static double[] FallingFit(double[] levels)
    {
        var pools = new List<List<double>>();
        foreach (var level in levels)
        {
            pools.Add([level]);
            while (pools.Count > 1 && pools[^1].Average() > pools[^2].Average())
            {
                pools[^2].AddRange(pools[^1]);
                pools.RemoveAt(pools.Count - 1);
            }
        }

        return [.. pools.SelectMany(pool => Enumerable.Repeat(pool.Average(), pool.Count))];
    }

    /// <summary>With each group's own mean taken out.</summary>
    private (Matrix<double> Design, Vector<double> Totals) NormalEquations(LikeGroup[] groups, int partCount)
    {
        var design = Matrix<double>.Build.Dense(partCount, partCount);
        var totals = Vector<double>.Build.Dense(partCount);
        foreach (var group in groups)
        {
            var mean = group.Pixels.Average(pixel => pixel.Level);
            var parts = group.Pixels.GroupBy(pixel => partOfRow[pixel.Row]).ToList();
            foreach (var part in parts)
            {
                totals[part.Key] += part.Sum(pixel => pixel.Level - mean);
                design[part.Key, part.Key] += part.Count();
                foreach (var other in parts)
                {
                    design[part.Key, other.Key] -= (double)part.Count() * other.Count() / group.Pixels.Count;
                }
            }
        }

        return (design, totals);
    }

    private double PixelVariance(LikeGroup[] groups)
    {
        double squares = 0;
        foreach (var group in groups)
        {
            var residuals = group.Pixels.ConvertAll(pixel => pixel.Level - levels[partOfRow[pixel.Row]]);
            var mean = residuals.Average();
            squares += residuals.Sum(residual => Math.Pow(residual - mean, 2));
        }

        return squares / Math.Max(1, groups.Sum(group => group.Pixels.Count - 1) - levels.Length);
    }
}
