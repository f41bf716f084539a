using MsiPS.Engine.Chemistry;

namespace MsiPS.Engine.Compounds;

/// <summary>Holds the adducts that a user gave against a matrix's polarity.</summary>
internal static class AdductSigns
{
    /// <summary>
    /// The user's polarity, else the matrix's, else the one that all adducts share. Refuses adducts of which none fits.
    /// </summary>
    public static Polarity Settle(PeakMatrix matrix, Polarity given, Adduct[]? adducts)
    {
        var polarity = given == Polarity.Unknown ? matrix.Polarity : given;
        if (adducts is null)
        {
            return polarity;
        }

        var signs = ThatFit(matrix, adducts, polarity).Select(SignOf).Distinct().ToList();
        return signs is [var only] ? only : polarity;
    }

    /// <summary>Each once, and without those of the other sign.</summary>
    public static Adduct[] ThatFit(PeakMatrix matrix, Adduct[] given, Polarity polarity)
    {
        var fitting = given.Where(adduct => polarity == Polarity.Unknown || SignOf(adduct) == polarity).ToList();
        if (fitting.Count == 0)
        {
            var names = Prose.List(given.Select(adduct => adduct.ToString()));
            throw new MsiException(
                "AdductPolarityWrong",
                ErrorKind.InvalidArgument,
                $"The polarity of '{matrix.Name}' is {polarity}, and none of {names} has that sign. "
                + "Change -Adduct, or give -Polarity.");
        }

        return [.. fitting.DistinctBy(adduct => adduct.ToString())];
    }

    private static Polarity SignOf(Adduct adduct) => adduct.Charge > 0 ? Polarity.Positive : Polarity.Negative;
}
