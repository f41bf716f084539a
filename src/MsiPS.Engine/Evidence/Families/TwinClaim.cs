namespace MsiPS.Engine.Evidence.Families;

/// <summary>A column's claim to be the same peak as a stronger one.</summary>
internal sealed record TwinClaim(int Stronger, string Evidence)
{
    /// <summary>
    /// Makes the weaker of a column and the next the other's twin. A weak column between two stronger ones joins the
    /// strongest, so two peaks never chain.
    /// </summary>
    public static void BetweenNeighbours(int lower, string evidence, TwinClaim?[] claims, double[] totals)
    {
        var isLowerStronger = totals[lower] >= totals[lower + 1];
        var stronger = isLowerStronger ? lower : lower + 1;
        var weaker = isLowerStronger ? lower + 1 : lower;
        if (claims[weaker] is not { } earlier || totals[earlier.Stronger] < totals[stronger])
        {
            claims[weaker] = new TwinClaim(stronger, evidence);
        }
    }
}
