using System.Globalization;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>A list of compounds as a table.</summary>
internal static class ListTable
{
    public static IEnumerable<ListEntry> Read(string path, TableOptions options, Work work)
    {
        const string expectedColumns = "Name, and Formula or the monoisotopic Mass";
        var table = Table.Open(path, IsHeader, expectedColumns, work, options);
        var header = table.Header;
        if (header.Has(CompoundFields.Adduct) && !header.Has([.. CompoundFields.Formula, .. CompoundFields.Mz]))
        {
            work.Warn(
                "MassAssumedNeutral",
                $"'{table.Path}' names adducts, but its masses were taken as those of neutral molecules. "
                + "If they are of ions, name the column m/z.");
        }

        WarnOfMissingNames(table, work);
        var columns = ColumnsOf(header);
        foreach (var row in table.Rows())
        {
            string? TextUnder(string heading) => columns.TryGetValue(heading, out var column) ? row[column] : null;
            yield return new ListEntry(row.Line, TextUnder) { Charge = ChargeIn(TextUnder) };
        }
    }

    private static bool IsHeader(TableHeader header) =>
        header.Has([.. CompoundFields.Formula, .. CompoundFields.Mass, .. CompoundFields.Mz]);

    /// <summary>The names may stand in a column that is not understood.</summary>
    private static void WarnOfMissingNames(Table table, Work work)
    {
        var header = table.Header;
        var unknown = header.Names
            .Where((_, column) => !header.IsUnnamed(column) && !header.Is(column, CompoundFields.All))
            .ToList();
        if (unknown.Count > 0 && !header.Has(CompoundFields.Name))
        {
            work.Warn(
                "NameColumnNotFound",
                $"'{table.Path}' has no column of names, so ids or formulas stand in for them. "
                + $"If one of {Prose.Quoted(unknown)} holds them, call it Name.");
        }
    }

    /// <summary>Every column of names, since a row may fill any. Of the other fields, only the best column.</summary>
    private static Dictionary<string, int> ColumnsOf(TableHeader header)
    {
        // Beside an adduct or an m/z, a charge is that of the ion which the list's author saw.
        var listsIons = header.Has([.. CompoundFields.Adduct, .. CompoundFields.Mz]);
        string[][] fields =
        [
            CompoundFields.Id, CompoundFields.Formula, CompoundFields.Mass, CompoundFields.Mz, CompoundFields.Adduct,
            CompoundFields.Class, listsIons ? [] : CompoundFields.Charge,
        ];
        return fields
            .SelectMany(headings => headings.Where(heading => header.Has(heading)).Take(1))
            .Concat(CompoundFields.Name.Where(heading => header.Has(heading)))
            .ToDictionary(heading => heading, heading => header.Find(heading));
    }

    private static int? ChargeIn(Func<string, string?> textUnder)
    {
        var text = ListEntry.First(CompoundFields.Charge, textUnder);
        return int.TryParse(text, NumberStyles.Number, CultureInfo.InvariantCulture, out var charge) ? charge : null;
    }
}
