namespace MsiPS.Engine.KeyIons.Spatial;

/// <summary>The space that one thread's spatial tests work in.</summary>
/// <param name="pixelCount">The most pixels of any comparison.</param>
internal sealed class SpatialScratch(int pixelCount)
{
    private double[] grid = [];

    public double[] Ranks { get; } = new double[pixelCount];

    public double[] Spare { get; } = new double[pixelCount];

    public ComplexTable Halfway { get; } = new();

    public ComplexTable Spectrum { get; } = new();

    public Span<double> Grid(int length)
    {
        grid = grid.Length < length ? new double[length] : grid;
        return grid.AsSpan(0, length);
    }
}
