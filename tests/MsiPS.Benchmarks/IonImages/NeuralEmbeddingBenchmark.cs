using MsiPS.Engine.IonImages.Representations;
using MsiPS.Tests.IonImages;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// Neural images of a phantom of 64 × 48 pixels, which has 48 patches. Both times include loading the network.
/// </summary>
internal sealed class NeuralEmbeddingBenchmark : Benchmark
{
    private const int Ions = 8;

    public override IEnumerable<Figure> Run(string folder)
    {
        var matrix = PlantedFamilies.Broad(1).Matrix.WithIons([.. Enumerable.Range(0, Ions)]);
        double Time(RepresentationOptions options) =>
            Seconds(() => Representation.Choose(matrix, options, new Work()), runs: 2);

        var ours = Time(Networks.Default);
        var patchByPatch = Time(Networks.PatchByPatch);
        yield return Figure.Faster(
            $"Neural images, {Ions} ions", ours, "each patch alone at 224 × 224", patchByPatch, atLeast: 3);
    }
}
