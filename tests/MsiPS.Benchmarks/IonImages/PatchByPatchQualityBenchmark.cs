using MsiPS.Tests.IonImages;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// Whether the default network's shortcuts cost anything, on three phantoms. Patch by patch, each takes minutes.
/// </summary>
internal sealed class PatchByPatchQualityBenchmark : Benchmark
{
    private const int Seed = 11;

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder) =>
        from kind in new[] { PlantedFamilies.Speckled, PlantedFamilies.SmallStructures, PlantedFamilies.Broad }
        let phantoms = new[] { kind(Seed) }
        let baseline = PipelineScores.OnPhantoms("", phantoms, Networks.PatchByPatch, GroupingRule.Published)
        let name = $"{kind.Method.Name}, Neural"
        from pair in PipelineScores.OnPhantoms(name, phantoms, Networks.Default, GroupingRule.Published).Zip(baseline)
        select pair.First with { Reference = $"each patch alone: {pair.Second.Ours}" };
}
