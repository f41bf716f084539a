namespace MsiPS.Benchmarks;

/// <summary>
/// What Import-Module adds to a PowerShell that does nothing else. Each is the best of nine whole processes.
/// </summary>
internal sealed class StartUpBenchmark : Benchmark
{
    private const int Runs = 9;

    public override IEnumerable<Figure> Run(string folder)
    {
        var bare = Seconds(() => Peer.PowerShell("'{}'"), Runs);
        var script = $"Import-Module {PowerShellText.Quote(Peer.ModulePath)}; '{{}}'";
        var imported = Seconds(() => Peer.PowerShell(script), Runs);
        yield return Figure.Slower("Import-Module", imported - bare, "PowerShell's own start-up", bare, atMost: 0.5);
    }
}
