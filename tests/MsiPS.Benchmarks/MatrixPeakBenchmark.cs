using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Simulation;
using MsiPS.Engine.Storage;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>
/// A full DHB search with decoys on a phantom of 35,000 pixels and 5,000 ions in memory, against one pass that sums the matrix on the
/// same threads. The first search includes compiling the code, as a user's does.
/// </summary>
internal sealed class MatrixPeakBenchmark : Benchmark
{
    private const int IonCount = 5000;
    private const int Tiles = 14;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = Section();
        var sum = Seconds(() =>
            new Work().For("Summing", matrix.IonCount, () => new ColumnReader(matrix), (ion, reader) => Sums.Total(reader.Read(ion))));
        void Search() => MatrixAnnotation.Search(matrix, new("DHB"), new(), new Work());
        var size = $"{matrix.PixelCount:N0} × {matrix.IonCount:N0}";
        yield return Figure.Slower($"DHB search with decoys, {size}, first run", Seconds(Search, runs: 1), "one sum", sum, atMost: 5, plusSeconds: 1);
        yield return Figure.Slower($"DHB search with decoys, {size}", Seconds(Search), "one sum", sum, atMost: 5, plusSeconds: 1);
    }

    /// <summary>One section of 2,500 pixels, repeated, since simulating every pixel would take far longer than the search.</summary>
    private static PeakMatrix Section()
    {
        var phantom = new Phantom(new() { Width = 50, Height = 50, CompoundCount = 2600, Analyzer = MassAnalyzer.Orbitrap });
        var all = PhantomMatrix.Create(phantom, new Work()).Matrix;
        var tile = all.WithIons([.. Enumerable.Range(0, all.IonCount)
            .OrderByDescending(ion => Sums.Total(all.GetIonIntensities(ion))).Take(IonCount).Order()]);
        var pixels = Enumerable.Range(0, Tiles * tile.PixelCount).ToArray();
        var repeated = Array.ConvertAll(pixels, pixel => pixel % tile.PixelCount);
        return new PeakMatrix(tile.Data with
        {
            Columns = [.. Enumerable.Range(0, tile.IonCount).Select(ion => new MemoryColumn(tile.GetIonIntensities(ion).At(repeated)))],
            Positions = new(Array.ConvertAll(pixels, pixel => pixel % 50), Array.ConvertAll(pixels, pixel => pixel / 50)),
            Labels = [],
        });
    }
}
