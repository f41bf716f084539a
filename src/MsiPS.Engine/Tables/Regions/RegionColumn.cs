using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>Chooses the column of a table that holds the regions.</summary>
/// <param name="Label">The label that is being made.</param>
/// <param name="Name">The column that the user asked for, if any.</param>
internal sealed record RegionColumn(string Label = MsiPS.Label.Region, string? Name = null)
{
    private static readonly string[] UsualNames =
        ["region", "regions", "region name", "ROI", "annotation", "label", "class", "segment", "cluster"];

    private string[] SoughtNames => Name is null ? [Label, .. UsualNames] : [Name];

    public bool IsIn(TableHeader header) => header.Has(SoughtNames);

    /// <summary>
    /// The one asked for, the one named as the label, one with a usual name, or the only one left; -1 where none is
    /// left.
    /// </summary>
    /// <param name="table">The table.</param>
    /// <param name="positions">Columns that place a pixel.</param>
    /// <param name="sample">The column of samples, which is taken only where there is no other.</param>
    public int Find(Table table, int[] positions, int sample)
    {
        var header = table.Header;
        var named = header.Find(SoughtNames);
        if (named >= 0)
        {
            return named;
        }

        var left = Enumerable.Range(0, header.Count)
            .Except(positions)
            .Where(column => !HoldsRowNames(header, column))
            .ToList();
        if (left.Count > 1)
        {
            left.Remove(sample);
        }

        if (Name is not null || left.Count > 1)
        {
            throw new MsiException(
                "RegionColumnNotFound",
                ErrorKind.ObjectNotFound,
                $"'{table.Path}' has no column '{Name ?? Label}'. "
                + $"Choose one of {Prose.Quoted(header.Names.Where(name => name.Length > 0))} with -Column.");
        }

        return left.Count == 1 ? left[0] : -1;
    }

    /// <summary>R's read.csv gives the name X to a column of row names.</summary>
    private static bool HoldsRowNames(TableHeader header, int column) =>
        header.IsUnnamed(column) || (column == 0 && header.Names[0] == "X");
}
