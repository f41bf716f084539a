namespace MsiPS.Tests.Studies;

/// <summary>The first of RandomStudiesBenchmark's studies: an Orbitrap's, and two of time of flight.</summary>
public class SimulatedStudyTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Another_days_mass_scale_is_no_effect(int seed)
    {
        using var folder = new TemporaryFolder();
        var study = new SimulatedStudy(seed, changedShare: 0, folder.Path);
        Assert.All(Enum.GetValues<StudyRoute>(), route => Assert.Equal(0, study.Score(route).Called));
    }

    [Fact]
    public void Twofold_changes_are_found()
    {
        using var folder = new TemporaryFolder();
        var study = new SimulatedStudy(seed: 3, changedShare: 0.1, folder.Path);
        Assert.All(Enum.GetValues<StudyRoute>().Select(study.Score), score =>
        {
            Assert.InRange(score.Found, Math.Max(1, 0.8 * score.Changed), score.Changed);

            // One study's share scatters around the rate of 5%.
            Assert.InRange(score.WrongShare, 0, 0.15);
        });
    }
}
