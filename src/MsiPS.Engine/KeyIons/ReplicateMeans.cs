using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>Each ion's sum and detections in each cell: the pixels that share a region and a replicate.</summary>
internal sealed class ReplicateMeans
{
    private readonly (int Region, int Replicate, int[] Pixels)[] cells;
    private readonly Side[][] sides;
    private readonly float[] smallestDetected;
    private readonly float largestNull;

    private ReplicateMeans(PeakMatrix matrix, Label label, Label replicates, KeyIonOptions options)
    {
        (Replicates, RegionCount) = (replicates, label.Values.Count);
        cells =
        [
            .. label.PixelsByValue().SelectMany((pixels, region) => pixels
                .Where(pixel => replicates.Codes[pixel] != Label.None)
                .GroupBy(pixel => replicates.Codes[pixel])
                .Select(cell => (region, cell.Key, cell.ToArray()))),
        ];
        (sides, smallestDetected) = (new Side[matrix.IonCount][], new float[matrix.IonCount]);
        largestNull = Math.Max(0, options.LargestNull);
    }

    public Label Replicates { get; }

    public int RegionCount { get; }

    public int IonCount => sides.Length;

    /// <summary>Null where the matrix has no label of replicates.</summary>
    public static ReplicateMeans? For(PeakMatrix matrix, Label label, KeyIonOptions options) =>
        (options.Replicate is null ? matrix.Samples : matrix.LabelNamed(options.Replicate)) is { } replicates
            ? new(matrix, label, replicates, options)
            : null;

    /// <summary>The cells of the chosen regions, by replicate.</summary>
    public SortedDictionary<int, int[]> CellsOf(Func<int, bool> isChosen) => new(Enumerable.Range(0, cells.Length)
        .Where(cell => isChosen(cells[cell].Region))
        .GroupBy(cell => cells[cell].Replicate)
        .ToDictionary(group => group.Key, group => group.ToArray()));

    public Side Total(int ion, int[] chosenCells) => chosenCells.Aggregate(default(Side), (total, cell) => total + sides[ion][cell]);

    public double SmallestDetected(int ion) => smallestDetected[ion];

    /// <summary>Threads may measure different ions at once.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Measure(int ion, ReadOnlySpan<float> column)
    {
        var measured = sides[ion] = new Side[cells.Length];
        var smallest = float.MaxValue;
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (detected, sum) = (0, 0.0);
            foreach (var pixel in cells[cell].Pixels)
            {
                var value = column[pixel];
                detected += value > largestNull ? 1 : 0;
                sum += value;
                if (value < smallest & value > largestNull)
                {
                    smallest = value;
                }
            }

            measured[cell] = new Side(cells[cell].Pixels.Length, detected, sum);
        }

        smallestDetected[ion] = smallest;
    }
}
