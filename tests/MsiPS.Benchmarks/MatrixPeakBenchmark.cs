using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;
using MsiPS.Engine.Storage;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>
/// A full DHB search with decoys on a phantom of 35,000 pixels and 5,000 ions in memory, against one pass that sums the
/// matrix on the same threads. The first search includes compiling the code, as a user's does.
/// </summary>
internal sealed class MatrixPeakBenchmark : Benchmark
{
    private const int IonCount = 5000;
    private const int TileSide = 50;
    private const int Tiles = 14;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = Section();
        var sum = Seconds(Sum);
        var title = $"DHB search with decoys, {matrix.PixelCount:N0} × {matrix.IonCount:N0}";
        yield return AgainstSum($"{title}, first run", Seconds(Search, runs: 1));
        yield return AgainstSum(title, Seconds(Search));

        void Sum() => new Work().For(
            "Summing", matrix.IonCount, () => new ColumnReader(matrix), (ion, reader) => Sums.Total(reader.Read(ion)));

        void Search() => MatrixAnnotation.Search(matrix, new("DHB"), new(), new Work());

        Figure AgainstSum(string name, double seconds) =>
            Figure.Slower(name, seconds, "one sum", sum, atMost: 5, plusSeconds: 1);
    }

    /// <summary>
    /// One section of 2,500 pixels, repeated, since simulating every pixel would take far longer than the search.
    /// </summary>
    private static PeakMatrix Section()
    {
        var phantom = new Phantom(new()
        {
            Width = TileSide,
            Height = TileSide,
            CompoundCount = 2600,
            Analyzer = MassAnalyzer.Orbitrap,
        });
        var all = PhantomMatrix.Create(phantom, new Work()).Matrix;
        var strongest = all.AllIons().OrderByDescending(ion => Sums.Total(all.GetIonIntensities(ion))).Take(IonCount);
        var tile = all.WithIons([.. strongest.Order()]);

        var pixels = Enumerable.Range(0, Tiles * tile.PixelCount).ToArray();
        var repeated = Array.ConvertAll(pixels, pixel => pixel % tile.PixelCount);
        var x = Array.ConvertAll(pixels, pixel => pixel % TileSide);
        var y = Array.ConvertAll(pixels, pixel => pixel / TileSide);
        return new PeakMatrix(tile.Data with
        {
            Columns = [.. tile.AllIons().Select(ion => new MemoryColumn(tile.GetIonIntensities(ion).At(repeated)))],
            Positions = new(x, y),
            Labels = [],
        });
    }
}
