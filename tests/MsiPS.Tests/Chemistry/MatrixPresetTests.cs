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
    [InlineData("super-DHB", Polarity.Positive, "[3(M-H2O)+CH2+Na]+", 445.0530)]
    [InlineData("DHB", Polarity.Positive, "[4M-4H+5Na]+", 727.0234)]
    [InlineData("CHCA", Polarity.Positive, "[M-CO2+H2O+H]+", 164.0706)]
    [InlineData("CHCA", Polarity.Positive, "[2M-C3H3NO2+H]+", 294.0761)]
    [InlineData("CHCA", Polarity.Positive, "[6M-6H+7Na]+", 1289.1364)]
    [InlineData("2′,4′,6′-THAP", Polarity.Positive, "[M+H]+", 169.0495)]
    [InlineData("3-HPA", Polarity.Positive, "[M+H]+", 140.0342)]
    [InlineData("2-AA", Polarity.Negative, "[M-H]-", 136.0404)]
    [InlineData("HABA", Polarity.Positive, "[M+H]+", 243.0764)]
    [InlineData("DIT", Polarity.Positive, "[M+H]+", 227.0703)]
    [InlineData("DCTB", Polarity.Negative, "[M]-", 250.1475)]
    [InlineData("DPH", Polarity.Positive, "[M]+", 232.1247)]
    [InlineData("CMBT", Polarity.Negative, "[M-H]-", 199.9401)]
    [InlineData("2-MBT", Polarity.Positive, "[M+H]+", 167.9936)]
    [InlineData("p-nitroaniline", Polarity.Negative, "[M-H]-", 137.0357)]
    [InlineData("NHHC", Polarity.Negative, "[M+Cl]-", 193.0538)]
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

    /// <summary>Keller 2008, up to m/z 1440. Two of its masses leave the electron in, which is 0.55 mDa.</summary>
    [Fact]
    public void ChcaCoversThePublishedList()
    {
        double[] listed =
        [
            172.03931, 190.04987, 212.03181, 228.00575, 379.09246, 441.01479, 568.13506, 606.09149, 839.09742,
            845.10543, 855.07136, 861.07937, 867.08737, 871.0453, 994.15551, 1036.08277, 1044.11395, 1054.09334,
            1060.08789, 1066.0959, 1225.12537,
        ];
        var ours = MatrixPresets.Resolve("CHCA").Candidates(Polarity.Positive, Wide);
        Assert.All(listed, mz => Assert.Contains(ours, candidate => Math.Abs(candidate.Mz - mz) < 6e-4));
    }

    [Fact]
    public void EveryClusterIsWhatItsNameSays()
    {
        foreach (var preset in MatrixPresets.All.Where(preset => !preset.IsElement))
        {
            MatrixCandidate[] clusters =
                [.. preset.Candidates(Polarity.Positive, Wide), .. preset.Candidates(Polarity.Negative, Wide)];
            Assert.Distinct(clusters.Select(cluster => cluster.Name));
            Assert.All(
                clusters.Where(cluster => !cluster.Name.Contains('(')),
                cluster => Assert.Equal(cluster.Formula, Adduct.Parse(cluster.Name).ApplyTo(preset.Unit)));
        }
    }

    [Fact]
    public void EveryPresetAnswersToItsName() =>
        Assert.All(MatrixPresets.All, preset => Assert.Same(preset, MatrixPresets.Resolve(preset.Name)));

    [Theory]
    [InlineData("9AA", "9-AA|9 aa|9-aminoacridine")]
    [InlineData("2-AA", "2AA|anthranilic acid")]
    [InlineData("3-HPA", "HPA|3hpa")]
    [InlineData("DHB", "2,6-DHB|2,5-dihydroxybenzoic acid|dhb")]
    [InlineData("sDHB", "SDHB|Super DHB|s-DHB")]
    [InlineData("CHCA", "4-HCCA|a-CHCA|alpha-CHCA|alpha-cyano-4-hydroxycinnamic acid")]
    [InlineData("Au", "AuNP|gold|AU")]
    public void APresetHasOtherNames(string preset, string names) =>
        Assert.All(names.Split('|'), name => Assert.Equal(preset, MatrixPresets.Resolve(name).Name));

    [Theory]
    [InlineData("AA 3-AA 4-HPA 109Ag DBH DHB2 LiDHB DHB+CHCA Auto")]
    [InlineData("PBS SDS THF DTT ITO CNT DIOS PNP BPYN NBD TCP OFF PS SiNW CuNP DPP HOBCN")]
    [InlineData("TIO2 DC4 TIC2 ND2O3 D4 T2O")]
    public void AnAbbreviationIsNoFormula(string names) =>
        Assert.All(names.Split(' '), name => Expect.Error("MatrixUnknown", () => MatrixPresets.Resolve(name)));

    [Theory]
    [InlineData("C7H6O4 C10H3D4NO3 C7D6O4 CD3OD D2O [13C]6H12O6 [109Ag] C₆₀ TiO2 Ca(OH)2 CuSO4.5H2O P1B1S1 Ag2")]
    [InlineData("C Si Na Cu ZnO KI CsI NaCl SiC BN AuAg KOH NaOD DCl HCN HCOOH HCOONa KSCN BiOCl")]
    [InlineData("CDCl3 CuSO4.5D2O [2H]2SO4 Dy2O3 C7H5TO4")]
    public void AFormulaIsOne(string formulas) =>
        Assert.All(formulas.Split(' '), text => Assert.Equal(Formula.Parse(text), MatrixPresets.Resolve(text).Unit));

    [Fact]
    public void AnAmbiguousNameOffersBothPresets() =>
        Expect.Error("MatrixUnknown", () => MatrixPresets.Resolve("AA"), "9AA or 2-AA");

    [Fact]
    public void AnUnknownNameListsThePresets() =>
        Expect.Error("MatrixUnknown", () => MatrixPresets.Resolve("DHX"), "CHCA", "'DHX'");
}
