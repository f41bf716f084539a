using MsiPS.Engine.Chemistry;
using MsiPS.Engine.Import;
using MsiPS.Engine.MatrixPeaks.Identification;
using MsiPS.Engine.Tables.Peaks;

namespace MsiPS.Tests.MatrixPeaks.Identification;

public class MatrixIdentificationTests
{
    private const string Dhb = "C7H6O4";
    private const string Chca = "C10H7NO3";

    [Theory]
    [InlineData("DHB", Dhb, null, Polarity.Positive)]
    [InlineData("sDHB", Dhb, "C8H8O4", Polarity.Positive)]
    [InlineData("CHCA", Chca, null, Polarity.Negative)]
    [InlineData("MBT", "C7H5NS2", null, Polarity.Negative)]
    [InlineData("Ag", "Ag", null, Polarity.Positive)]
    public void NamesTheMatrixAndThePolarity(string name, string formula, string? additive, Polarity polarity)
    {
        var work = new Work();
        var search = SearchAny(Tissue(polarity).Coat(formula, additive).Measure(), work);

        Assert.Equal(name, search.MatrixName);
        Assert.All(search.Clusters, cluster => Assert.Equal(polarity == Polarity.Negative, cluster.Charge < 0));
        Assert.Contains(new("Matrix", name), work.Details);
        Assert.Empty(WarningsBesideOffset(work));
    }

    [Fact]
    public void AStrongIsomerInTheTissueIsNoMatrix()
    {
        var trigonelline = Formula.Parse("C7H7NO2");
        var work = new Work();
        var search = SearchAny(Tissue(Polarity.Positive).AddCompound(trigonelline, 50_000).Measure(), work);

        Assert.Empty(search.Clusters);
        Assert.Equal(["NoMatrixIdentified"], work.WarningIds());
    }

    [Theory]
    [InlineData("C7H6O3")]
    [InlineData("C10H10O4")]
    [InlineData("C9H8O4")]
    public void AMatrixWithoutAPresetIsNotTakenForOneOfNearlyItsMass(string formula)
    {
        var work = new Work();
        var section = Tissue(Polarity.Positive).Coat(formula).Measure(offsetPpm: 2, slopePpm: 0);

        Assert.Null(MatrixIdentification.Identify(section, Polarity.Positive, work));
        Assert.Equal(["NoMatrixIdentified"], work.WarningIds());
    }

    [Fact]
    public void AChoiceThatNeedsALargeMassErrorIsMadeWithAWarning()
    {
        var work = new Work();
        var stretched = Tissue(Polarity.Positive).Coat(Chca).Measure(offsetPpm: 90, slopePpm: 3);

        Assert.Equal("CHCA", MatrixIdentification.Identify(stretched, Polarity.Positive, work)?.Name);
        Assert.Contains("without a preset", Assert.Single(work.Warnings).Text);
    }

    [Fact]
    public void WarnsOfTheOtherPartOfAMixture()
    {
        var work = new Work();
        SearchAny(Tissue(Polarity.Positive).Coat(Dhb).Coat(Chca).Measure(), work);

        Assert.Equal(["SecondMatrix"], WarningsBesideOffset(work));
        Assert.All(["DHB", "CHCA"], name => Assert.Contains(name, work.Warnings[0].Text));
    }

    [Theory]
    [InlineData("SA")]
    [InlineData("CHCA")]
    public void TheWarningForAWrongMatrixOrPolarityNamesTheRightOne(string named)
    {
        var work = new Work();
        var section = Tissue(Polarity.Negative).Coat(Chca).Measure();
        MatrixIdentification.SearchNamed(section, new(named) { Polarity = Polarity.Positive }, new(), work);

        Assert.Contains("Give -Matrix CHCA -Polarity Negative", Assert.Single(work.Warnings).Text);
    }

    [Theory]
    [InlineData("bladder-dhb/peaks.csv.gz", "DHB")]
    [InlineData("vibrio-chca/vibrio.imzML", "CHCA")]
    [InlineData("cells-dhb/cells.imzML", "DHB")]
    // This table's strong clusters have partners one and two CH2 higher, as the additive of super-DHB gives.
    [InlineData("scils-dhb/peaks.csv.gz", "sDHB")]
    public void NamesTheMatrixOfRealData(string file, string name)
    {
        var path = Shared.File($"data/{file}");
        var matrix = file.EndsWith(".imzML", StringComparison.Ordinal)
            ? SpectrumImport.Read(path, new(), new(), new Work())
            : PeakTableReader.Read(path, new(), new Work());
        var work = new Work();

        Assert.Equal(name, MatrixIdentification.Identify(matrix, Polarity.Positive, work)?.Name);
        // The cells' axis is 100 ppm off.
        Assert.Equal(file.StartsWith("cells", StringComparison.Ordinal) ? ["MatrixUncertain"] : [], work.WarningIds());
    }

    private static CoatedSection Tissue(Polarity polarity) => new(seed: 1, polarity, compoundCount: 150);

    /// <summary>The section's m/z are up to 30 ppm off, which the search is right to say.</summary>
    private static IEnumerable<string> WarningsBesideOffset(Work work) =>
        work.WarningIds().Except(["MassOffset", "MatrixUncertain"]);

    private static MatrixSearch SearchAny(PeakMatrix matrix, Work work) =>
        MatrixIdentification.SearchAny(matrix, Polarity.Unknown, new(), work);
}
