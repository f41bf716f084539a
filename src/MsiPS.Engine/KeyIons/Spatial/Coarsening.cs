using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// One step of joining cells two by two, and the part of the variance of Σab that the joined cells no longer show.
/// </summary>
/// <remarks>
/// That variance is the sum, over all distances, of a's mean product times b's sum of products. Joining blurs b, which
/// changes its sums mostly at short distances, so a's mean products are needed only there, and a sample gives them. A
/// cell's value is its sum over the root of its number of pixels, which keeps Σab and the variance of white noise.
/// </remarks>
internal sealed class Coarsening
{
    /// <summary>In cells. The change at this distance and beyond is taken together, at this one.</summary>
    private const int FarClass = 4;

    /// <summary>At each distance. A correlation is then known to about 0.02.</summary>
    private const int SampledPairs = 3000;

    /// <summary>Its multiples spread evenly over 0 to 1, and fall in step with no row length.</summary>
    private const double GoldenFraction = 0.6180339887498949;

    /// <summary>By their distance, rounded.</summary>
    private static readonly (int X, int Y)[][] OffsetsOfClass = [.. Enumerable.Range(0, FarClass + 1).Select(Offsets)];

    private readonly int[] parents;
    private readonly double[] inverseJoinedSizes;
    private readonly double weightOfSquares;
    private readonly List<WeightedPair> pairs;
    private readonly Lines rows;
    private readonly Lines columns;

    /// <param name="cells">Before the step.</param>
    /// <param name="b">Its sum in each of them.</param>
    /// <param name="joined">The cells after the step.</param>
    /// <param name="joinedB">The sum in each of those.</param>
    public Coarsening(Cells cells, double[] b, out Cells joined, out double[] joinedB)
    {
        joined = cells.Coarser(out parents);
        inverseJoinedSizes = [.. Enumerable.Range(0, joined.Count).Select(joined.SizeOf).Select(size => 1.0 / size)];
        joinedB = new double[joined.Count];
        Join(b, joinedB);

        var blurred = Spread(cells, joinedB);
        rows = new Lines(cells, cells.RowOf, b, blurred);
        columns = new Lines(cells, cells.ColumnOf, b, blurred);

        var changes = ChangesByClass(cells, b, blurred);
        weightOfSquares = changes[0] / cells.Count;
        var changedClasses = Enumerable.Range(1, FarClass).Where(k => changes[k] != 0);
        pairs = [.. changedClasses.SelectMany(k => Sample(cells, k, changes[k]))];
    }

    /// <param name="a">Its sum in each cell before the step.</param>
    /// <param name="squares">Of the cells' values.</param>
    public SumVariance LostVariance(double[] a, double squares)
    {
        // The lines hold the short distances along them too, so the two are not added.
        var nearby = (weightOfSquares * squares) + WeightedPair.SumOfProducts(pairs, a);
        return new SumVariance(nearby, Math.Max(nearby, rows.LostVariance(a) + columns.LostVariance(a)));
    }

    /// <summary>Gives the sums in the joined cells, and returns the sum of the squares of their values.</summary>
    [MethodImpl(Jit.Optimized)]
    public double Join(double[] sums, double[] joinedSums)
    {
        Array.Clear(joinedSums, 0, inverseJoinedSizes.Length);
        for (var cell = 0; cell < parents.Length; cell++)
        {
            joinedSums[parents[cell]] += sums[cell];
        }

        var squares = 0.0;
        for (var cell = 0; cell < inverseJoinedSizes.Length; cell++)
        {
            squares += joinedSums[cell] * joinedSums[cell] * inverseJoinedSizes[cell];
        }

        return squares;
    }

    private static (int X, int Y)[] Offsets(int distance)
    {
        var steps = Enumerable.Range(-distance, (2 * distance) + 1);
        var square = steps.SelectMany(_ => steps, (x, y) => (X: x, Y: y));
        return [.. square.Where(to => Math.Round(Math.Sqrt((to.X * to.X) + (to.Y * to.Y))) == distance)];
    }

    /// <summary>Pairs of cells at one distance, whose weights make their mean product times the change.</summary>
    private static IEnumerable<WeightedPair> Sample(Cells cells, int distance, double change)
    {
        var offsets = OffsetsOfClass[distance];
        var found = new List<WeightedPair>();
        for (var i = 0; i < SampledPairs; i++)
        {
            var first = (int)(i * GoldenFraction % 1 * cells.Count);
            var second = cells.Neighbour(first, offsets[i % offsets.Length]);
            if (second != Cells.None)
            {
                found.Add(new(first, second, change / Math.Sqrt((double)cells.SizeOf(first) * cells.SizeOf(second))));
            }
        }

        return found.Select(pair => pair with { Weight = pair.Weight / found.Count });
    }

    /// <summary>The sums of b's products at each distance, less those of b blurred over the joined cells.</summary>
    private static double[] ChangesByClass(Cells cells, double[] b, double[] blurred)
    {
        double Sharp(int cell) => b[cell] / Math.Sqrt(cells.SizeOf(cell));
        double Blurred(int cell) => blurred[cell] / Math.Sqrt(cells.SizeOf(cell));

        // Over both orders of a pair, s s′ − b b′ sums to (s − b)(s′ + b′), so only cells on a border count.
        const double rounding = 1e-9;
        var changes = new double[FarClass + 1];
        for (var cell = 0; cell < cells.Count; cell++)
        {
            var detail = Sharp(cell) - Blurred(cell);
            for (var k = 0; k < FarClass && Math.Abs(detail) > rounding; k++)
            {
                foreach (var offset in OffsetsOfClass[k])
                {
                    var other = cells.Neighbour(cell, offset);
                    changes[k] += other == Cells.None ? 0 : detail * (Sharp(other) + Blurred(other));
                }
            }
        }

        // Blurring keeps b's total, so the changes add up to nothing.
        changes[FarClass] = -changes.Sum();
        return changes;
    }

    /// <summary>Each cell's share of the sum in its joined cell.</summary>
    private double[] Spread(Cells cells, double[] joinedSums) =>
        [.. parents.Select((parent, cell) => joinedSums[parent] * inverseJoinedSizes[parent] * cells.SizeOf(cell))];
}
