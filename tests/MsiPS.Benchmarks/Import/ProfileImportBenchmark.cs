using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// A time-of-flight phantom of 2,000 pixels × 60,000 points (480 MB, in the file cache), from the file to the peak matrix. MALDIquant runs once,
/// on one thread as it does by default, and the time that it takes to read the file is left out. Both peak lists are checked against the truth.
/// </summary>
internal sealed class ProfileImportBenchmark : Benchmark
{
    public static readonly PhantomOptions Section = new() { Width = 50, Height = 40, SpectrumType = SpectrumType.Profile, PointCount = 60_000 };

    private const double LeastRecovery = 0.95;

    public override void Prepare(string folder) =>
        PhantomFiles.WriteSpectra(new Phantom(Section), Path.Combine(folder, "profile.imzML"), true, new Work());

    public override IEnumerable<Figure> Run(string folder)
    {
        const string name = "Profile import, 480 MB";
        string path = Path.Combine(folder, "profile.imzML"), peerMzPath = Path.Combine(folder, "mz.f64");
        var read = PlainReadSeconds(Path.ChangeExtension(path, ".ibd"));
        PeakMatrix Import(ImportOptions options, int threads) => SpectrumImport.Read(path, new(), options, new Work { ThreadLimit = threads });

        var ours = Seconds(() => Import(new(), Environment.ProcessorCount));
        var oneThread = Seconds(() => Import(new(), 1));
        yield return Figure.Slower(name, ours, "plain read", read);
        yield return Figure.Slower(
            $"{name}, with -Calibrant", Seconds(() => Import(new() { Calibrant = MatrixPresets.Resolve(Section.Matrix) }, Environment.ProcessorCount)), "plain read", read);
        var firstCall = Peer.Module($"Import-MsiImzml {PowerShellText.Quote(path)}");
        yield return Figure.Slower($"{name}, first call in a new PowerShell", firstCall.Seconds, "plain read", read);

        var peer = Peer.R("maldiquant.R", Path.ChangeExtension(path, ".ibd"), Section.Width * Section.Height, Section.PointCount!, peerMzPath);
        yield return Figure.Faster(name, ours, "MALDIquant", peer["seconds"], atLeast: 40);
        yield return Figure.Faster($"{name}, one thread", oneThread, "MALDIquant", peer["seconds"]);
        yield return Figure.Faster($"{name}, first call in a new PowerShell", firstCall.Seconds, "MALDIquant", peer["seconds"]);
        yield return Figure.Memory($"{name}, peak memory with PowerShell", firstCall.PeakBytes, 500e6, "MALDIquant", peer["peak"]);

        var phantom = new Phantom(Section);
        RecoveryScore ourScore = RecoveryScore.Measure(phantom, Import(new(), Environment.ProcessorCount).Mz), peerScore = RecoveryScore.Measure(
            phantom, RawArrays.Read<double>(peerMzPath));
        yield return new Figure(
            $"{name}, recall and precision",
            $"{ourScore.Recall:F3}, {ourScore.Precision:F3}",
            $"MALDIquant: {peerScore.Recall:F3}, {peerScore.Precision:F3}",
            Target: Figure.Verdict($"all ≥ {LeastRecovery}", new[] { ourScore.Recall, ourScore.Precision, peerScore.Recall, peerScore.Precision }.Min() >= LeastRecovery));
    }
}
