using MsiPS.Engine.Formats;
using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Import;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// The file of <see cref="ProfileImportBenchmark"/> beside one that holds its spectra ten times over (4.8 GB), both in
/// the file cache.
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
        using var small = AcquisitionFormats.Open(Path.Combine(folder, "profile.imzML"), new(), new Work());
        var description = new ImzmlDescription { SpectrumType = SpectrumType.Profile, SharedMz = small.SharedMz };
        using var writer = new ImzmlWriter(Path.Combine(folder, "tenfold.imzML"), true, description);
        var reader = small.NewReader();
        for (var i = 0; i < Copies * small.PixelCount; i++)
        {
            var (copy, pixel) = Math.DivRem(i, small.PixelCount);
            var y = small.Positions.Y[pixel] + (copy * ProfileImportBenchmark.Section.Height);
            writer.Add(small.Positions.X[pixel], y, reader.Read(pixel).Intensity);
        }

        writer.Commit(new Work());
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        const string title = "Profile import, 4.8 GB";
        var small = MeasureImport(Path.Combine(folder, "profile.imzML"));
        var large = MeasureImport(Path.Combine(folder, "tenfold.imzML"));
        yield return Figure.Slower(title, large.Seconds, "480 MB", small.Seconds, atMost: 11);

        var read = PlainReadSeconds(Path.Combine(folder, "tenfold.ibd"));
        yield return Figure.Slower(title, large.Seconds, "plain read", read);

        var matrixGrowth = large.MatrixBytes - small.MatrixBytes;
        yield return Figure.Memory(
            "Profile import, growth of peak memory from 480 MB to 4.8 GB; "
            + $"the target is the matrix plus {Figure.Size(SlackBytes)} of slack",
            large.PeakBytes - small.PeakBytes,
            matrixGrowth + SlackBytes,
            "the matrix",
            matrixGrowth);
    }

    private static ImportCost MeasureImport(string path)
    {
        PeakMatrix? matrix = null;
        var seconds = Seconds(() => matrix = SpectrumImport.Read(path, new(), new(), new Work()));
        var peakBytes = Peer.Module($"Import-MsiImzml {PowerShellText.Quote(path)}").PeakBytes;
        var matrixBytes = (double)sizeof(float) * matrix!.PixelCount * matrix.IonCount;
        return new ImportCost(seconds, peakBytes, matrixBytes);
    }

    private sealed record ImportCost(double Seconds, double PeakBytes, double MatrixBytes);
}
