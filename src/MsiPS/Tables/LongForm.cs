using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using MsiPS.Engine.Formats.Csv;
using Cell = (string Name, object? Value);

namespace MsiPS.Commands;

/// <summary>Turns any object into flat lines: one for each element of its arrays, and one for each member of its groups.</summary>
internal static class LongForm
{
    private const int DeepestGroup = 3;
    private const int LongestShownList = 4;

    public static IEnumerable<List<Cell>> Lines(PSObject item, int depth = 0)
    {
        var properties = Properties(item);
        var lists = properties.Where(cell => cell.Value is List<object?> { Count: > 0 })
            .Select(cell => (cell.Name, Items: (List<object?>)cell.Value!))
            .ToList();
        var groups = depth < DeepestGroup ? lists.FindAll(list => list.Items.Exists(IsRow)) : [];
        var shared = properties.Where(
            cell => !groups.Exists(group => group.Name == cell.Name) && cell is not ("Group", List<object?> { Count: 0 }))
            .Select(cell => (cell.Name, cell.Value is List<object?> ? null : Plain(cell.Value)))
            .ToList();
        return lists.Count == 0
            ? [shared]
            : lists.Except(groups).GroupBy(list => list.Items.Count).SelectMany(parallel => Elements(shared, [.. parallel]))
                .Concat(groups.SelectMany(group => Members(shared, group.Name, group.Items, depth)));
    }

    /// <summary>The object on one line, in which a long list shows only its length.</summary>
    public static IEnumerable<Cell> OneLine(PSObject item) => Properties(item).Select(cell => cell.Value is List<object?> list
        ? (cell.Name, list.Count > LongestShownList ? Prose.Count(list.Count, "value") : Plain(list))
        : (cell.Name, Plain(cell.Value)));

    /// <summary>Whether it comes from Format-Table or the like, and so holds no row.</summary>
    public static bool IsFormatting(PSObject item) =>
        item.BaseObject.GetType().Namespace == "Microsoft.PowerShell.Commands.Internal.Format";

    /// <summary>
    /// Arrays of one length run side by side. Unless their m/z says which element a line is, a column Element counts them from 1.
    /// </summary>
    private static IEnumerable<List<Cell>> Elements(List<Cell> shared, List<(string Name, List<object?> Items)> arrays)
    {
        var columns = arrays.ConvertAll(array => shared.FindIndex(cell => cell.Name == array.Name));
        var counter = arrays.Exists(array => array.Name == "Mz") || Has(shared, "Element") ? null : "Element";
        return arrays[0].Items.Select((_, element) =>
        {
            List<Cell> line = counter is null ? [.. shared] : [.. shared, (counter, element + 1)];
            for (var i = 0; i < columns.Count; i++)
            {
                line[columns[i]] = (arrays[i].Name, Plain(arrays[i].Items[element]));
            }

            return line;
        });
    }

    /// <summary>
    /// A member's property that has the name of one of the group's is written as Group.Name, but their common data set only once.
    /// </summary>
    private static IEnumerable<List<Cell>> Members(List<Cell> shared, string group, List<object?> members, int depth) => members
        .SelectMany(member => member is null ? [[]] : Lines(PSObject.AsPSObject(member), depth + 1))
        .Select(line => shared
            .Concat(
                line.Where(cell => cell.Name != "Dataset" || !shared.Contains(cell))
                    .Select(cell => Has(shared, cell.Name) ? ($"{group}.{cell.Name}", cell.Value) : cell))
            .ToList());

    private static bool Has(List<Cell> cells, string name) =>
        cells.Exists(cell => cell.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static List<Cell> Properties(PSObject item)
    {
        var cells = item.BaseObject is IDictionary table ? Entries(table) : IsRow(item) ? Declared(item) : [("Value", item.BaseObject)];
        return [.. cells.Select(
            cell => Bare(cell.Value) is IEnumerable items and not (string or IDictionary)
                ? (cell.Name, items.Cast<object?>().ToList())
                : cell)];
    }

    /// <summary>PowerShell lists notes before a type's own properties, and Group-Object repeats a group's name as Values.</summary>
    private static IEnumerable<Cell> Declared(PSObject item)
    {
        var isGroup = item.BaseObject.GetType().Name.StartsWith("GroupInfo", StringComparison.Ordinal);
        return item.Properties
            .Where(property => property.IsGettable && !(isGroup && property.Name == "Values"))
            .OrderBy(property => property is not PSProperty)
            .Select(property => (property.Name, ValueOf(property)));
    }

    /// <summary>A hashtable's order differs between runs, so its keys are sorted.</summary>
    private static IEnumerable<Cell> Entries(IDictionary table)
    {
        var cells = table.Keys.Cast<object>()
            .Select(key => (Name: Convert.ToString(key, CultureInfo.InvariantCulture) ?? "", Value: (object?)table[key]));
        return table is IOrderedDictionary ? cells : cells.OrderBy(cell => cell.Name, NaturalOrder.Instance);
    }

    private static object? ValueOf(PSPropertyInfo property)
    {
        try
        {
            return property.Value;
        }
        catch (GetValueException)
        {
            // As with Export-Csv, a property that cannot be read is empty.
            return null;
        }
    }

    private static object? Bare(object? value) => value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    private static bool IsRow(object? value) =>
        Bare(value) is PSObject or not (null or IConvertible or IFormattable or Version or MassTolerance or MzRange or PeakMatrix or IList);

    /// <summary>A value that fits one cell. PowerShell's own text for an object would follow the culture.</summary>
    private static object? Plain(object? value, int depth = 0) => Bare(value) switch
    {
        PeakMatrix matrix => matrix.Name,
        PSObject or IEnumerable and not string when depth > DeepestGroup => "...",
        IDictionary table => Joined(Entries(table), depth),
        PSObject custom => Joined(Declared(custom), depth),
        IEnumerable items and not string => string.Join("; ", items.Cast<object?>().Select(each => RowTable.Text(Plain(each, depth + 1)))),
        var plain => plain,
    };

    private static string Joined(IEnumerable<Cell> cells, int depth) =>
        string.Join("; ", cells.Select(cell => $"{cell.Name}={RowTable.Text(Plain(cell.Value, depth + 1))}"));
}
