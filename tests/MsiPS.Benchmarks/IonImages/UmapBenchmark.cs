using System.Numerics;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Numerics;
using MsiPS.Engine.Numerics.Embedding;
using MsiPS.Engine.Numerics.LinearAlgebra;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// UMAP into three dimensions by cosine distance, with 15 neighbours and 500 epochs, against umap-learn after one whole
/// run has compiled it. The points lie in 20 overlapping clouds of 8 dimensions each, with noise in all 512.
/// scikit-learn works out the trustworthiness of both.
/// </summary>
internal sealed class UmapBenchmark : Benchmark
{
    private const int Count = 5000;
    private const int Length = 512;
    private const int Clouds = 20;
    private const int CloudDimensions = 8;

    public override IEnumerable<Figure> Run(string folder)
    {
        var points = Points();
        Vector3[] layout = [];
        var seconds = Seconds(() => layout = Umap.Embed(points, new Work()), runs: 2);
        RawArrays.Write(Path.Combine(folder, "points"), points);
        RawArrays.Write(Path.Combine(folder, "layout"), layout);
        var peer = Peer.Python("umap_layout.py", folder, Count, Umap.DefaultNeighborCount);

        yield return Figure.Faster(
            $"UMAP, {Count:N0} × {Length}", seconds, "umap-learn, warm", peer["seconds"], atLeast: 2);
        yield return new(
            "UMAP, trustworthiness",
            $"{peer["ours"]:F4}",
            $"umap-learn: {peer["theirs"]:F4}",
            Target: Figure.Verdict("within 0.02", peer["ours"] >= peer["theirs"] - 0.02));
    }

    private static float[][] Points()
    {
        var random = new SeededRandom(1);
        double[] Gaussian(int length) => [.. Enumerable.Range(0, length).Select(_ => random.NextGaussian())];
        double[][][] clouds = [.. Enumerable.Range(0, Clouds)
            .Select(_ => Enumerable.Range(0, 1 + CloudDimensions).Select(_ => Gaussian(Length)).ToArray())];
        float[] Point(double[][] cloud)
        {
            var point = Gaussian(Length);
            for (var axis = 0; axis < cloud.Length; axis++)
            {
                Vectors.AddScaled(point, cloud[axis], axis == 0 ? 0.7 : 0.5 * random.NextGaussian());
            }

            var unit = Array.ConvertAll(point, value => (float)value);
            ImageScale.ToUnitLength(unit);
            return unit;
        }

        return [.. Enumerable.Range(0, Count).Select(i => Point(clouds[i % Clouds]))];
    }
}
