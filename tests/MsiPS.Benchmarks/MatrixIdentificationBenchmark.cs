using MsiPS.Engine.Chemistry;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Tests.MatrixPeaks.Identification;
using MsiPS.Tests.Scenes;

namespace MsiPS.Benchmarks;

/// <summary>What -Matrix Auto names on simulated tables of unknown polarity.</summary>
internal sealed class MatrixIdentificationBenchmark : Benchmark
{
    private const int FirstSeed = 1000;
    private const int BareCount = 30;

    /// <summary>Ferulic, caffeic, nicotinic and salicylic acid, Cl-CCA, 3-aminoquinoline, ATT and DMAN.</summary>
    private static readonly string[] WithoutPreset =
        ["C10H10O4", "C9H8O4", "C6H5NO2", "C7H6O3", "C10H6ClNO2", "C9H8N2", "C4H5N3OS", "C14H18N2"];

    public override bool IsLarge => true;

    public override IEnumerable<Figure> Run(string folder)
    {
        var presets = MatrixPresets.All;
        var named = presets.Select((preset, i) => Identify(Coated(preset, FirstSeed + i))).ToList();
        var rightCount = presets.Zip(named).Count(pair => pair.First.Unit.Equals(pair.Second?.Unit));
        yield return new Figure("Under a preset: its molecule is named", $"{rightCount} of {presets.Count}");
        yield return new Figure("Under a preset: another is", $"{named.OfType<MatrixFamily>().Count() - rightCount}");

        var bare = Enumerable.Range(2 * FirstSeed, BareCount).Count(seed => Identify(Tissue(seed)) is not null);
        yield return new Figure("Without matrix: a preset is named", $"{bare} of {BareCount}");

        var foreign = WithoutPreset.Where((unit, i) => Identify(Tissue((3 * FirstSeed) + i).Coat(unit)) is not null);
        yield return new Figure("Under another matrix: one is named", $"{foreign.Count()} of {WithoutPreset.Length}");
    }

    private static MatrixFamily? Identify(CoatedSection section) =>
        MatrixIdentification.Identify(section.Measure(), Polarity.Unknown, new Work());

    private static CoatedSection Coated(MatrixFamily preset, int seed)
    {
        var additive = preset.AdditiveExcess is { } excess ? preset.Unit + excess : null;
        return Tissue(seed).Coat(preset.Unit.ToString(), additive?.ToString());
    }

    private static CoatedSection Tissue(int seed)
    {
        var dice = new Dice(seed, 3);
        var polarity = dice.Chance(0.5) ? Polarity.Positive : Polarity.Negative;
        return new CoatedSection(seed, polarity, compoundCount: (int)dice.LogBetween(50, 2000));
    }
}
