using MsiPS.Engine.IonImages;
using MsiPS.Engine.IonImages.Representations;

namespace MsiPS.Tests.IonImages;

public class SimilarImageTests
{
    private static readonly PeakMatrix Bands = Scenes.Of(
        12,
        4,
        (x, _) => x < 4 ? 1 : 0,
        (x, _) => x >= 8 ? 1 : 0,
        (x, _) => x is >= 2 and < 5 ? 7 : 0,
        (_, _) => 3,
        (x, _) => x < 4 ? 50 : 0);

    [Theory]
    [InlineData(IonImageRepresentation.Regular), InlineData(IonImageRepresentation.MedianThreshold)]
    public void Other_ions_come_by_falling_cosine_without_constant_ones(IonImageRepresentation kind)
    {
        var rows = Find(Bands, [0], kind);
        Assert.Equal([(140, 1), (120, 2), (110, 3)], rows.Select(row => ((int)row.Mz, row.Rank)));
        Scenes.AreClose([1, 2 / Math.Sqrt(4 * 3), 0], rows.Select(row => (float)row.Similarity));
    }

    [Fact]
    public void Each_of_many_queries_gets_its_own_first_rows()
    {
        var matrix = Scenes.Of(60, 1, [.. Enumerable.Range(0, 40).Select(ion => Scenes.Disc(ion / 2 * 3, 0, 1))]);
        var rows = Find(matrix, [.. Enumerable.Range(0, 40)], IonImageRepresentation.Smoothed, most: 1);
        var twins = Enumerable.Range(0, 40).Select(ion => (matrix.Mz[ion], matrix.Mz[ion ^ 1]));
        Assert.Equal(twins, rows.Select(row => (row.QueryMz, row.Mz)));
    }

    [Fact]
    public void A_constant_query_is_an_error_and_a_lone_one_a_warning()
    {
        Expect.Error("IonImageEmpty", () => Find(Bands, [3], IonImageRepresentation.Smoothed), "130.0000", "'test'");
        var work = new Work();
        Assert.Empty(Find(Bands.WithIons([0, 3]), [0], IonImageRepresentation.Smoothed, work: work));
        Assert.Equal(["NoOtherImages"], work.WarningIds());
    }

    private static List<SimilarIonImage> Find(
        PeakMatrix matrix, int[] queries, IonImageRepresentation kind, int? most = null, Work work = null)
    {
        var representation = Representation.Choose(matrix, new() { Kind = kind }, new Work());
        return [.. SimilarImages.Find(matrix, queries, representation, most, work ?? new Work())];
    }
}
