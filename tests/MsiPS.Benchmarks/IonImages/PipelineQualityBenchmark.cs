using MsiPS.Engine.Import;
using MsiPS.Engine.IonImages.Representations;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Tests.IonImages;

namespace MsiPS.Benchmarks.IonImages;

/// <summary>
/// The table of docs/ion-image-clustering.md. The phantoms' seeds are others than those on which the defaults were
/// chosen.
/// </summary>
internal sealed class PipelineQualityBenchmark : Benchmark
{
    private static readonly int[] Seeds = [11, 12, 13, 14, 15];

    private static readonly RepresentationOptions[] Representations =
    [
        new() { Kind = IonImageRepresentation.Regular },
        new() { Kind = IonImageRepresentation.Smoothed },
        Networks.Default,
    ];

    private static Func<int, PlantedFamilies>[] Phantoms =>
        [PlantedFamilies.Broad, PlantedFamilies.Usual, PlantedFamilies.Speckled, SmallStructures];

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder) => Simulated().Concat(Real());

    /// <summary>The limits for small structures were set on the usual seeds.</summary>
    private static PlantedFamilies SmallStructures(int seed) => PlantedFamilies.SmallStructures(seed + 10);

    private static IEnumerable<Figure> Simulated() =>
        from kind in Phantoms
        let phantoms = Seeds.Select(kind).ToArray()
        from options in Representations
        from figure in PipelineScores.OnPhantoms($"{kind.Method.Name}, {options.Kind}", phantoms, options)
        select figure;

    private static IEnumerable<Figure> Real()
    {
        var data = Path.Combine(Peer.Checkout, "..", "shared", "data");
        if (!Directory.Exists(data))
        {
            return [new("Real data", "skipped: ../shared/data is absent")];
        }

        var bladder = Path.Combine(data, "bladder-dhb", "peaks.csv.gz");
        var colonies = Path.Combine(data, "vibrio-chca", "vibrio.imzML");
        (string Name, PeakMatrix Matrix)[] sets =
        [
            ("Bladder", PeakTableReader.Read(bladder, new(), new Work())),
            ("Colonies", SpectrumImport.Read(colonies, new(), new(), new Work())),
        ];
        return
            from set in sets
            from options in Representations
            from figure in PipelineScores.OnRealData($"{set.Name}, {options.Kind}", set.Matrix, options)
            select figure;
    }
}
