using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Numerics;
using MsiPS.Tests.Formats.Tims;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// A TSF folder of 100,000 pixels with 400 ions, each seen in half of the pixels, against its imzML. A second folder
/// has the same ions among 400 noise peaks a pixel, so its file is three times as long and its matrix the same.
/// </summary>
internal sealed class TsfImportBenchmark : Benchmark
{
    private const int Width = 400;
    private const int Height = 250;
    private const int IonCount = 400;
    private const int NoisePeaks = 400;

    /// <summary>So little that neither the matrix nor the spooled peaks stay in memory.</summary>
    private const string MemoryLimit = "20MB";

    public override bool IsLarge => true;

    public override void Prepare(string folder)
    {
        var plain = new SampleRun(Path.Combine(folder, "plain.d")).Write(Frames(noisePeaks: 0));
        new SampleRun(Path.Combine(folder, "noisy.d")).Write(Frames(NoisePeaks));
        using var image = AcquisitionFormats.Open(plain.Path, new(), new Work());
        AcquisitionExport.Write(image, Path.Combine(folder, "plain.imzML"), overwrite: true, new Work());
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        (double Seconds, double PeakBytes) Import(string name, string options = "") => Peer.Module(
            $"$m = Import-MsiAcquisition {PowerShellText.Quote(Path.Combine(folder, name))} {options}; "
            + $"if ($m.IonCount -ne {IonCount}) {{ throw \"$($m.IonCount) ions\" }}");
        (double Seconds, double PeakBytes) Fastest(string name) =>
            Enumerable.Range(0, 3).Select(_ => Import(name)).MinBy(cost => cost.Seconds);
        string SizeOf(string name) =>
            Figure.Size(new FileInfo(new SampleRun(Path.Combine(folder, name)).Binary).Length);

        var title = $"TSF import, 100,000 pixels in {SizeOf("plain.d")}";
        var tsf = Fastest("plain.d");
        var imzml = Fastest("plain.imzML");
        yield return Figure.Slower(title, tsf.Seconds, "its imzML", imzml.Seconds, atMost: 2);
        yield return Figure.Memory($"{title}, peak memory", tsf.PeakBytes, null, "its imzML", imzml.PeakBytes);

        var small = Import("plain.d", $"-MemoryLimit {MemoryLimit}").PeakBytes;
        var large = Import("noisy.d", $"-MemoryLimit {MemoryLimit}").PeakBytes;
        yield return Figure.Memory(
            $"TSF import of {SizeOf("noisy.d")} with -MemoryLimit {MemoryLimit}, peak memory",
            large,
            atMostBytes: 1.25 * small,
            SizeOf("plain.d"),
            small);
    }

    private static IEnumerable<SampleFrame> Frames(int noisePeaks)
    {
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        for (var pixel = 0; pixel < Width * Height; pixel++)
        {
            var points = new List<SamplePoint>();
            for (var ion = 0; ion < IonCount; ion++)
            {
                var scatter = 3e-6 * (random.NextDouble() - random.NextDouble());
                if (random.Next(2) == 0)
                {
                    points.Add(new((300 + (2.7 * ion)) * (1 + scatter), (1 + (ion % 17)) * (100 + random.Next(100))));
                }
            }

            for (var peak = 0; peak < noisePeaks; peak++)
            {
                points.Add(new(300 + (1100 * random.NextDouble()), 10 + random.Next(20)));
            }

            points.Sort((a, b) => a.Mz.CompareTo(b.Mz));
            yield return new SampleFrame(1 + (pixel % Width), 1 + (pixel / Width), [.. points])
            {
                Temperature = 25 + (1e-5 * (pixel / 20)),
            };
        }
    }
}
