namespace MsiPS.Engine.Quality;

/// <summary>Two pixels at the same place along two lines.</summary>
internal readonly record struct PixelPair(int First, int Second);

/// <summary>An image's measured rows, or its columns, in order and plane by plane. None without positions.</summary>
internal sealed class ScanLines
{
    private readonly PixelPositions positions;
    private readonly int[] across;
    private readonly int[] along;

    /// <summary>Each line's pixels, in order along it.</summary>
    private readonly int[][] lines;

    private ScanLines(PixelPositions positions, int[] across, int[] along)
    {
        this.positions = positions;
        this.across = across;
        this.along = along;
        lines =
        [
            .. Enumerable.Range(0, positions.AreKnown ? positions.Count : 0)
                .GroupBy(pixel => (Plane: PlaneOf(pixel), Place: across[pixel]))
                .OrderBy(line => line.Key)
                .Select(line => line.OrderBy(pixel => along[pixel]).ToArray()),
        ];
    }

    public int Count => lines.Length;

    public int[] this[int line] => lines[line];

    public static ScanLines Rows(PixelPositions positions) => new(positions, positions.Y, positions.X);

    public static ScanLines Columns(PixelPositions positions) => new(positions, positions.X, positions.Y);

    /// <summary>A row's y or a column's x, as the file gives it.</summary>
    public int PlaceOf(int line) => across[lines[line][0]];

    /// <summary>The pixels of two lines that face each other. Lines of different planes have none.</summary>
    public PixelPair[] Pairs(int firstLine, int secondLine)
    {
        var others = lines[secondLine];
        if (PlaneOf(lines[firstLine][0]) != PlaneOf(others[0]))
        {
            return [];
        }

        var pairs = new List<PixelPair>();
        var next = 0;
        foreach (var pixel in lines[firstLine])
        {
            while (next < others.Length && along[others[next]] < along[pixel])
            {
                next++;
            }

            if (next < others.Length && along[others[next]] == along[pixel])
            {
                pairs.Add(new PixelPair(pixel, others[next]));
            }
        }

        return [.. pairs];
    }

    private int PlaneOf(int pixel) => positions.Z?[pixel] ?? 0;
}
