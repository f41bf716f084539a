using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// A time-of-flight phantom of 2,000 pixels × 60,000 points (480 MB, in the file cache), from the file to the peak
/// matrix. MALDIquant runs once, on one thread as it does by default, and the time that it takes to read the file is
/// left out. Both peak lists are checked against the truth.
/// </summary>
internal sealed class ProfileImportBenchmark : Benchmark
{
    public static readonly PhantomOptions Section =
        new() { Width = 50, Height = 40, SpectrumType = SpectrumType.Profile, PointCount = 60_000 };

    private const string Title = "Profile import, 480 MB";
    private const double LeastRecovery = 0.95;

    public override void Prepare(string folder) =>
        PhantomFiles.WriteSpectra(new Phantom(Section), Path.Combine(folder, "profile.imzML"), true, new Work());

    public override IEnumerable<Figure> Run(string folder)
    {
        var path = Path.Combine(folder, "profile.imzML");
        var ibdPath = Path.ChangeExtension(path, ".ibd");
        var read = PlainReadSeconds(ibdPath);
        PeakMatrix Import(ImportOptions options, int threads) =>
            SpectrumImport.Read(path, new(), options, new Work { ThreadLimit = threads });

        var ours = Seconds(() => Import(new(), Environment.ProcessorCount));
        var oneThread = Seconds(() => Import(new(), 1));
        yield return Figure.Slower(Title, ours, "plain read", read);

        var calibrated = Seconds(() =>
            Import(new() { Calibrant = MatrixPresets.Resolve(Section.Matrix) }, Environment.ProcessorCount));
        yield return Figure.Slower($"{Title}, with -Calibrant", calibrated, "plain read", read);

        const string firstCallTitle = $"{Title}, first call in a new PowerShell";
        var firstCall = Peer.Module($"Import-MsiImzml {PowerShellText.Quote(path)}");
        yield return Figure.Slower(firstCallTitle, firstCall.Seconds, "plain read", read);

        var peerMzPath = Path.Combine(folder, "mz.f64");
        var peer = Peer.R("maldiquant.R", ibdPath, Section.Width * Section.Height, Section.PointCount!, peerMzPath);
        yield return Figure.Faster(Title, ours, "MALDIquant", peer["seconds"], atLeast: 40);
        yield return Figure.Faster($"{Title}, one thread", oneThread, "MALDIquant", peer["seconds"]);
        yield return Figure.Faster(firstCallTitle, firstCall.Seconds, "MALDIquant", peer["seconds"]);
        yield return Figure.Memory(
            $"{Title}, peak memory with PowerShell", firstCall.PeakBytes, 500e6, "MALDIquant", peer["peak"]);
        yield return Recovery(Import(new(), Environment.ProcessorCount).Mz, RawArrays.Read<double>(peerMzPath));
    }

    private static Figure Recovery(IReadOnlyList<double> ourMz, IReadOnlyList<double> peerMz)
    {
        var phantom = new Phantom(Section);
        var ours = RecoveryScore.Measure(phantom, ourMz);
        var peer = RecoveryScore.Measure(phantom, peerMz);
        var worst = new[] { ours.Recall, ours.Precision, peer.Recall, peer.Precision }.Min();
        return new Figure(
            $"{Title}, recall and precision",
            $"{ours.Recall:F3}, {ours.Precision:F3}",
            $"MALDIquant: {peer.Recall:F3}, {peer.Precision:F3}",
            Target: Figure.Verdict($"all ≥ {LeastRecovery}", worst >= LeastRecovery));
    }
}
