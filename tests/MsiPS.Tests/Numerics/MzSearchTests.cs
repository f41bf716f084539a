using MsiPS.Engine.Numerics;

namespace MsiPS.Tests.Numerics;

public class MzSearchTests
{
    private static readonly PeakMatrix Lipids = Matrices.Of([798.5411, 798.9, 826.5754], 1, (_, _) => 1);

    [Theory, InlineData("798.5", 0), InlineData("798,54", 0), InlineData("798.545", 0), InlineData("827", 2)]
    public void An_mz_matches_within_its_last_digit_or_the_tolerance(string typed, int ion) =>
        Assert.Equal([ion], Lipids.IonsAt([TypedMz.Parse(typed)], new Work()));

    [Fact]
    public void An_absent_mz_is_an_error_that_names_the_nearest() =>
        Expect.Error("MzNotFound", () => Lipids.IonsAt([TypedMz.Parse("798.50")], new Work()), "798.50", "798.5411");

    [Fact]
    public void A_given_tolerance_replaces_the_digits() =>
        Expect.Error("MzNotFound", () => Lipids.IonsAt([TypedMz.Parse("798.5")], new Work(), MassTolerance.Ppm(5)));

    [Fact]
    public void Taking_the_nearest_of_several_is_not_silent()
    {
        var work = new Work();
        Assert.Equal([1], Lipids.IonsAt([TypedMz.Parse("799")], work));
        Assert.Equal(["MzAmbiguous"], work.WarningIds());
    }
}
