using MsiPS.Engine.Compounds;
using MsiPS.Engine.Transforms;
using MsiPS.Tests.Scenes.Matrix;

namespace MsiPS.Tests.Scenes.Names;

/// <summary>A few small scenes. AnnotationScenesBenchmark runs many, of every size.</summary>
public class NameSceneTests
{
    private static readonly Lazy<NameScene> Ordinary = new(() => Scene(Small(2, isTimeOfFlight: false)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void NamesMostListedIonsAndFewOthers(bool isTimeOfFlight)
    {
        var scores = Enumerable.Range(3, 3).Select(seed => NameScore.Measure(Scene(Small(seed, isTimeOfFlight))));
        var total = NameScore.Sum([.. scores]);

        Assert.InRange(total.True, 100, int.MaxValue);
        Assert.InRange(total.FalseShare, 0, 0.12);
    }

    [Fact]
    public void NamesNextToNothingFromAListOfTheCompoundsRelatives()
    {
        var scene = Scene(Small(4, isTimeOfFlight: false) with { Gaps = ListGaps.Everything });
        Assert.InRange(NameScore.Measure(scene).False, 0, 2);
    }

    [Fact]
    public void GivesLithiumAdductsNoOtherLipidsNames()
    {
        const double lithiumCation = 7.015455;
        var dice = new Dice(7);
        var lipids = NameScore.BuiltInLipids.Where(lipid => lipid.P == 1 && lipid.C > 36 && dice.Chance(0.15));
        double[] mz = [.. lipids.Select(lipid => (lipid.Mass + lithiumCation) * (1 + (5e-7 * dice.Normal()))).Order()];
        var doped = Matrices.Of(mz, pixelCount: 4, (_, _) => dice.LogNormal(1));
        var list = Engine.Chemistry.CompoundList.BuiltIn(CompoundDatabase.Lipids);

        var annotation = new Annotation(doped, list, new() { Polarity = Polarity.Positive }, new Work());

        Assert.True(annotation.IsAxisConfirmed);
        Assert.InRange(annotation.Named.Count(), 0, 1);
    }

    [Fact]
    public void NamesNothingInTheWrongPolarityAndSaysWhich()
    {
        var matrix = Ordinary.Value.Section.Matrix;
        var work = new Work();
        var options = new AnnotationOptions { Polarity = matrix.Polarity.Opposite() };

        Assert.Empty(Annotator.Search(matrix, NameScore.ListOf(Ordinary.Value), options, work).Rows);
        Assert.Equal(["PolarityContradicted"], work.WarningIds());
    }

    [Fact]
    public void FindsThePolarityOfATableOfAnions()
    {
        var scene = Scene(Small(3, isTimeOfFlight: false, SceneMatrix.Dhb with { Charge = -1 }));
        var table = new PeakMatrix(scene.Section.Matrix.Data with { Polarity = Polarity.Unknown });
        var work = new Work();

        Assert.Equal(Polarity.Negative, Annotator.Search(table, NameScore.ListOf(scene), new(), work).Polarity);
        Assert.Empty(work.Warnings);
    }

    [Fact]
    public void SearchesSilverAdductsUnderSilver()
    {
        var scene = Scene(Small(3, isTimeOfFlight: false, SceneMatrix.All.Single(matrix => matrix.Name == "Ag")));
        var annotation = new Annotation(scene.Section.Matrix, NameScore.ListOf(scene), new(), new Work());

        Assert.InRange(annotation.Named.Count(match => match.Candidates[0].Ion.Atoms["Ag"] == 1), 25, int.MaxValue);
        Assert.InRange(NameScore.Judge(scene, annotation).FalseShare, 0, 0.15);
    }

    [Fact]
    public void AllowsForRoundedMz()
    {
        var rounded = Ordinary.Value.Section.Matrix.Moved(mz => Math.Round(mz, 2));
        var annotation = new Annotation(rounded, NameScore.ListOf(Ordinary.Value), new(), new Work());

        Assert.True(annotation.IsAxisConfirmed);
        Assert.InRange(1e-6 * annotation.Tolerance.Value * annotation.MiddleMz, 0.005, 0.02);
    }

    [Fact]
    public void GivesTheSameRowsOnAnyNumberOfThreads()
    {
        var list = NameScore.ListOf(Ordinary.Value);
        string[] Rows(int threads) =>
        [
            .. Annotator.Search(Ordinary.Value.Section.Matrix, list, new(), new Work { ThreadLimit = threads }).Rows
                .Select(row => $"{row.Mz} {row} {row.Score} {row.QValue} {row.Msm} {row.IsotopeScore}"),
        ];

        var alone = Rows(1);
        Assert.NotEmpty(alone);
        Assert.Equal(alone, Rows(4));
    }

    [Fact]
    public void RecalibratesATimeOfFlightOnTheLipids()
    {
        var settings = Small(5, isTimeOfFlight: true, SceneMatrix.Dhb);
        var section = settings.Measurement.Section with { RunError = new(Ppm: 90, Daltons: -0.02) };
        var scene = Scene(settings with { Measurement = settings.Measurement with { Section = section } });

        var calibrated = MatrixCalibration.OnList(scene.Section.Matrix, NameScore.ListOf(scene), default, new Work());

        var errorsPpm = scene.Section.Columns
            .Select((column, ion) => 1e6 * ((calibrated.Mz[ion] / column.Lines.MaxBy(line => line.Mean).Mz) - 1));
        Assert.InRange(errorsPpm.Average(), -1, 1);
    }

    private static NameScene Scene(NameSceneSettings settings) => new(settings, NameScore.BuiltInLipids);

    private static NameSceneSettings Small(int seed, bool isTimeOfFlight, SceneMatrix matrix = null)
    {
        var drawn = NameSceneSettings.Draw(seed, isTimeOfFlight);
        var measurement = drawn.Measurement with
        {
            Section = drawn.Measurement.Section with { Width = 12, Height = 12 },
            Matrix = matrix ?? drawn.Measurement.Matrix,
        };
        return drawn with { Measurement = measurement, MoleculeCount = 240, ListLength = 1000 };
    }
}
