using System.Collections;
using System.Collections.Specialized;
using System.Globalization;
using MsiPS.Engine.Formats.Csv;
using Cell = (string Name, object? Value);

namespace MsiPS.Commands;

/// <summary>Reads any PowerShell object as named values, and makes a value fit one cell.</summary>
internal static class ObjectCells
{
    /// <summary>Objects within objects are followed this far, since one may refer to itself.</summary>
    public const int DeepestNesting = 3;

    /// <summary>The object's properties. The value of each that is a collection is a list of objects.</summary>
    public static List<Cell> Read(PSObject item) =>
        [.. NamedValues(item).Select(cell => (cell.Name, WithItemsListed(cell.Value)))];

    /// <summary>Whether a value has properties that are worth a column each, as a number or a text has not.</summary>
    public static bool IsRow(object? value) => Unwrap(value) switch
    {
        PSObject => true,
        null or IConvertible or IFormattable or IList => false,
        Version or MassTolerance or MzRange or PeakMatrix => false,
        _ => true,
    };

    /// <summary>A value that fits one cell. PowerShell's own text for an object would follow the culture.</summary>
    public static object? Flatten(object? value, int depth = 0) => Unwrap(value) switch
    {
        string text => text,
        PeakMatrix matrix => matrix.Name,
        PSObject or IEnumerable when depth > DeepestNesting => "...",
        IDictionary table => JoinNamed(Entries(table), depth),
        PSObject custom => JoinNamed(Properties(custom), depth),
        IEnumerable items => string.Join("; ", items.Cast<object?>().Select(item => NestedText(item, depth))),
        var plain => plain,
    };

    private static string JoinNamed(IEnumerable<Cell> cells, int depth) =>
        string.Join("; ", cells.Select(cell => $"{cell.Name}={NestedText(cell.Value, depth)}"));

    private static string NestedText(object? value, int outerDepth) => RowTable.Text(Flatten(value, outerDepth + 1));

    private static IEnumerable<Cell> NamedValues(PSObject item)
    {
        if (item.BaseObject is IDictionary table)
        {
            return Entries(table);
        }

        return IsRow(item) ? Properties(item) : [("Value", item.BaseObject)];
    }

    private static object? WithItemsListed(object? value) =>
        Unwrap(value) is IEnumerable items and not (string or IDictionary) ? items.Cast<object?>().ToList() : value;

    /// <summary>
    /// PowerShell lists notes before a type's own properties, and Group-Object repeats a group's name as Values.
    /// </summary>
    private static IEnumerable<Cell> Properties(PSObject item)
    {
        var isGroup = item.BaseObject.GetType().Name.StartsWith("GroupInfo", StringComparison.Ordinal);
        return item.Properties
            .Where(property => property.IsGettable && !(isGroup && property.Name == "Values"))
            .OrderBy(property => item.BaseObject is Pixel && Pixel.FollowsLabels(property.Name))
            .ThenBy(property => property is not PSProperty)
            .Select(property => (property.Name, ValueOf(property)));
    }

    /// <summary>A hashtable's order differs between runs, so its keys are sorted.</summary>
    private static IEnumerable<Cell> Entries(IDictionary table)
    {
        Cell Entry(object key) => (Convert.ToString(key, CultureInfo.InvariantCulture) ?? "", table[key]);

        var cells = table.Keys.Cast<object>().Select(Entry);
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

    /// <summary>A custom object stays in its wrapper, which holds its properties.</summary>
    private static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;
}
