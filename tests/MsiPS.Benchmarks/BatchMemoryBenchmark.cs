using MsiPS.Engine.Simulation;

namespace MsiPS.Benchmarks;

/// <summary>
/// The standard analysis of 200 small phantoms in one batch. Memory is the mean working set over twenty acquisitions.
/// </summary>
internal sealed class BatchMemoryBenchmark : Benchmark
{
    private const int Acquisitions = 200;

    public override bool IsLarge => true;

    public override void Prepare(string folder)
    {
        for (var seed = 1; seed <= Acquisitions; seed++)
        {
            var phantom = new Phantom(PhantomOptions.Default with { Width = 32, Height = 24, Seed = seed });
            PhantomFiles.WriteSpectra(phantom, Path.Combine(folder, $"{seed}.imzML"), overwrite: false, new Work());
        }
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        var result = Peer.PowerShell($$"""
            $ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue'
            Import-Module {{PowerShellText.Quote(Peer.ModulePath)}}
            Set-Location -LiteralPath {{PowerShellText.Quote(folder)}}
            $sizes = Invoke-MsiBatch . results -Matrix DHB -MinimumAge 0 |
                Where-Object Status -EQ Succeeded |
                ForEach-Object { [Environment]::WorkingSet }
            if ($sizes.Count -ne {{Acquisitions}}) { exit 1 }
            $early = ($sizes[40..59] | Measure-Object -Average).Average
            $late = ($sizes[-20..-1] | Measure-Object -Average).Average
            @{ early = $early; late = $late } | ConvertTo-Json -Compress
            """);
        yield return Figure.Memory(
            "A batch at acquisitions 181 to 200", result["late"], peer: "At 41 to 60", peerBytes: result["early"]);
    }
}
