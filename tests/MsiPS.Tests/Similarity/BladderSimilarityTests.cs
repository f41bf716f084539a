namespace MsiPS.Tests.Similarity;

public class BladderSimilarityTests
{
    [Fact]
    public void The_ends_of_the_first_two_components_lie_on_different_structures_and_form_a_V()
    {
        var bladder = Shared.Matrix("data/bladder-dhb");
        var segments = bladder.Labels[Label.Region];
        var rows = SimilarityPropertyTests.Measure(bladder, new() { ComponentCount = 2 });
        double Share(int row, params string[] among) =>
            rows[row].Members.Pixels.Average(pixel => among.Contains(segments[pixel]) ? 1 : 0);

        // Segments 3 and 4 are off the tissue.
        Assert.All(rows, row => Assert.True(row.HasVShape));
        Assert.InRange(Share(0, "3", "4"), 0, 0.05);
        Assert.InRange(Share(2, "3", "4"), 0.95, 1);
        var innerLayer = segments.Values.MaxBy(segment => Share(3, segment));
        Assert.InRange(Share(3, innerLayer), 0.95, 1);
        Assert.InRange(Share(5, innerLayer, "3", "4"), 0, 0.05);
    }
}
