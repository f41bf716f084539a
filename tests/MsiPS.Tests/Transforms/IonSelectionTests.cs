using MsiPS.Engine.Transforms;

namespace MsiPS.Tests.Transforms;

public class IonSelectionTests
{
    private static readonly PeakMatrix Spectra = Matrices.OfSpectra([1, 0, 4, 2], [3, 5, 6, 0]);

    [Theory, InlineData(false, new[] { 300.0 }), InlineData(true, new[] { 100.0, 200, 400 })]
    public void An_ion_must_meet_every_condition(bool exclude, double[] expected)
    {
        var selection = new IonSelection(null, null, new MzRange(200, 400), 0.6, exclude);
        Assert.Equal(expected, selection.Apply(Spectra, new Work()).Mz);
    }

    [Fact]
    public void Selecting_nothing_is_an_error()
    {
        var selection = new IonSelection(null, null, new MzRange(500, 600), null, false);
        Expect.Error("NoIonSelected", () => selection.Apply(Spectra, new Work()), "400.0000");
    }

    [Fact]
    public void Summaries_count_undetected_pixels_as_zero()
    {
        var row = IonSummaries.Compute(Spectra, [1], new Work()).Single();
        Assert.Equal((200, 2.5, 5, 0.5), (row.Mz, row.Mean, row.Maximum, row.Frequency));
    }

    [Fact]
    public void Summaries_by_a_label_give_each_mean_spectrum()
    {
        var matrix = Spectra.Labelled(pixel => pixel == 0 ? "b" : "a");
        var rows = IonSummaries.By(matrix, matrix.LabelNamed("region"), [0, 1], new Work());
        Assert.Equal([("a", 3.0), ("a", 5), ("b", 1), ("b", 0)], rows.Select(row => (row.Region, row.Mean)));
    }
}
