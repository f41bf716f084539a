using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Compounds.Metaspace;
using MsiPS.Engine.Tables.Peaks;
using MsiPS.Tests.Scenes.Names;

namespace MsiPS.Tests.Compounds;

public class MetaspaceTests
{
    [Theory]
    [InlineData(true, 1e-6)]
    [InlineData(false, 0.002)]
    public void ScoresAsMetaspaceDoes(bool takesItsPatterns, double tolerance)
    {
        var matrix = PeakTableReader.Read(Shared.File("golden/annotation/peaks.csv"), new(), new Work());
        var scorer = new MetaspaceScorer(matrix, matrix.Data.Mz, ChaosGrid.Lay(matrix));

        // A case's name may hold a comma, so the cells are counted from the end.
        var cases = File.ReadLines(Shared.File("golden/annotation/scores.csv")).Skip(1).Select(line => line.Split(','));
        Assert.All(cases, cells =>
        {
            var numbers = Array.ConvertAll(cells[^12..], Shared.Number);
            var pattern = takesItsPatterns
                ? [.. Enumerable.Range(0, 4).Select(peak => new IsotopePeak(numbers[peak], numbers[4 + peak]))]
                : MetaspacePattern.Compute(AtomsOf(cells[^13]), charge: 1, MetaspacePattern.WidthDa(140_000));

            var scores = scorer.Score(pattern, tolerancePpm: 3);

            Assert.Equal(numbers[8], scores.Chaos.Value, tolerance);
            Assert.Equal(numbers[9], scores.Spectral, tolerance);
            Assert.Equal(numbers[10], scores.Spatial, tolerance);
        });
    }

    [Fact]
    public void ComputesItsPatterns() => Assert.All(Shared.Rows("golden/annotation/patterns.csv"), row =>
    {
        var atoms = AtomsOf(row["ion"]);
        var charge = (int)Shared.Number(row["charge"]);
        var widthDa = Shared.Number(row["F"]) * Math.Pow(atoms.Mz(charge) / 200, Shared.Number(row["p"]));

        var pattern = MetaspacePattern.Compute(atoms, charge, widthDa);

        Assert.Equal(Enumerable.Range(0, 4).Count(peak => Shared.Number(row[$"height{peak}"]) > 0), pattern.Length);
        Assert.All(pattern, (peak, i) =>
        {
            Assert.Equal(Shared.Number(row[$"mz{i}"]), peak.Mz, widthDa / 25);
            Assert.Equal(Shared.Number(row[$"height{i}"]), 100 * peak.Abundance, 0.5);
        });
    });

    [Fact]
    public void TheBenchmarksClassicProcedureGivesItsRates()
    {
        var rows = Shared.Rows("golden/annotation/fdr.csv");
        double[] targets = [.. rows.Select(row => Shared.Number(row["target"]))];
        var decoys = rows.Select(row => Enumerable.Range(1, 20).Select(set => Shared.Number(row[$"decoy{set}"])));

        var rates = ClassicProcedure.Rates(targets, [.. decoys.Select(scores => scores.ToArray())]);

        var scored = Enumerable.Range(0, targets.Length).Where(i => targets[i] > 0).ToList();
        Assert.Equal(scored.Select(i => Shared.Number(rows[i]["fdr_classic"])), scored.Select(i => rates[i]));
    }

    [Fact]
    public void CountsThePiecesOfMergedSamplesApart()
    {
        var both = Matrices.Of([100], 18, (_, _) => 1, width: 3).Labelled(pixel => $"{pixel / 9}", Label.Sample);
        var grid = ChaosGrid.Lay(both);

        Assert.Equal(1 - (2.0 / 18), new SpatialChaos(grid).Measure(both.GetIonIntensities(0)), 1e-12);
    }

    /// <summary>From a molecule and its adduct, as in C6H12O6+Na or C18H34O2-H.</summary>
    private static Formula AtomsOf(string ion)
    {
        var sign = ion.IndexOfAny(['+', '-']);
        if (sign < 0)
        {
            return Formula.Parse(ion);
        }

        return Adduct.ParseWithAnyCharge(ion[sign..]).ApplyTo(Formula.Parse(ion[..sign]));
    }
}
