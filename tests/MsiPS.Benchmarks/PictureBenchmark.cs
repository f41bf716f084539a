using MsiPS.Engine.Rendering.Images;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>
/// A phantom's first 1,000 ions as bare RGBA images of 260 × 134. The peer is matplotlib's imsave with viridis, which
/// is handed each image's top intensity, while our time includes finding it.
/// </summary>
internal sealed class PictureBenchmark : Benchmark
{
    private const int Width = 260;
    private const int Height = 134;
    private const int Images = 1000;

    public override IEnumerable<Figure> Run(string folder)
    {
        var phantom = new Phantom(PhantomOptions.Default with { Width = Width, Height = Height, CompoundCount = 450 });
        var matrix = PhantomMatrix.Create(phantom, new Work()).Matrix.WithIons([.. Enumerable.Range(0, Images)]);
        var run = 0;
        var seconds = Seconds(() =>
        {
            var files = new PictureFiles(Path.Combine(folder, $"ours-{++run}"), new PictureOptions { IsBare = true });
            Enumerable.Range(0, Images).ToList().ForEach(ion => files.Add(ValuePicture.ForIon(matrix, ion)));
            PictureFiles.Write(files.Take(new Work()), overwrite: false, new Work());
        });
        RawArrays.Write(Path.Combine(folder, "images.f32"), matrix);
        var peer = Peer.Python("imsave.py", folder, Height, Width);
        var bytes = new DirectoryInfo(Path.Combine(folder, "ours-1")).GetFiles().Sum(file => file.Length);
        yield return Figure.Faster(
            "1,000 bare images of 260 × 134", seconds, "matplotlib imsave", peer["seconds"], atLeast: 3);
        yield return Figure.Memory("Those images on disk", bytes, peer: "matplotlib imsave", peerBytes: peer["bytes"]);
    }
}
