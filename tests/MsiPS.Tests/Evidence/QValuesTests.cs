using MsiPS.Engine.Evidence;

namespace MsiPS.Tests.Evidence;

public class QValuesTests
{
    [Fact]
    public void A_q_value_is_the_lowest_rate_at_which_its_target_is_accepted()
    {
        var qValues = QValues.Estimate([1, 9, 5, 7], decoyScores: [0, 5, 2, 3, 4, 1], decoySetCount: 10);

        // (decoys + 1) / 10 / targets is 1/10 at 9, 1/20 at 7, 2/30 at 5 and 6/40 at 1. The best takes the next one's.
        QValue[] expected = [new(0.6 / 4, 4, 5), new(0.1 / 2, 1, 0), new(0.2 / 3, 3, 1), new(0.1 / 2, 2, 0)];
        Assert.Equal(expected, qValues);
    }

    [Fact]
    public void Tied_targets_share_a_q_value_and_none_is_above_1() =>
        Assert.Equal([new(1, 2, 3), new(1, 2, 3)], QValues.Estimate([1, 1], [2, 2, 2], decoySetCount: 1));

    [Fact]
    public void A_floor_keeps_good_targets_from_carrying_a_bad_one()
    {
        var qValues = QValues.Estimate([4, 0.5], [], decoySetCount: 100, leastRateAt: score => 0.1 / score);
        Assert.Equal([0.1 / 4, 0.1 / 0.5], qValues.Select(qValue => qValue.Value));
    }

    [Fact]
    public void No_targets_have_no_q_values() => Assert.Empty(QValues.Estimate([], [1], decoySetCount: 1));
}
