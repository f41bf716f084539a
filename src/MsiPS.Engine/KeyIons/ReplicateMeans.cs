using System.Runtime.CompilerServices;

namespace MsiPS.Engine.KeyIons;

/// <summary>Each ion's sum and detections in each cell: the pixels that share a region and a replicate.</summary>
internal sealed class ReplicateMeans
{
    private readonly PeakMatrix matrix;
    private readonly Cell[] cells;

    /// <summary>By ion and then by cell.</summary>
    private readonly Side[][] sides;

    private readonly float[] smallestDetected;
    private readonly float largestNull;

    private ReplicateMeans(PeakMatrix matrix, Label label, Label replicates, KeyIonOptions options)
    {
        this.matrix = matrix;
        Replicates = replicates;
        RegionCount = label.Values.Count;
        cells = [.. label.PixelsByValue().SelectMany((pixels, region) => SplitByReplicate(region, pixels, replicates))];
        sides = new Side[matrix.IonCount][];
        smallestDetected = new float[matrix.IonCount];

        // The test takes logarithms, so a zero is never detected, even with -KeepNull.
        largestNull = Math.Max(0, options.LargestNull);
    }

    public Label Replicates { get; }

    public int RegionCount { get; }

    public int IonCount => sides.Length;

    /// <summary>Null where the matrix has no label of replicates.</summary>
    public static ReplicateMeans? For(PeakMatrix matrix, Label label, KeyIonOptions options)
    {
        var replicates = options.Replicate is null ? matrix.Samples : matrix.LabelNamed(options.Replicate);
        return replicates is null ? null : new ReplicateMeans(matrix, label, replicates, options);
    }

    /// <summary>The cells of the chosen regions, by replicate.</summary>
    public SortedDictionary<int, int[]> CellsOf(Func<int, bool> isChosenRegion)
    {
        var cellsOfReplicate = Enumerable.Range(0, cells.Length)
            .Where(cell => isChosenRegion(cells[cell].Region))
            .GroupBy(cell => cells[cell].Replicate)
            .ToDictionary(group => group.Key, group => group.ToArray());
        return new SortedDictionary<int, int[]>(cellsOfReplicate);
    }

    public Side Total(int ion, int[] chosenCells) =>
        chosenCells.Aggregate(default(Side), (total, cell) => total + sides[ion][cell]);

    /// <summary>Without the cells that did not measure the ion.</summary>
    public IEnumerable<ReplicateMean> MeansOf(int ion) => Enumerable.Range(0, cells.Length)
        .Where(cell => sides[ion][cell].Pixels > 0)
        .Select(cell => new ReplicateMean(cells[cell].Region, cells[cell].Replicate, sides[ion][cell].Mean));

    public double SmallestDetected(int ion) => smallestDetected[ion];

    /// <summary>Threads may measure different ions at once. Samples that did not measure it are left out.</summary>
    [MethodImpl(Jit.Optimized)]
    public void Measure(int ion, ReadOnlySpan<float> column)
    {
        var measured = new Side[cells.Length];
        var smallest = float.MaxValue;
        var missing = matrix.SamplesMissing(ion);
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var detected = 0;
            var sum = 0.0;
            var pixels = missing.Count == 0 ? cells[cell].Pixels : OutsideSamples(cells[cell].Pixels, missing);
            foreach (var pixel in pixels)
            {
                var value = column[pixel];
                detected += value > largestNull ? 1 : 0;
                sum += value;

                // With & there is one branch, which is seldom taken.
                if (value < smallest & value > largestNull)
                {
                    smallest = value;
                }
            }

            measured[cell] = new Side(pixels.Length, detected, sum);
        }

        sides[ion] = measured;
        smallestDetected[ion] = smallest;
    }

    private static IEnumerable<Cell> SplitByReplicate(int region, int[] pixels, Label replicates) => pixels
        .Where(pixel => replicates.Codes[pixel] != Label.None)
        .GroupBy(pixel => replicates.Codes[pixel])
        .Select(group => new Cell(region, group.Key, [.. group]));

    /// <summary>A matrix without samples is one sample.</summary>
    private int[] OutsideSamples(int[] pixels, IReadOnlyList<string> leftOut)
    {
        if (matrix.Samples is not { } samples)
        {
            return [];
        }

        bool[] isLeftOut = [.. samples.Values.Select(leftOut.Contains)];
        return Array.FindAll(pixels, pixel => samples.Codes[pixel] == Label.None || !isLeftOut[samples.Codes[pixel]]);
    }

    private sealed record Cell(int Region, int Replicate, int[] Pixels);
}
