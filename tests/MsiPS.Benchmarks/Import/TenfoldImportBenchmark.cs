using MsiPS.Engine.Formats.Imzml;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Import;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// The file of <see cref="ProfileImportBenchmark"/> beside one that holds its spectra ten times over (4.8 GB), both in the file cache.
/// </summary>
internal sealed class TenfoldImportBenchmark : Benchmark
{
    private const int Copies = 10;

    /// <summary>What the garbage collector's timing moves a process's peak by, and the pixels' index.</summary>
    private const double SlackBytes = 30e6;

    public override bool IsLarge => true;

    public override void Prepare(string folder)
    {
        new ProfileImportBenchmark().Prepare(folder);
        using var small = ImzmlFile.Open(Path.Combine(folder, "profile.imzML"), new(), new Work());
        using var writer = new ImzmlWriter(
            Path.Combine(folder, "tenfold.imzML"), true, new ImzmlDescription { SpectrumType = SpectrumType.Profile, SharedMz = small.SharedMz });
        var reader = small.NewReader();
        for (var i = 0; i < Copies * small.PixelCount; i++)
        {
            var (copy, pixel) = Math.DivRem(i, small.PixelCount);
            writer.Add(small.Positions.X[pixel], small.Positions.Y[pixel] + (copy * ProfileImportBenchmark.Section.Height), reader.Read(pixel).Intensity);
        }

        writer.Commit(new Work());
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        (double Seconds, double PeakBytes, double MatrixBytes) Measure(string name)
        {
            var path = Path.Combine(folder, name);
            PeakMatrix? matrix = null;
            var seconds = Seconds(() => matrix = SpectrumImport.Read(path, new(), new(), new Work()));
            return (seconds, Peer.Module($"Import-MsiImzml {PowerShellText.Quote(path)}").PeakBytes, (double)sizeof(float) * matrix!.PixelCount * matrix.IonCount);
        }

        var (small, large) = (Measure("profile.imzML"), Measure("tenfold.imzML"));
        var matrixGrowth = large.MatrixBytes - small.MatrixBytes;
        yield return Figure.Slower("Profile import, 4.8 GB", large.Seconds, "480 MB", small.Seconds, atMost: 11);
        yield return Figure.Slower("Profile import, 4.8 GB", large.Seconds, "plain read", PlainReadSeconds(Path.Combine(folder, "tenfold.ibd")));
        yield return Figure.Memory(
            $"Profile import, growth of peak memory from 480 MB to 4.8 GB; the target is the matrix plus {Figure.Size(SlackBytes)} of slack",
            large.PeakBytes - small.PeakBytes,
            matrixGrowth + SlackBytes,
            "the matrix",
            matrixGrowth);
    }
}
