using MsiPS.Engine.KeyIons;

namespace MsiPS.Tests.KeyIons;

/// <summary>Samples 0 to 3 are controls and 4 to 7 treated. Each has two pixels, one in each of two regions.</summary>
public class UnmeasuredValueTests
{
    private static readonly double[] Levels = [10, 11, 9, 12, 41, 38, 44, 40];

    [Fact]
    public void The_test_is_that_of_the_study_without_the_samples_that_missed_the_ion()
    {
        var row = Rows(Study(missing: [1, 6]), "Condition", new Work())[0];
        var without = Rows(Study(missing: [], samples: [0, 2, 3, 4, 5, 7]), "Condition", new Work())[0];

        Assert.Equal("s1; s6", row.MissingFrom);
        Assert.Equal((3, 3), (row.SampleCount, row.VersusSampleCount));
        Assert.Equal(without.SamplePValue, row.SamplePValue);
        Assert.Equal(without.SampleFoldChange, row.SampleFoldChange);
    }

    [Fact]
    public void An_ion_that_one_condition_did_not_measure_is_not_called_and_is_warned_of()
    {
        var work = new Work();
        var rows = Rows(Study(missing: [0, 1, 2]), "Condition", work);

        Assert.All(rows, row => Assert.Equal((KeyIonDirection.None, null), (row.Direction, row.SamplePValue)));
        Assert.Equal(["IonsNotTested"], work.WarningIds());
    }

    [Fact]
    public void A_paired_test_drops_the_whole_pair()
    {
        var row = Rows(Study(missing: [5]), Label.Region, new Work())[0];
        Assert.Equal((ReplicateDesign.Paired, 7, 7), (row.SampleDesign, row.SampleCount, row.VersusSampleCount));
        Assert.Equal(2, Math.Max(row.SampleFoldChange!.Value, 1 / row.SampleFoldChange.Value), 1e-9);
    }

    [Fact]
    public void An_animal_is_pooled_from_its_sections_that_measured_the_ion()
    {
        var study = Study(missing: [1, 6]).Labelled(pixel => $"animal{pixel / 4}", "Animal");
        var row = Rows(study, "Condition", new Work(), "Animal").First(each => each.Region == "treated");
        Assert.Equal(Math.Sqrt(39.5 * 40 / (10 * 10.5)), row.SampleFoldChange!.Value, 1e-9);
    }

    private static IReadOnlyList<KeyIon> Rows(PeakMatrix study, string by, Work work, string? replicate = null)
    {
        var options = new KeyIonOptions { By = by, MaximumQValue = 0.05, All = true, Replicate = replicate };
        return KeyIonFinder.Find(study, options with { Scopes = [KeyIonScope.Pair] }, work);
    }

    private static PeakMatrix Study(int[] missing, int[]? samples = null)
    {
        samples ??= [.. Enumerable.Range(0, Levels.Length)];
        int SampleOf(int pixel) => samples[pixel / 2];
        double Value(int pixel) => missing.Contains(SampleOf(pixel)) ? 0 : Levels[SampleOf(pixel)] * (1 + (pixel % 2));

        var study = Matrices.Of([500], 2 * samples.Length, (pixel, _) => Value(pixel))
            .Labelled(pixel => $"s{SampleOf(pixel)}", Label.Sample)
            .Labelled(pixel => SampleOf(pixel) < 4 ? "control" : "treated", "Condition")
            .Labelled(pixel => $"{pixel % 2}");
        return new PeakMatrix(study.Data with { MissingFrom = [[.. missing.Select(sample => $"s{sample}")]] });
    }
}
