using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>
/// flexImaging's spot list: two stage coordinates, a spot name that holds the raster position, and the region as the rest of the line.
/// </summary>
internal static class FlexSpotList
{
    private static readonly Regex Spot = new(
        @"\A\s*(?:[-+]?[0-9.,]+\s+){2}(?<name>(?:[0-9]+_)?(?<area>R[0-9]+)X\S+)(?:\s(?<region>.*))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static bool Fits(HeaderSearch search) =>
        search.Lines.Where(HasSpot).Take(3).Any(row => row.ByteCount < 1000 && Spot.IsMatch(row.WholeText));

    /// <summary>A spot without a region takes the number of its measured area, such as R00.</summary>
    public static PlacedRegions Read(string path, TableOptions options, Work work)
    {
        var entries = new List<PlacedRegion>();
        using var lines = new LineReader(new TextFile(path, options.Encoding, work)) { Delimiters = [] };
        for (var row = new TableRow(); lines.Read(row);)
        {
            if (HasSpot(row) && !row.WholeText.StartsWith("X-pos", StringComparison.OrdinalIgnoreCase))
            {
                var parts = Spot.Match(row.WholeText).Groups;
                var (x, y) = PixelNames.PositionIn(parts["name"].Value) ?? throw row.Error(
                    "PositionInvalid",
                    $"{TableRow.Shown(row.WholeText)} is no spot such as '-13962 9832 R00X019Y012 cortex'. Export the spot list again.");
                entries.Add(new(x, y, parts["region"].Value.Trim() is { Length: > 0 } region ? region : parts["area"].Value));
            }
        }

        return new(path, entries);
    }

    private static bool HasSpot(TableRow row) => !row.IsBlank(TableRow.Space) && row.Bytes[0] != '#';
}
