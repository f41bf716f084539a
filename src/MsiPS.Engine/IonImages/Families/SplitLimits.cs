namespace MsiPS.Engine.IonImages.Families;

/// <summary>What it takes for two branches to be two families. Differences are in 1 − r.</summary>
/// <param name="PlainDifference">Is enough by itself.</param>
/// <param name="LeastDifference">Is enough with a clean gap.</param>
/// <param name="GapBetweenManyIons">In standard deviations. An even continuum's halves are 3.5 apart.</param>
internal sealed record SplitLimits(double PlainDifference, double LeastDifference, double GapBetweenManyIons)
{
    /// <summary>
    /// A detection limit, or a compound's own texture, moves the images of one family apart by less than the plain
    /// difference. Below the least, even a clean gap may only part the weak ions from the strong.
    /// </summary>
    public static SplitLimits AmongAllIons { get; } =
        new(PlainDifference: 0.25, LeastDifference: 0.06, GapBetweenManyIons: 9);

    /// <summary>A small structure moves r by thousandths. Plain differences were judged among all ions.</summary>
    public static SplitLimits AmongStrongIons { get; } =
        new(PlainDifference: double.PositiveInfinity, LeastDifference: 0.003, GapBetweenManyIons: 5.5);
}
