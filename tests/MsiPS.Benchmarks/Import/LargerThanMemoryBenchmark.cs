using MsiPS.Engine.Formats.Imzml.Writing;
using MsiPS.Engine.Numerics;

namespace MsiPS.Benchmarks.Import;

/// <summary>
/// 500,000 centroid spectra of 2,000 ions, each seen in about half of the pixels (a 6 GB file and a 4 GB matrix),
/// through import and key ions in a PowerShell whose heap is held under 2 GB. No parameter is given. Every twentieth
/// ion is four times as high in one of four regions.
/// </summary>
internal sealed class LargerThanMemoryBenchmark : Benchmark
{
    private const int Width = 1000;
    private const int Height = 500;
    private const int IonCount = 2000;
    private const int MarkerEvery = 20;
    private const int RegionCount = 4;

    public override bool IsLarge => true;

    public override void Prepare(string folder)
    {
        using var regions = new StreamWriter(Path.Combine(folder, "regions.csv"));
        var description = new ImzmlDescription { SpectrumType = SpectrumType.Centroid };
        using var writer = new ImzmlWriter(Path.Combine(folder, "large.imzML"), true, description);
        var mz = new double[IonCount];
        var heights = new float[IonCount];
        var random = new SeededRandom(SeededRandom.DefaultSeed);
        regions.WriteLine("x,y,region");
        for (var pixel = 0; pixel < Width * Height; pixel++)
        {
            var x = 1 + (pixel % Width);
            var y = 1 + (pixel / Width);
            var region = (x - 1) * RegionCount / Width;
            var count = 0;
            for (var ion = 0; ion < IonCount; ion++)
            {
                // One draw gives a scatter of up to 3 ppm, a height, and whether the ion is seen.
                var bits = random.NextBits();
                var isMarker = ion % MarkerEvery == 0 && ion / MarkerEvery % RegionCount == region;
                var scatter = (int)(bits & 0xFFFF) - (int)((bits >> 16) & 0xFFFF);
                mz[count] = (200 + (0.4 * ion)) * (1 + (3e-6 * scatter / 0xFFFF));
                heights[count] = (isMarker ? 4 : 1) * (1 + (ion % 17)) * (100 + (((bits >> 32) & 0xFFFFF) / 8000f));
                count += (int)(bits >> 63);
            }

            writer.Add(x, y, mz.AsSpan(0, count), heights.AsSpan(0, count));
            regions.WriteLine($"{x},{y},R{region}");
        }

        writer.Commit(new Work());
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        const string name = "500,000 pixels × 2,000 ions";
        var result = Peer.PowerShell(
            $$"""
            $ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue'
            Import-Module {{PowerShellText.Quote(Path.Combine(Peer.Checkout, "out", "MsiPS"))}}
            Set-Location -LiteralPath {{PowerShellText.Quote(folder)}}
            $import = Measure-Command { $matrix = Import-MsiImzml large.imzML }
            $search = Measure-Command { $rows = $matrix | Add-MsiRegion regions.csv | Get-KeyIon }
            $ions = @($rows | ForEach-Object { [Math]::Round(($_.Mz - 200) / 0.4) } | Sort-Object -Unique)
            @{
                import = $import.TotalSeconds; search = $search.TotalSeconds; ions = $matrix.IonCount
                peak = (Get-Process -Id $PID).PeakWorkingSet64
                called = $ions.Count; markers = @($ions | Where-Object { $_ % {{MarkerEvery}} -eq 0 }).Count
            } | ConvertTo-Json -Compress
            """,
            ("DOTNET_GCHeapHardLimit", $"0x{1_700_000_000:X}"));
        var read = PlainReadSeconds(Path.Combine(folder, "large.ibd"), runs: 1);
        yield return Figure.Slower($"{name}, import", result["import"], "plain read", read);
        yield return Figure.Slower($"{name}, regions and key ions", result["search"], "plain read", read);
        yield return Figure.Memory($"{name}, peak memory with PowerShell", result["peak"], 2e9);

        var foundPlanted = result["ions"] == IonCount
            && result["markers"] == IonCount / MarkerEvery
            && result["called"] == result["markers"];
        yield return new Figure(
            $"{name}, ions and key ions",
            $"{result["ions"]} ions; {result["markers"]} markers among {result["called"]} called",
            Target: Figure.Verdict("the planted ones", foundPlanted));
    }
}
