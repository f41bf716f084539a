namespace MsiPS.Tests.Model;

public class ValueTests
{
    [Theory]
    [InlineData("5ppm", 0.0025), InlineData(" 2,5 PPM", 0.00125)]
    [InlineData("0.01Da", 0.01), InlineData("10mDa", 0.01), InlineData("4scans", 0.06)]
    public void A_tolerance_reads_every_unit(string text, double daltonsAt500)
    {
        var tolerance = MassTolerance.Parse(text);
        Assert.Equal(daltonsAt500, tolerance.DaltonsAt(500, new MzCurve([400, 600], [0.01, 0.02])), 1e-12);
        Assert.Equal(tolerance, MassTolerance.Parse(tolerance.ToString()));
    }

    [Theory, InlineData("5"), InlineData("0ppm"), InlineData("-1Da"), InlineData("ppm"), InlineData("NaNppm")]
    public void A_tolerance_needs_a_positive_number_and_a_unit(string text) =>
        Assert.Throws<FormatException>(() => MassTolerance.Parse(text));

    [Fact]
    public void Scans_need_profile_data() =>
        Expect.Error("ScanSpacingUnknown", () => MassTolerance.Parse("4scans").DaltonsAt(500, null));

    [Theory, InlineData("400.5..900"), InlineData("400,5-900"), InlineData("400.5,900")]
    public void A_range_reads_the_usual_spellings(string text) =>
        Assert.Equal(new MzRange(400.5, 900), MzRange.Parse(text));

    [Fact]
    public void Label_values_stand_in_natural_order()
    {
        var label = new Label("Region", ["10", "2", null, "b", "", "A", "2"]);
        Assert.Equal(["2", "10", "A", "b"], label.Values);
        Assert.Equal(["10", "2", null, "b", null, "A", "2"], label);
        Assert.Equal(3, label.CodeOf("B", "test"));
    }

    [Fact]
    public void Quoted_text_cannot_close_its_quotes() =>
        Assert.Equal("'a''b\u2019\u2019$c'", PowerShellText.Quote("a'b\u2019$c"));
}
