using MsiPS.Engine.Chemistry;

namespace MsiPS.Tests.Chemistry;

public sealed class BuiltInListTests
{
    private static IReadOnlyList<Compound> Lipids => CompoundList.BuiltIn(CompoundDatabase.Lipids).Compounds;

    [Fact]
    public void The_lipids_are_those_of_the_reference_list()
    {
        static string Terms(Compound lipid, Polarity polarity) =>
            string.Join(' ', lipid.AdductsIn(polarity, usual: []).Select(adduct => adduct.Terms));

        var lines = Lipids.Select(lipid => string.Join(
            '\t', lipid.Id, lipid.Name, lipid.Formula, Terms(lipid, Polarity.Positive), Terms(lipid, Polarity.Negative)));
        Assert.Equal(File.ReadLines(Shared.File("golden/annotation/lipids.tsv")).Skip(1), lines);
    }

    [Fact]
    public void The_lipids_have_the_formulas_and_ions_that_LIPID_MAPS_gives()
    {
        var checks = Shared.Rows("golden/annotation/lipid-checks.csv");
        Assert.Equal(20, checks.Count);
        foreach (var check in checks)
        {
            var lipid = Assert.Single(Lipids, lipid => lipid.Name == check["species"]);
            var adduct = Assert.Single(lipid.Adducts, adduct => adduct.ToString() == check["adduct"]);
            Assert.Equal(check["formula"], lipid.Formula.ToString());
            Assert.Equal(Shared.Number(check["mz"]), adduct.MzOf(lipid.Mass), 1e-5);
        }
    }
}
