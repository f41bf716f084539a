using MsiPS.Engine.MatrixPeaks;
using MsiPS.Engine.MatrixPeaks.Validation;
using MsiPS.Engine.Simulation;
using MsiPS.Tests.Simulation;

namespace MsiPS.Tests.MatrixPeaks;

public class ValidationTests
{
    [Fact]
    public void AreaFollowsTheCurveBetweenPoints()
    {
        var curve = PrecisionRecall.FromRanking([(3, true), (2, false), (1, true), (0, false)]);
        Assert.Equal([1, 0.5, 2 / 3.0, 0.5], curve.Precision);
        Assert.Equal([0.5, 0.5, 1, 1], curve.Recall);
        Assert.Equal(0.5 + (0.5 * (0.5 + (2 / 3.0)) / 2), curve.Area, 1e-12);

        var allTied = PrecisionRecall.FromRanking([.. Enumerable.Range(0, 8).Select(i => (1.0, i < 2))]);
        Assert.Equal(0.25, allTied.Area, 1e-12);
    }

    [Fact]
    public void EvidenceRanksTheSilverListBetterThanBlankIntensity()
    {
        var phantom = new Phantom(new()
        {
            Matrix = "Ag",
            Width = 16,
            Height = 12,
            CompoundCount = 600,
            OverlapCount = 3,
            WeakClusterShare = 0.3,
        });
        var matrix = PhantomMatrix.Create(phantom, new Work()).Matrix;
        var validation = new AnnotationValidation(ValidationList.Silver, new() { Tolerance = MassTolerance.Ppm(100) })
        {
            Blank = new(Label.Region, ["OffTissue"]),
        };

        var curves = validation.Measure(matrix, new Work()).ToDictionary(curve => curve.Score);
        Assert.InRange(curves[AnnotationScore.Evidence].NegativeCount, 10, 200);
        Assert.InRange(curves[AnnotationScore.Evidence].Area, 0.99, 1);
        Assert.InRange(curves[AnnotationScore.BlankIntensity].Area, 0, 0.95);
    }

    [Fact]
    public void ReadsAListWithSizesAndCharges()
    {
        using var folder = new TemporaryFolder();
        const string table = "formula;class;charge;maximum size\nAu;positive;;3\nAuCl2;negative;-1;\n";
        File.WriteAllText(folder["list.csv"], table);
        var candidates = ValidationListReader.Read(folder["list.csv"], new Work()).Candidates(new(200, 1000), 1);
        Assert.Equal(
            [("AuCl2", -1, false), ("Au2", 1, true), ("Au3", 1, true)],
            candidates.Select(each => (each.Candidate.Name, each.Candidate.Charge, each.IsPresent)));
    }

    [Theory]
    [InlineData("Au,maybe,\nAg,no,", "ValidationListInvalid", "line 2")]
    [InlineData("Au,yes,\nXx,no,", "FormulaInvalid", "line 3")]
    [InlineData("Au,yes,0\nAg,no,", "ValidationListInvalid", "Charge is '0'")]
    [InlineData("Au,yes,\nAg,yes,", "ValidationListInvalid", "one that is absent")]
    [InlineData("Au,yes,\nAu,no,", "ValidationListInvalid", "both")]
    public void RefusesAFaultyList(string rows, string id, string phrase)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["list.csv"], $"Formula,Present,Charge\n{rows}\n");
        Expect.Error(id, () => ValidationListReader.Read(folder["list.csv"], new Work()), phrase);
    }

    [Theory]
    [InlineData(BlankMetric.Intensity, 1.0, 0.05, 0.5)]
    [InlineData(BlankMetric.SignalToNoise, 50.0, 2.5, 10.0)]
    [InlineData(BlankMetric.FoldChange, 4.0, 0.1, null)]
    public void BlankMetricsFollowTheirDefinitions(BlankMetric metric, double first, double second, double? third)
    {
        var plain = Matrices.OfSpectra([120, 10, 50], [80, 0, 50], [25, 50, 0])
            .Labelled(pixel => pixel < 2 ? "Off" : null);
        var withNoise = new PeakMatrix(plain.Data with { NoiseLevels = [2, 2, 5] });
        var rows = BlankPeaks.Measure(withNoise, Label.Region, ["Off"], metric, null, new Work());
        Assert.Equal([first, second, third], rows.Select(row => row.Value));
        Assert.Equal([true, false, true], rows.Select(row => row.IsBlank));
    }
}
