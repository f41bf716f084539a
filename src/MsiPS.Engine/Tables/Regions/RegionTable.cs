using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>
/// Regions in a table: by x and y, by spot name, by SCiLS Lab's spot index, or in the order of the spectra as
/// Cardinal's .pdata.
/// </summary>
internal static class RegionTable
{
    private const string SpotIndex = "spot index";

    private static readonly string[] SpotName = ["spot name", "spot"];

    /// <summary>That of a table which places its rows.</summary>
    public static HeaderLine? FindHeader(HeaderSearch search, RegionColumn regionColumn) =>
        search.Find(header => header.HasPositions() || (header.Has(SpotName) && regionColumn.IsIn(header)));

    public static RegionFile Read(HeaderSearch search, RegionColumn regionColumn, Work work)
    {
        var start = FindHeader(search, regionColumn);
        if (start is null)
        {
            return ReadInOrder(search, regionColumn, work);
        }

        var table = new Table(search, start, work);
        var isFromScils = table.Header.Has(SpotIndex) && table.Header.HasPositions();
        return isFromScils ? ReadBySpot(table, regionColumn) : ReadByPosition(table, regionColumn);
    }

    private static PlacedRegions ReadByPosition(Table table, RegionColumn regionColumn)
    {
        var header = table.Header;
        var x = header.Find(PixelNames.X);
        var y = header.Find(PixelNames.Y);
        var z = header.Find(PixelNames.Z);
        var spot = header.Find(SpotName);
        var sample = header.Find(Label.Sample, "dataset");
        var region = regionColumn.Find(table, [x, y, z, spot], sample);
        var regions = new LabelColumn(table, region, withoutColumn: TextFile.StemOf(table.Path));
        var samples = new LabelColumn(table, sample == region ? -1 : sample);

        var entries = new List<PlacedRegion>();
        foreach (var row in table.Rows())
        {
            var position = PositionOf(row, spot, x, y);
            var name = regions.ValueIn(row);
            int? plane = row.Number(z) is null ? null : WholeCoordinate(row, z);
            entries.Add(new PlacedRegion(position.X, position.Y, name, plane, samples.ValueIn(row)));
        }

        return new PlacedRegions(table.Path, entries);
    }

    /// <summary>Beside Bruker's spot names, x and y are the stage's, so the name comes first.</summary>
    private static (int X, int Y) PositionOf(TableRow row, int spot, int x, int y)
    {
        if (spot >= 0 && PixelNames.PositionIn(row[spot]) is { } named)
        {
            return named;
        }

        if (x < 0 || y < 0)
        {
            throw row.Error(
                "PositionInvalid",
                $"{TableRow.Shown(row[spot])} is no spot name such as R00X024Y005. "
                + "Correct it, or add columns x and y.");
        }

        return (WholeCoordinate(row, x), WholeCoordinate(row, y));
    }

    private static SpotRegions ReadBySpot(Table table, RegionColumn regionColumn)
    {
        var header = table.Header;
        var index = header.Find(SpotIndex);
        var x = header.Find(PixelNames.X);
        var y = header.Find(PixelNames.Y);
        var region = regionColumn.Find(table, [index, x, y, header.Find(PixelNames.Z)], sample: -1);
        var regions = new LabelColumn(table, region, withoutColumn: TextFile.StemOf(table.Path));

        var entries = new List<SpotRegion>();
        foreach (var row in table.Rows())
        {
            // The index counts from 0, while the spectra name their spots from 1.
            var spot = WholeCoordinate(row, index) + 1;
            entries.Add(new SpotRegion(spot, row.Coordinate(x), row.Coordinate(y), regions.ValueIn(row)));
        }

        return new SpotRegions(table.Path, entries);
    }

    /// <summary>
    /// Any further column might hold positions under an unknown name, so order counts only for R's own layout and for a
    /// lone column.
    /// </summary>
    private static OrderedRegions ReadInOrder(HeaderSearch search, RegionColumn regionColumn, Work work)
    {
        var table = TableWithRowNames(search, work) ?? TableOfOneColumn(search, regionColumn, work);
        if (table is null)
        {
            throw search.NotFound("x, y and region");
        }

        var sample = table.Header.Find("run", Label.Sample);
        var regions = new LabelColumn(table, regionColumn.Find(table, positions: [], sample));
        return new OrderedRegions(table.Path, [.. table.Rows().Select(regions.ValueIn)]);
    }

    private static Table? TableWithRowNames(HeaderSearch search, Work work)
    {
        var index = search.Lines.FindIndex(line => !line.IsBlank(Syntax.Space));
        if (index < 0)
        {
            return null;
        }

        var firstLine = search.Lines[index];
        var header = new TableHeader(search.Path, firstLine.Number, firstLine.Split(Syntax.Space).Texts());
        var table = new Table(search, new HeaderLine(index, Syntax.Space, header), work);
        var hasRowNames = table.Header.Count > header.Count;
        return hasRowNames ? table : null;
    }

    private static Table? TableOfOneColumn(HeaderSearch search, RegionColumn regionColumn, Work work)
    {
        var start = search.Find(regionColumn.IsIn);
        if (start is null || start.Header.Names.Count(name => name.Length > 0) != 1)
        {
            return null;
        }

        return new Table(search, start, work);
    }

    private static int WholeCoordinate(TableRow row, int column)
    {
        var value = row.Coordinate(column);
        if (value % 1 != 0)
        {
            throw row.CellError(
                column, "PositionInvalid", "is no whole number. Give positions in pixels, as Get-MsiPixel lists them.");
        }

        return (int)value;
    }
}
