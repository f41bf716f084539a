using MsiPS.Engine.Chemistry;

namespace MsiPS.Tests.Chemistry;

public class MatrixPresetTests
{
    private static readonly MzRange Wide = new(1, 3000);

    [Theory]
    [InlineData("silver", Polarity.Positive, "Ag3", 320.7147)]
    [InlineData("Au", Polarity.Negative, "Au1Cl2", 266.9048)]
    [InlineData("pt", Polarity.Positive, "Pt1", 194.9642)]
    [InlineData("2,5-DHB", Polarity.Positive, "[2(M-H2O)+H]+", 273.0394)]
    [InlineData("DHB", Polarity.Positive, "[2M+2(M-H2O)-H+2Na]+", 625.0565)]
    [InlineData("HCCA", Polarity.Positive, "[2M-H+Na+K]+", 439.0303)]
    [InlineData("α-CHCA", Polarity.Positive, "[M+H]+", 190.0499)]
    [InlineData("α-cyano-4-hydroxycinnamic acid", Polarity.Positive, "[M+H]+", 190.0499)]
    [InlineData("SDHB", Polarity.Positive, "[M+H]+", 155.0339)]
    [InlineData("CHCA", Polarity.Negative, "[M-CO2-H]-", 144.0455)]
    [InlineData("1,5-DAN", Polarity.Negative, "[M-H]-", 157.0771)]
    [InlineData("9-AA", Polarity.Negative, "[M-H]-", 193.0771)]
    [InlineData("norharmane", Polarity.Positive, "[M+H]+", 169.0760)]
    [InlineData("sinapinic acid", Polarity.Positive, "[M-H2O+H]+", 207.0652)]
    [InlineData("DHAP", Polarity.Negative, "[M-H]-", 151.0401)]
    [InlineData("NEDC", Polarity.Negative, "[M+Cl]-", 221.0851)]
    [InlineData("C8H8O4", Polarity.Positive, "[M+Na]+", 191.0315)]
    public void HasTheWellKnownIons(string matrix, Polarity polarity, string name, double mz)
    {
        var candidates = MatrixPresets.Resolve(matrix).Candidates(polarity, Wide);
        Assert.Equal(mz, candidates.Single(candidate => candidate.Name == name).Mz, 1e-4);
    }

    [Theory]
    [InlineData("+H")]
    [InlineData("+Na")]
    [InlineData("+K")]
    [InlineData("-H")]
    public void DhbCoversThePredictedFormulas(string adductText)
    {
        var adduct = Adduct.Parse(adductText);
        var polarity = adduct.Charge > 0 ? Polarity.Positive : Polarity.Negative;
        var ours = MatrixPresets.Resolve("DHB").Candidates(polarity, Wide).Select(each => each.Formula).ToHashSet();
        Assert.All(
            Shared.Rows("data/dhb-cluster-formulas.csv"),
            row => Assert.Contains(adduct.ApplyTo(Formula.Parse(row["formula"])), ours));
    }

    [Fact]
    public void AnUnknownNameListsThePresets() =>
        Expect.Error("MatrixUnknown", () => MatrixPresets.Resolve("DHX"), "CHCA", "'DHX'");
}
