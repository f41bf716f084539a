using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Decomposition;
using MsiPS.Engine.Numerics.LinearAlgebra;
using MsiPS.Engine.Regions;
using MsiPS.Engine.Storage;

namespace MsiPS.Benchmarks;

/// <summary>The memory of segmentation, PCA and key ions on a 4 GB matrix that lives in a temporary file.</summary>
internal sealed class LargeKeyIonBenchmark : Benchmark
{
    private const int Pixels = 500_000;
    private const int Ions = 2000;
    private const int Regions = 7;
    private const int Width = 1000;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = Bands();
        var options = new KeyIonOptions { Scopes = Enum.GetValues<KeyIonScope>() };
        static Figure Timed(string name, Action action) =>
            new($"{name}, {Pixels:N0} pixels × {Ions:N0} ions on disk", Figure.Time(Seconds(action, runs: 1)));
        var kMeans = new Segmentation(Regions) { Transform = SegmentationTransform.None };
        yield return Timed("k-means", () => matrix = kMeans.Apply(matrix, Label.Region, new Work()));
        yield return Timed("PCA", () =>
            Pca.Decompose(Points.OfPixels(matrix, new Work()), PrincipalComponents.DefaultCount, new Work()));
        yield return Timed("Key ions in all scopes", () => KeyIonFinder.Find(matrix, options, new Work()));

        var drawn = matrix.WithLabel(new Label(Label.Region, matrix.Labels[Label.Region]));
        yield return Timed("Key ions with spatial p-values", () => KeyIonFinder.Find(drawn, new(), new Work()));
        yield return Figure.Memory("Peak memory of them all", PeakMemory, atMostBytes: 2e9);
    }

    /// <summary>Each ion has its own level in each band of rows, and is null in a quarter of the pixels.</summary>
    private static PeakMatrix Bands()
    {
        var work = new Work { MemoryLimit = 0 };
        using var store = new ColumnStore(Pixels, Ions, work);
        work.For("Simulating", Ions, () => new float[Pixels], (ion, values) =>
        {
            var random = new SeededRandom(1, ion);
            double[] levels = [.. Enumerable.Range(0, Regions).Select(_ => Math.Exp(0.5 * random.NextGaussian()))];
            for (var pixel = 0; pixel < Pixels; pixel++)
            {
                values[pixel] = (float)(levels[pixel * Regions / Pixels] * Math.Max(0, random.NextDouble() - 0.25));
            }

            store.Write(ion, 0, values);
        });
        int[] pixels = [.. Enumerable.Range(0, Pixels)];
        return new PeakMatrix(new MatrixData
        {
            Name = "bands",
            Mz = [.. Enumerable.Range(100, Ions).Select(mz => (double)mz)],
            Columns = store.Finish(),
            Positions = new(
                Array.ConvertAll(pixels, pixel => pixel % Width),
                Array.ConvertAll(pixels, pixel => pixel / Width)),
        });
    }
}
