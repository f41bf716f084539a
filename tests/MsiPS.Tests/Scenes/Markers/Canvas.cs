namespace MsiPS.Tests.Scenes.Markers;

/// <summary>A rectangle of pixels, row by row, on which regions and images are drawn.</summary>
internal sealed record Canvas(int Width, int Height)
{
    public int PixelCount => Width * Height;

    public T[] Map<T>(Func<int, T> valueOf) => [.. Enumerable.Range(0, PixelCount).Select(valueOf)];

    public int Middle => (Height / 2 * Width) + (Width / 2);

    public IEnumerable<int> Disc(int centre, int size) =>
        Enumerable.Range(0, PixelCount).OrderBy(pixel => Distance(pixel, centre)).Take(size);

    /// <summary>The number of each pixel's nearest among random centres.</summary>
    public int[] Patches(int count, Dice dice)
    {
        int[] centres = [.. Enumerable.Range(0, count).Select(_ => dice.Whole(0, PixelCount - 1))];
        return Map(pixel => centres.Index().MinBy(centre => Distance(pixel, centre.Item)).Index);
    }

    /// <summary>A skewed image with a third of zeros, whose pixels are alike over about the given distance.</summary>
    /// <remarks>The steps, one for each pixel, are added to its logarithms.</remarks>
    public double[] SmoothImage(int reach, Dice dice, double[]? steps = null)
    {
        // Two passes of a moving sum each way, on a margin that keeps the edges like the middle.
        var margin = 2 * reach;
        var wide = new Canvas(Width + margin, Height + margin);
        var field = wide.Map(_ => dice.Normal());
        foreach (var step in new[] { 1, 1, wide.Width, wide.Width })
        {
            for (var pixel = 0; pixel + (reach * step) < field.Length; pixel++)
            {
                for (var ahead = 1; ahead <= reach; ahead++)
                {
                    field[pixel] += field[pixel + (ahead * step)];
                }
            }
        }

        double taps = reach + 1;
        var deviation = taps * ((2 * taps * taps) + 1) / 3;
        return Map(pixel => field[(pixel / Width * wide.Width) + (pixel % Width)] / deviation)
            .Select((value, pixel) => value + (steps?[pixel] ?? 0))
            .Select(value => value < -0.43 ? 0 : Math.Exp(value))
            .ToArray();
    }

    public PeakMatrix Matrix(int ionCount, Func<int, double[]> imageOf)
    {
        Column ColumnOf(int ion) => new MemoryColumn(Array.ConvertAll(imageOf(ion), value => (float)value));
        return new PeakMatrix(new MatrixData
        {
            Name = "scene",
            Mz = [.. Enumerable.Range(100, ionCount).Select(number => (double)number)],
            Columns = [.. Enumerable.Range(0, ionCount).Select(ColumnOf)],
            Positions = new(Map(pixel => pixel % Width), Map(pixel => pixel / Width)),
        });
    }

    public Label Regions(Func<int, string> regionOf) => new(Label.Region, Map(regionOf));

    private double Distance(int a, int b) => double.Hypot((a % Width) - (b % Width), (a / Width) - (b / Width));
}
