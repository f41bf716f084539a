using MsiPS.Engine.Formats.Npz;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Storage;

namespace MsiPS.Benchmarks.Formats;

/// <summary>
/// Saves and loads 100,000 pixels by 500 ions (200 MB) in the page cache. NumPy does the same with the same arrays;
/// both compute the CRC.
/// </summary>
internal sealed class NpzBenchmark : Benchmark
{
    private const int Pixels = 100_000, Ions = 500, Width = 400;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = NewMatrix();
        var path = Path.Combine(folder, "matrix.npz");
        var save = Seconds(() =>
        {
            File.Delete(path);
            AtomicFile.Write(path, overwrite: false, stream => PeakMatrixFile.Write(matrix, stream, new Work()));
        });
        var load = Seconds(() => PeakMatrixFile.Read(path, new Work()));
        var peer = Peer.Python("npz.py", path, Path.Combine(folder, "peer.npz"));
        yield return Figure.Faster("Save a 200 MB peak matrix", save, "numpy.savez", peer["save"]);
        yield return Figure.Faster("Load a 200 MB peak matrix", load, "numpy.load", peer["load"]);
    }

    private static PeakMatrix NewMatrix()
    {
        var random = new SeededRandom(1);
        var pixels = Enumerable.Range(0, Pixels).ToArray();
        MemoryColumn RandomColumn() => new(Array.ConvertAll(pixels, _ => (float)random.NextDouble()));

        return new(new MatrixData
        {
            Name = "random",
            Mz = [.. Enumerable.Range(100, Ions).Select(mz => (double)mz)],
            Columns = [.. Enumerable.Range(0, Ions).Select(_ => RandomColumn())],
            Positions = new(
                Array.ConvertAll(pixels, pixel => pixel % Width),
                Array.ConvertAll(pixels, pixel => pixel / Width)),
        });
    }
}
