using MsiPS.Tests.Scenes;
using MsiPS.Tests.Scenes.Matrix;
using MsiPS.Tests.Scenes.Names;

namespace MsiPS.Benchmarks;

/// <summary>
/// Get-MsiAnnotation on 5,000 ions in 50,000 pixels against 20,000 formulas, beside the import of that file, each as
/// the first call in a fresh PowerShell. The import is that of the module that MSIPS_RELEASED_MODULE names, or else
/// ours.
/// </summary>
internal sealed class AnnotationBenchmark : Benchmark
{
    private const int TileSide = 50;
    private const int Tiles = 20;
    private const double PixelScatterPpm = 0.3;

    public override bool IsLarge => true;

    /// <summary>One section of 2,500 pixels is repeated, since simulating every pixel would take far longer.</summary>
    public override void Prepare(string folder)
    {
        var drawn = NameSceneSettings.Draw(seed: 9, isTimeOfFlight: false);
        var section = drawn.Measurement.Section with { Width = TileSide, Height = TileSide };
        var measurement = drawn.Measurement with { Section = section, Matrix = SceneMatrix.Dhb, TwinShare = 0 };
        var scene = new NameScene(new(measurement, ListGaps.Members, MoleculeCount: 2000, ListLength: 20_000), []);
        var formulas = NameScore.ListOf(scene).Compounds.Select(compound => $"{compound.Name},{compound.Formula}");
        File.WriteAllLines(Path.Combine(folder, "list.csv"), formulas.Prepend("name,formula"));

        var tile = scene.Section.Matrix;
        var dice = new Dice(section.Seed);
        using var writer = new SceneWriter(ImzmlIn(folder), section with { Height = Tiles * TileSide });
        for (var pixel = 0; pixel < Tiles * tile.PixelCount; pixel++)
        {
            var heights = Array.ConvertAll(scene.Section.Columns, column => column.Values[pixel % tile.PixelCount]);
            var seen = Array.FindAll(tile.AllIons(), ion => heights[ion] > 0);
            var mz = Array.ConvertAll(seen, ion => tile.Mz[ion] * (1 + (1e-6 * PixelScatterPpm * dice.Normal())));
            writer.Add(mz, heights.At(seen));
        }
    }

    public override IEnumerable<Figure> Run(string folder)
    {
        var released = Environment.GetEnvironmentVariable("MSIPS_RELEASED_MODULE");
        var theirs = Measure(released ?? Peer.ModulePath, folder, "@()");
        var list = PowerShellText.Quote(Path.Combine(folder, "list.csv"));
        var ours = Measure(Peer.ModulePath, folder, $"$matrix | Get-MsiAnnotation -Path {list}");
        yield return Figure.Slower(
            $"Annotation, {ours["ions"]:N0} ions × 50,000 pixels × 20,000 formulas, {ours["rows"]:N0} rows",
            ours["command"],
            released is null ? "its import" : "its import in the release",
            theirs["import"],
            atMost: 1);
    }

    private static string ImzmlIn(string folder) => Path.Combine(folder, "large.imzML");

    private static Dictionary<string, double> Measure(string module, string folder, string command) => Peer.PowerShell(
        $$"""
        $ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue'
        Import-Module {{PowerShellText.Quote(module)}}
        $import = Measure-Command { $matrix = Import-MsiImzml {{PowerShellText.Quote(ImzmlIn(folder))}} }
        $command = Measure-Command { $rows = @({{command}}) }
        @{ import = $import.TotalSeconds; command = $command.TotalSeconds
            ions = $matrix.IonCount; rows = $rows.Count } | ConvertTo-Json -Compress
        """);
}
