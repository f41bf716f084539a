namespace MsiPS.Engine.Evidence.MassScale;

/// <summary>Finds the mass error between two lists that should hold the same ions.</summary>
internal static class SameIonSearch
{
    /// <summary>Of each list: enough to show a bow, and few enough that chance pairs stay few.</summary>
    public const int IonsCompared = 300;

    /// <summary>
    /// The fit that beats chance, if it also brings most of its pairs within the tolerance. Different ions of the same
    /// nominal masses can lie to one side of each other more often than decoys do, but not that closely.
    /// </summary>
    public static MassScaleFit? ConfirmWithin(
        this MassScaleSearch search, double[] measured, Func<double, double> daltonsAt, Work work)
    {
        bool IsClose(MassScaleFit fit)
        {
            bool IsMatch(MassPair pair) =>
                Math.Abs(fit.Error.Corrected(pair.Mz) - pair.ReferenceMz) <= daltonsAt(pair.Mz);

            return 2 * fit.Pairs.Count(IsMatch) > fit.Pairs.Length;
        }

        var near = search.Confirm(measured, work) is { } found && IsClose(found) ? found : null;
        var nearPairs = near?.Pairs.Length ?? 0;
        if (2 * nearPairs > measured.Length)
        {
            return near;
        }

        // A large error leaves only the lowest ions in reach, which say little about the rest.
        return search.ConfirmFar(measured, work) is { } far && IsClose(far) ? far : near;
    }
}
