using MsiPS.Engine.Chemistry;

namespace MsiPS.Tests.Chemistry;

public class FormulaTests
{
    [Theory]
    [InlineData("HOC6H3(OH)COOH", "C7H6O4")]
    [InlineData("K4[Fe(CN)6]", "C6FeK4N6")]
    [InlineData("CuSO4·5H2O", "CuH10O9S")]
    [InlineData("C12H14N2.2HCl", "C12H16Cl2N2")]
    [InlineData("[13C]2C4H12O6", "C4[13C]2H12O6")]
    [InlineData("[13C6]H12O6", "[13C]6H12O6")]
    [InlineData("CD3OH", "CH[2H]3O")]
    [InlineData(" C₇ H₆ O₄ ", "C7H6O4")]
    [InlineData("Ag1B1F4Na0", "AgBF4")]
    public void ReadsAndWritesHillText(string typed, string hill)
    {
        Assert.Equal(hill, Formula.Parse(typed).ToString());
        Assert.Equal(Formula.Parse(typed), Formula.Parse(hill));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("c7h6o4", "capital")]
    [InlineData("C7H6Xx", "'Xx' is no element")]
    [InlineData("Ca(OH", "not closed")]
    [InlineData("Ca(OH]2", "']'")]
    [InlineData("Ag+", "charge")]
    [InlineData("C02", "letter O")]
    [InlineData("C0", "no atoms")]
    [InlineData("[99C]", "no known isotope")]
    [InlineData("C99999999999", "1,000,000 atoms")]
    [InlineData("((C9999)9999)9999", "1,000,000 atoms")]
    public void SaysWhatIsWrong(string typed, string cause) =>
        Expect.Error("FormulaInvalid", () => Formula.Parse(typed), cause);

    [Theory]
    [InlineData("Ag", 1, 106.9045)]
    [InlineData("AgBF4", 1, 193.9075)]
    [InlineData("Cl", -1, 34.9694)]
    [InlineData("H2O", 0, 18.0106)]
    [InlineData("Ca", 2, 19.9807)]
    [InlineData("D2O", 0, 20.0231)]
    public void MzCountsElectrons(string formula, int charge, double mz) =>
        Assert.Equal(mz, Formula.Parse(formula).Mz(charge), 1e-4);

    [Theory]
    [InlineData("[M+H]+", "[M+H]+", 181.0707)]
    [InlineData("Na", "[M+Na]+", 203.0526)]
    [InlineData("Na+", "[M+Na]+", 203.0526)]
    [InlineData("M + K", "[M+K]+", 219.0265)]
    [InlineData("-H", "[M-H]-", 179.0561)]
    [InlineData("+Cl", "[M+Cl]-", 215.0328)]
    [InlineData("Mg", "[M+Mg]2+", 102.0237)]
    [InlineData("[M+2H]2+", "[M+2H]2+", 91.0390)]
    [InlineData("[M+2H]++", "[M+2H]2+", 91.0390)]
    [InlineData("[2M−H]−", "[2M-H]-", 359.1195)]
    [InlineData("+H-H2O", "[M+H-H2O]+", 163.0601)]
    [InlineData("[M+FA-H]", "[M+FA-H]-", 225.0616)]
    [InlineData("[M]+•", "[M]+", 180.0628)]
    public void AdductsOfGlucose(string typed, string written, double mz)
    {
        var adduct = Adduct.Parse(typed);
        var glucose = Formula.Parse("C6H12O6");
        Assert.Equal(written, adduct.ToString());
        Assert.Equal(mz, adduct.MzOf(glucose.MonoisotopicMass), 1e-4);
        Assert.Equal(mz, adduct.ApplyTo(glucose).Mz(adduct.Charge), 1e-4);
    }

    [Theory]
    [InlineData("")]
    [InlineData("+")]
    [InlineData("-H2O")]
    [InlineData("[M+Xx]+")]
    [InlineData("[M+H")]
    public void RefusesWhatIsNoAdduct(string typed) => Expect.Error("AdductInvalid", () => Adduct.Parse(typed));
}
