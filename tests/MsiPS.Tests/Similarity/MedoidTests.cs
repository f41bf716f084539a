using MsiPS.Engine.Similarity;
using MsiPS.Engine.Similarity.Medoids;
using static MsiPS.Tests.Similarity.DirectReading;

namespace MsiPS.Tests.Similarity;

public class MedoidTests
{
    [Theory]
    [InlineData(2, 12)]
    [InlineData(3, 12)]
    [InlineData(20, 8)]
    [InlineData(21, 720)]
    public void Medoids_are_those_of_removing_each_member_with_all_ties(int size, int ions)
    {
        var matrix = RandomMatrix(4 * size, ions, seed: size).Labelled(pixel => $"{pixel % 4}");
        var bits = Fingerprints(matrix.Spectra(), FingerprintNormalization.Local, 0.1);
        var options = new SimilarityOptions { Label = Label.Region, IntensityThreshold = 0.1 };
        var power = options with { Weight = CounterWeight.Power, PowerBase = 1.5 };
        double MarginSum(bool[][] rest) =>
            Ones(rest).Select(k => (2 * k) - rest.Length).Where(margin => margin > rest.Length % 2).Sum();
        foreach (var members in matrix.Labels[Label.Region].PixelsByValue())
        {
            IEnumerable<int> Ours(SimilarityOptions chosen) =>
                Find(matrix, chosen).Select(row => row.Pixel).Intersect(members);
            Assert.Equal(Medoids(bits, members, MarginSum), Ours(options));
            Assert.Equal(Medoids(bits, members, rest => PowerCounters(rest, rest.Length % 2, 1.5).A), Ours(power));
        }

        Assert.All(Find(matrix, options), row =>
        {
            Assert.Equal(matrix.GetPixelIntensities(row.Pixel), row.Intensity);
            Assert.Equal(0.1 * row.Intensity.Max(), row.IntensityCutoff);
        });
    }

    [Fact]
    public void Ions_that_are_on_at_one_end_only_bear_out_or_contradict_their_loading()
    {
        // Along a gradient, m/z 100 rises and 200 falls. 400 is on only in the middle. 500 rises too, but is on only
        // where the gradient starts.
        var matrix = Matrices.Of([100, 200, 300, 400, 500], 101, (pixel, ion) => ion switch
        {
            0 => pixel,
            1 => 0.8 * (100 - pixel),
            2 => 100,
            3 => pixel is > 40 and < 60 ? 11 : 9,
            _ => pixel < 5 ? 10.5 : Math.Min(pixel / 8.0, 9.5),
        });
        var rows = Find(matrix, new() { ComponentCount = 1, Percent = 5, IntensityThreshold = 0.1 })
            .ToLookup(row => row.Group);
        Assert.Equal([200], rows["Low"].First().SupportedMz);
        Assert.Equal([500], rows["Low"].First().ContradictedMz);
        Assert.Equal([100], rows["High"].First().SupportedMz);
        Assert.Empty(rows["High"].First().ContradictedMz);
        Assert.Empty(rows["Mid"].First().SupportedMz);
        Assert.Equal([400], rows["Mid"].First().ContradictedMz);
    }

    [Fact]
    public void A_group_of_equal_fingerprints_ties_with_a_warning()
    {
        var work = new Work();
        var matrix = Matrices.Of([100, 200], 6, (pixel, _) => 1 + pixel)
            .Labelled(_ => "all")
            .Labelled(pixel => $"s{pixel / 3}", Label.Sample);
        var rows = Find(matrix, new() { Label = Label.Region }, work);
        Assert.Equal(["s0", "s0", "s0", "s1", "s1", "s1"], rows.Select(row => row.Sample));
        Assert.All(rows, row => Assert.Equal((6, null), (row.TieCount, row.SupportedCount)));
        Assert.Equal(["MedoidsAllTied"], work.WarningIds());
    }

    internal static List<MedoidSpectrum> Find(PeakMatrix matrix, SimilarityOptions options, Work work = null) =>
        [.. MedoidSpectra.Find(matrix, options, SimilarityIndex.RussellRao, work ?? new Work())];
}
