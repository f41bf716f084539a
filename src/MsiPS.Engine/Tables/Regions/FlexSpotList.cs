using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>
/// flexImaging's spot list: two stage coordinates, a spot name that holds the raster position, and the region as the
/// rest of the line. It is no CSV, since a region's name has spaces but no quotes.
/// </summary>
internal static class FlexSpotList
{
    /// <summary>A spot must be among this many first lines, which leaves room for a title and a header.</summary>
    private const int LinesJudged = 3;

    /// <summary>A line of this many bytes belongs to a wide table, and is not decoded to look for a spot.</summary>
    private const int TooLongForSpot = 1000;

    private static readonly Regex SpotLine = new(
        @"\A\s*(?:[-+]?[0-9.,]+\s+){2}(?<name>(?:[0-9]+_)?(?<area>R[0-9]+)X\S+)(?:\s(?<region>.*))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    public static bool Fits(HeaderSearch search) => search.Lines
        .Where(HasContent)
        .Take(LinesJudged)
        .Any(line => line.Bytes.Length < TooLongForSpot && SpotLine.IsMatch(line.Text));

    public static PlacedRegions Read(string path, TableOptions options, Work work)
    {
        using var file = new TextFile(path, options, work);
        var spotLines = TextLine.ReadAll(file).Where(line => HasContent(line) && !IsHeader(line));
        return new PlacedRegions(path, [.. spotLines.Select(ReadSpot)]);
    }

    private static bool HasContent(TextLine line) => !line.IsBlank(Syntax.Space) && !line.IsComment;

    private static bool IsHeader(TextLine line) => line.Text.StartsWith("X-pos", StringComparison.OrdinalIgnoreCase);

    /// <summary>A spot without a region takes the number of its measured area, such as R00.</summary>
    private static PlacedRegion ReadSpot(TextLine line)
    {
        var parts = SpotLine.Match(line.Text).Groups;
        if (PixelNames.PositionIn(parts["name"].Value) is not { } position)
        {
            throw line.Error(
                "PositionInvalid",
                $"{TableRow.Shown(line.Text)} is no spot such as '-13962 9832 R00X019Y012 cortex'. "
                + "Export the spot list again.");
        }

        var region = parts["region"].Value.Trim();
        return new PlacedRegion(position.X, position.Y, region.Length > 0 ? region : parts["area"].Value);
    }
}
