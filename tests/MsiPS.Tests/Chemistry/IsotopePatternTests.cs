using MsiPS.Engine.Chemistry;

namespace MsiPS.Tests.Chemistry;

public class IsotopePatternTests
{
    [Fact]
    public void MatchesEnviPat()
    {
        var references = Shared.Rows("golden/cleanup/patterns.csv")
            .GroupBy(row => (Formula: row["formula"], Power: Shared.Number(row["resolution"])));
        foreach (var golden in references)
        {
            // The reference holds areas, which carry a factor m/z.
            var expected = golden
                .Select(row => (Mz: Shared.Number(row["mz"]), Area: Shared.Number(row["abundance"])))
                .Select(peak => (peak.Mz, Height: peak.Area / peak.Mz))
                .ToList();
            var pattern = IsotopePattern.Compute(Formula.Parse(golden.Key.Formula), 1, golden.Key.Power);
            Assert.True(expected.Count == pattern.Length, $"{golden.Key} has {pattern.Length} peaks");
            foreach (var (want, got) in expected.Zip(pattern))
            {
                // The reference cuts off the tail of its last Gaussian, which shows where peaks are wide.
                Assert.Equal(want.Mz, got.Mz, Math.Max(2e-4, 0.05 * want.Mz / golden.Key.Power));
                Assert.Equal(want.Height / expected.Max(peak => peak.Height), got.Abundance, 0.004);
            }
        }
    }

    [Theory]
    [InlineData("C254H377N65O75S6", 5733.5)]
    [InlineData("C2934H4615N781O897S39", 66432.3)]
    [InlineData("Sn20", 2374.2)]
    public void LargeFormulasCentreOnTheirAverageMass(string formula, double averageMass)
    {
        var pattern = IsotopePattern.Compute(Formula.Parse(formula), 0, 1e6);
        var meanMass = pattern.Sum(peak => peak.Mz * peak.Abundance) / pattern.Sum(peak => peak.Abundance);
        Assert.Equal(averageMass, meanMass, averageMass * 5e-5);
    }

    [Fact]
    public void ChargeDividesTheSpacing()
    {
        var pattern = IsotopePattern.Compute(Formula.Parse("C60"), -2);
        Assert.Equal(360.00055, pattern[0].Mz, 1e-5);
        Assert.Equal(0.50168, pattern[1].Mz - pattern[0].Mz, 1e-5);
        Assert.Equal(60 * 0.010788 / 0.989212, pattern[1].Abundance, 1e-4);
    }
}
