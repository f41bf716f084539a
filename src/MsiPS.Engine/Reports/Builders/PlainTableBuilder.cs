using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;
using MsiPS.Engine.Reports.Views;

namespace MsiPS.Engine.Reports.Builders;

/// <summary>A plain table for each type of row that has no section of its own.</summary>
internal sealed class PlainTableBuilder(IEnumerable<PlainRow> rows) : SectionBuilder
{
    /// <summary>A user's own objects may have any number of properties, and a wider table cannot be read.</summary>
    private const int MostColumns = 30;

    public override string Title => "Other results";

    protected override string[] Commands => ["Find-BlankPeak", "Find-MsiCompound", "Find-SimilarIonImage"];

    public override ResultView? Build()
    {
        var tables = rows.GroupBy(row => row.Value.GetType()).Select(BuildTable).ToList();
        return tables.Count > 0 ? new PlainTablesView(tables) : null;
    }

    private static PlainTableView BuildTable(IGrouping<Type, PlainRow> rowsOfType)
    {
        var properties = rowsOfType.AsTable(row => row.Cells().ToLookup(cell => cell.Name, cell => cell.Value));
        var names = properties.Shown.SelectMany(ofRow => ofRow.Select(property => property.Key)).Distinct();
        if (rowsOfType.First().Value is MatrixRow)
        {
            // The chapter's heading already names the data set.
            names = names.Where(name => name != "Dataset");
        }

        var columns = names.AtMost(MostColumns);
        IReadOnlyList<PlainCell> ToCells(ILookup<string, object?> ofRow) =>
            [.. columns.Shown.Select(name => ToCell(name, ofRow[name].FirstOrDefault()))];

        return new PlainTableView(TitleFor(rowsOfType.Key), columns, properties.ConvertAll(ToCells));
    }

    private static PlainCell ToCell(string name, object? value) => value switch
    {
        double mz when name.EndsWith("Mz", StringComparison.Ordinal) => new MzCell(mz),
        double number => new NumberCell(number),
        float number => new NumberCell(number),
        _ => new TextCell(RowTable.Text(value)),
    };

    /// <summary>CompoundMatch becomes "Compound match".</summary>
    private static string TitleFor(Type type)
    {
        if (type.Name == "PSCustomObject")
        {
            return "Table";
        }

        var withoutGenericArity = type.Name.Split('`')[0];
        return Regex.Replace(withoutGenericArity, "(?<=[a-z])[A-Z]", capital => " " + capital.Value.ToLowerInvariant());
    }
}
