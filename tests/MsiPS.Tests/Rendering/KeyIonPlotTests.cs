using MsiPS.Engine.KeyIons;
using MsiPS.Engine.Rendering.Plots;
using static MsiPS.Tests.Rendering.PlotTests;

namespace MsiPS.Tests.Rendering;

public class KeyIonPlotTests
{
    private static readonly double[] MeanOfAnimal = [10, 12, 17, 40, 55, 70];

    /// <summary>Three animals against three, each in two sections of ten pixels.</summary>
    internal static IReadOnlyList<KeyIon> Study()
    {
        var matrix = Matrices.Of([100], 120, (pixel, _) => MeanOfAnimal[pixel / 20] + (pixel % 20) - 9.5)
            .Labelled(pixel => $"s{pixel / 10}", Label.Sample)
            .Labelled(pixel => $"m{pixel / 20}", "Animal")
            .Labelled(pixel => pixel < 60 ? "Control" : "Treated", "Condition");
        return KeyIonFinder.Find(matrix, new() { By = "Condition", Replicate = "Animal" }, new Work());
    }

    [Fact]
    public void A_dot_plot_has_a_point_for_each_animal_at_its_mean()
    {
        var svg = new Drawn(Assert.Single(Analyses.Plots(PlotKind.Dot, Study())));
        Assert.Contains("m/z 100.0000 in each Animal", svg.Texts);
        Assert.Contains("Treated (n = 3)", svg.Texts);
        Assert.Equal(MeanOfAnimal, Study()[0].Analysis.ReplicateMeans(0).Select(mean => mean.Mean));
    }

    [Fact]
    public void A_single_section_has_no_dot_plot() =>
        Assert.DoesNotContain(PlotKind.Dot, RowPlots.KindsOf(Analyses.KeyIons(Analyses.Striped("test", "A", "B"))[0]));

    [Theory, InlineData("A", "up"), InlineData("B", "down")]
    public void A_roc_curve_ties_the_nulls_and_turns_for_an_ion_that_is_down(string region, string direction)
    {
        // Of the 16 pairs, A wins 11 and ties 2.
        double[] values = [0, 3, 5, 6, 0, 0, 2, 4];
        var matrix = Matrices.Of([100], 8, (pixel, _) => values[pixel]).Labelled(pixel => pixel < 4 ? "A" : "B");
        var rows = KeyIonFinder.Find(matrix, new() { All = true, Regions = [region] }, new Work());
        var svg = new Drawn(Analyses.Plots(PlotKind.Roc, rows)[0]);
        Assert.Contains($"100.000 {direction}, AUC 0.75", svg.Texts);

        var corners = svg.Points("stroke", "#0072b2").Select(point => (Math.Round(point.X, 2), Math.Round(point.Y, 2)));
        Assert.Contains(direction == "up" ? (0.25, 0.75) : (0.5, 1), corners);
    }
}
