using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Regions;

/// <summary>Chooses the column of a table that holds the regions.</summary>
/// <param name="Label">The label that is being made.</param>
/// <param name="Name">The column that the user asked for, if any.</param>
internal sealed record RegionColumn(string Label = MsiPS.Label.Region, string? Name = null)
{
    private static readonly string[] Usual = ["region", "regions", "region name", "ROI", "annotation", "label", "class", "segment", "cluster"];

    public bool IsIn(TableHeader header) => Name is null ? header.Has([Label, .. Usual]) : header.Has(Name);

    /// <summary>The one asked for, the one named as the label, one with a usual name, or the only one left; -1 where none is left.</summary>
    /// <param name="table">The table.</param>
    /// <param name="positions">Columns that place a pixel.</param>
    /// <param name="sample">The column of samples, which is taken only where there is no other.</param>
    public int Find(Table table, int[] positions, int sample)
    {
        var header = table.Header;
        var named = Name is null ? header.Find([Label, .. Usual]) : header.Find(Name);
        var others = Enumerable.Range(0, header.Count)
            .Except(positions)
            .Where(column => !header.IsUnnamed(column) && !(column == 0 && header.Names[0] == "X"))
            .ToList();
        var left = others.Count > 1 ? others.FindAll(column => column != sample) : others;
        return named >= 0 ? named : Name is null && left.Count < 2 ? left.DefaultIfEmpty(-1).First() : throw new MsiException(
            "RegionColumnNotFound",
            ErrorKind.ObjectNotFound,
            $"'{table.Path}' has no column '{Name ?? Label}'. "
            + $"Choose one of {Prose.Quoted(header.Names.Where(name => name.Length > 0))} with -Column.");
    }
}
