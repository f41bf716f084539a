using MsiPS.Engine.Tables.Regions;

namespace MsiPS.Engine.Regions;

/// <summary>The errors and warnings that several kinds of region file share.</summary>
internal static class RegionFileChecks
{
    /// <summary>Keeps a message to a few lines.</summary>
    public const int MostNamesListed = 5;

    public static void RequirePositions(PeakMatrix matrix, RegionFile file)
    {
        if (!matrix.Data.Positions.AreKnown)
        {
            throw new MsiException(
                "PositionsUnknown",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' has no positions, so '{file.Path}' cannot be laid over it. "
                + "Import it with its spots files as -SpotPath.");
        }
    }

    /// <summary>
    /// Reports the entries that match no pixel, given as the region of each: an error where that is all of them, and
    /// else a warning.
    /// </summary>
    public static void ReportUnmatched(
        PeakMatrix matrix, RegionFile file, int entryCount, List<string?> unmatched, string explanation, Work work)
    {
        if (unmatched.Count >= entryCount)
        {
            throw new MsiException(
                "RegionsMatchNoPixel",
                ErrorKind.InvalidData,
                $"No position in '{file.Path}' matches a pixel of '{matrix.Name}'. {explanation}");
        }

        var regions = Prose.Quoted(unmatched.Select(region => region ?? "").Distinct(), MostNamesListed);
        work.Warn(
            "RegionsMatchInPart",
            Invariant($"{unmatched.Count:N0} of the {entryCount:N0} positions in '{file.Path}' ")
            + $"match no pixel of '{matrix.Name}' (in {regions}). {explanation}");
    }
}
