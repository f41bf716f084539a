using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>
/// Regions in a table: by x and y, by spot name, by SCiLS Lab's spot index, or in the order of the spectra as Cardinal's .pdata.
/// </summary>
internal static class RegionTable
{
    private static readonly string[] SpotName = ["spot name", "spot"];

    public static RegionFile Read(HeaderSearch search, RegionColumn regions, Work work)
    {
        if (search.Find(header => header.HasPositions() || (header.Has(SpotName) && regions.IsIn(header))) is not { } start)
        {
            return InOrder(search, regions, work) ?? throw search.NotFound("x, y and region");
        }

        var table = new Table(search, start, work);
        return table.Header.Has("spot index") && table.Header.HasPositions() ? BySpot(table, regions) : ByPosition(table, search, regions);
    }

    private static PlacedRegions ByPosition(Table table, HeaderSearch search, RegionColumn regions)
    {
        var header = table.Header;
        var (x, y, z, spot) = (header.Find(PixelNames.X), header.Find(PixelNames.Y), header.Find(PixelNames.Z), header.Find(SpotName));
        var sample = header.Find(Label.Sample, "dataset");
        var region = regions.Find(table, [x, y, z, spot], sample);
        var (regionOf, sampleOf) = (Values(table, region, TextFile.StemOf(search.Path)), Values(table, sample == region ? -1 : sample, null));
        return new(table.Path, [.. table.Rows().Select(row =>
        {
            // Beside Bruker's spot names, x and y are the stage's.
            var at = (spot < 0 ? null : PixelNames.PositionIn(row[spot]))
                ?? (header.HasPositions() ? (Whole(row, x), Whole(row, y)) : throw row.Error(
                "PositionInvalid", $"{TableRow.Shown(row[spot])} is no spot name such as R00X024Y005. Correct it, or add columns x and y."));
            return new PlacedRegion(at.X, at.Y, regionOf(row), row.Number(z) is null ? null : Whole(row, z), sampleOf(row));
        })]);
    }

    private static SpotRegions BySpot(Table table, RegionColumn regions)
    {
        var header = table.Header;
        var (index, x, y) = (header.Find("spot index"), header.Find(PixelNames.X), header.Find(PixelNames.Y));
        var regionOf = Values(table, regions.Find(table, [index, x, y, header.Find(PixelNames.Z)], -1), TextFile.StemOf(table.Path));

        // The index counts from 0, while the spectra name their spots from 1.
        return new(table.Path, [.. table.Rows().Select(row => (Whole(row, index) + 1, row.Coordinate(x), row.Coordinate(y), regionOf(row)))]);
    }

    /// <summary>
    /// Any further column might hold positions under an unknown name, so order counts only for R's own layout and for a lone column.
    /// </summary>
    private static OrderedRegions? InOrder(HeaderSearch search, RegionColumn regions, Work work)
    {
        var table = WithRowNames(search, work) ?? WithOneColumn(search, regions, work);
        if (table is null)
        {
            return null;
        }

        var regionOf = Values(table, regions.Find(table, [], table.Header.Find("run", Label.Sample)), null);
        return new(table.Path, [.. table.Rows().Select(regionOf)]);
    }

    private static Table? WithRowNames(HeaderSearch search, Work work)
    {
        var first = search.Lines.FindIndex(row => !row.IsBlank(TableRow.Space));
        if (first < 0)
        {
            return null;
        }

        var header = new TableHeader(search.Path, search.Lines[first].Line, search.Lines[first].Split(TableRow.Space).Texts());
        var table = new Table(search, new(first, TableRow.Space, header), work);
        return table.Header.Count > header.Count ? table : null;
    }

    private static Table? WithOneColumn(HeaderSearch search, RegionColumn regions, Work work) =>
        search.Find(regions.IsIn) is { } lone && lone.Header.Names.Count(name => name.Length > 0) == 1 ? new Table(search, lone, work) : null;

    /// <summary>Reads a column's values, and keeps each distinct text once.</summary>
    private static Func<TableRow, string?> Values(Table table, int column, string? withoutColumn)
    {
        var texts = new Dictionary<string, string>();
        return row =>
            column < 0 ? withoutColumn : table.LabelValue(row, column) is { } text ? (texts.TryAdd(text, text) ? text : texts[text]) : null;
    }

    private static int Whole(TableRow row, int column) => row.Coordinate(column) is var value && value % 1 == 0 ? (int)value : throw row.Error(
        "PositionInvalid",
        Invariant($"{TableRow.Shown(row[column])} in column {column + 1} is no whole number. ")
        + "Give positions in pixels, as Get-MsiPixel lists them.");
}
