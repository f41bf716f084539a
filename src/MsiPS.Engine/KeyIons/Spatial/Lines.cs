using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>
/// The part of the variance of Σab that joining cells hides where a varies from row to row, or from column to column.
/// Blurring the edge of a layer changes b's products all along that edge, and not only at short distances.
/// </summary>
internal sealed class Lines
{
    /// <summary>In lines. The change at this gap and beyond is taken together, at this one.</summary>
    private const int FarGap = 4;

    private readonly int[] lineOfCell;
    private readonly double[] scales;
    private readonly int lineCount;
    private readonly List<WeightedPair> pairs = [];

    /// <param name="cells">Before they are joined.</param>
    /// <param name="coordinateOf">A cell's row, or its column.</param>
    /// <param name="sharp">The sum of b in each cell.</param>
    /// <param name="blurred">The same, where b is spread evenly over each joined cell.</param>
    public Lines(Cells cells, Func<int, long> coordinateOf, double[] sharp, double[] blurred)
    {
        long[] coordinates = [.. Enumerable.Range(0, cells.Count).Select(coordinateOf)];
        var lines = coordinates.Distinct().Select((at, line) => (at, line)).ToDictionary(x => x.at, x => x.line);
        lineCount = lines.Count;
        lineOfCell = Array.ConvertAll(coordinates, at => lines[at]);
        scales = [.. Enumerable.Range(0, cells.Count).Select(cell => 1 / Math.Sqrt(cells.SizeOf(cell)))];

        var lengths = Totals(Array.ConvertAll(scales, scale => 1 / scale));
        var sharpTotals = Totals(sharp);
        var blurredTotals = Totals(blurred);
        var changeSoFar = 0.0;
        for (var gap = 0; gap <= FarGap; gap++)
        {
            var apart = lines.Where(line => lines.ContainsKey(line.Key + gap))
                .Select(line => new WeightedPair(line.Value, lines[line.Key + gap], Weight: 0))
                .ToList();
            double Products(double[] totals) => apart.Sum(pair => totals[pair.First] * totals[pair.Second]);

            // Blurring keeps b's total, so the changes add up to nothing.
            var orders = gap == 0 ? 1 : 2;
            var change = gap < FarGap ? orders * (Products(sharpTotals) - Products(blurredTotals)) : -changeSoFar;
            changeSoFar += change;
            var cellPairs = Products(lengths);
            pairs.AddRange(apart.Select(pair => pair with { Weight = change / cellPairs }));
        }
    }

    /// <param name="a">Its sum in each cell.</param>
    public double LostVariance(double[] a) => WeightedPair.SumOfProducts(pairs, Totals(a));

    [MethodImpl(Jit.Optimized)]
    private double[] Totals(double[] sums)
    {
        var totals = new double[lineCount];
        for (var cell = 0; cell < lineOfCell.Length; cell++)
        {
            totals[lineOfCell[cell]] += sums[cell] * scales[cell];
        }

        return totals;
    }
}
