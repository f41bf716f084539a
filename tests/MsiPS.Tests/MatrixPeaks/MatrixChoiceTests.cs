using MsiPS.Engine.MatrixPeaks;

namespace MsiPS.Tests.MatrixPeaks;

public class MatrixChoiceTests
{
    private static readonly PeakMatrix Wide = Matrices.Of([30, 2000], 1, (_, _) => 1);

    [Fact]
    public void AdductsAndLossesAreNotMultipliedByTheSize()
    {
        var choice = new MatrixChoice("DHB", ["Na"], ["-H2O"]) { Sizes = [1, 2] };
        Assert.Equal(
            ["[M-H2O+Na]+ C7H4NaO3", "[M+Na]+ C7H6NaO4", "[2M-H2O+Na]+ C14H10NaO7", "[2M+Na]+ C14H12NaO8"],
            choice.CandidatesFor(Wide, new Work()).Select(each => $"{each.Name} {each.Formula}"));
    }

    [Fact]
    public void ACompoundTakesOneCarrierForEachCharge()
    {
        var choice = new MatrixChoice("C6H12O6", ["H"]) { Sizes = [1], Charges = [2] };
        var candidate = choice.CandidatesFor(Wide, new Work()).Single();
        Assert.Equal("[M+2H]2+", candidate.Name);
        Assert.Equal(91.0390, candidate.Mz, 1e-4);
    }

    [Fact]
    public void AMetalKeepsItsBareClustersAndTakesTheDatasSign()
    {
        var candidates = new MatrixChoice("Ag", ["Cl"]) { Sizes = [2] }.CandidatesFor(Wide, new Work());
        Assert.Equal([("Ag2", 1), ("Ag2Cl", 1)], candidates.Select(each => (each.Name, each.Charge)));
    }

    [Theory]
    [InlineData("9AA", Polarity.Unknown, Polarity.Unknown, -1, "PolarityAssumed")]
    [InlineData("DHB", Polarity.Unknown, Polarity.Unknown, 1, "PolarityAssumed")]
    [InlineData("DHB", Polarity.Negative, Polarity.Unknown, -1, "")]
    [InlineData("DHB", Polarity.Negative, Polarity.Positive, 1, "PolarityOverridden")]
    public void PolarityComesFromTheUserTheFileOrThePreset(
        string matrix, Polarity ofFile, Polarity asked, int charge, string warning)
    {
        var work = new Work();
        var data = new PeakMatrix(Wide.Data with { Polarity = ofFile });
        var candidates = new MatrixChoice(matrix) { Polarity = asked }.CandidatesFor(data, work);
        Assert.Equal(charge, candidates.Select(each => each.Charge).Distinct().Single());
        Assert.Equal(warning, string.Concat(work.WarningIds()));
    }
}
