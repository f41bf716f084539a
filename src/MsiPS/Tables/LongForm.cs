using Cell = (string Name, object? Value);

namespace MsiPS.Commands;

/// <summary>
/// Turns any object into flat lines: one for each element of its arrays, and one for each member of its groups.
/// </summary>
internal static class LongForm
{
    /// <summary>A longer list would crowd the other columns out of a report's table.</summary>
    private const int LongestShownList = 4;

    private const string CounterName = "Element";

    /// <summary>These only sum up names that the lines of a row give one by one.</summary>
    private static readonly string[] Summaries =
        [nameof(IonImageGroup.Compounds), nameof(PrincipalComponent.LeadingCompound)];

    public static IEnumerable<List<Cell>> Lines(PSObject item, int depth = 0)
    {
        var properties = ObjectCells.Read(item);
        properties.RemoveAll(cell => item.BaseObject is MatrixRow && Summaries.Contains(cell.Name));
        var lists = FilledLists(properties);

        // A list of rows is a group, and any other list is an array.
        var mayHaveGroups = depth < ObjectCells.DeepestNesting;
        var groups = mayHaveGroups ? lists.FindAll(list => list.Items.Exists(ObjectCells.IsRow)) : [];
        var shared = SharedCells(properties, groups);
        if (lists.Count == 0)
        {
            return [shared];
        }

        var arraysByLength = lists
            .Except(groups)
            .GroupBy(array => array.Items.Count, (_, arrays) => arrays.ToList())
            .ToList();
        var counter = arraysByLength.TrueForAll(HaveMz) ? -1 : AddCounter(shared, item);
        var elementLines = arraysByLength.SelectMany(arrays => ElementLines(shared, arrays, counter));
        var memberLines = groups.SelectMany(group => MemberLines(shared, group, depth));
        return elementLines.Concat(memberLines);
    }

    /// <summary>The object on one line, in which a long list shows only its length.</summary>
    public static IEnumerable<Cell> OneLine(PSObject item) =>
        ObjectCells.Read(item).Select(cell => (cell.Name, Abridge(cell.Value)));

    /// <summary>Whether it comes from Format-Table or the like, and so holds no row.</summary>
    public static bool IsFormatting(PSObject item) =>
        item.BaseObject.GetType().Namespace == "Microsoft.PowerShell.Commands.Internal.Format";

    private static object? Abridge(object? value) => value is List<object?> { Count: > LongestShownList } list
        ? Prose.Count(list.Count, "value")
        : ObjectCells.Flatten(value);

    private static List<NamedList> FilledLists(List<Cell> properties)
    {
        var lists = new List<NamedList>();
        foreach (var (name, value) in properties)
        {
            if (value is List<object?> { Count: > 0 } items)
            {
                lists.Add(new NamedList(name, items));
            }
        }

        return lists;
    }

    /// <summary>What every line of the object starts with. An array has an empty cell, and a group none.</summary>
    private static List<Cell> SharedCells(List<Cell> properties, List<NamedList> groups)
    {
        var shared = new List<Cell>();
        foreach (var (name, value) in properties)
        {
            var isEmptyGroup = name == "Group" && value is List<object?> { Count: 0 };
            if (!isEmptyGroup && !groups.Exists(group => group.Name == name))
            {
                shared.Add((name, value is List<object?> ? null : ObjectCells.Flatten(value)));
            }
        }

        return shared;
    }

    private static bool HaveMz(List<NamedList> arrays) => arrays.Exists(array => array.Name == "Mz");

    /// <summary>Adds an empty column Element, before the names of a row's ions. -1 if there is one.</summary>
    private static int AddCounter(List<Cell> shared, PSObject item)
    {
        if (Has(shared, CounterName))
        {
            return -1;
        }

        var endsWithNames = item.BaseObject is MatrixRow && shared[^1].Name == Label.Compound;
        var column = endsWithNames ? shared.Count - 1 : shared.Count;
        shared.Insert(column, (CounterName, null));
        return column;
    }

    /// <summary>
    /// Arrays of one length run side by side. Unless their m/z says which element a line is, a column Element counts
    /// them from 1.
    /// </summary>
    private static IEnumerable<List<Cell>> ElementLines(List<Cell> shared, List<NamedList> arrays, int counter)
    {
        var columns = arrays.ConvertAll(array => shared.FindIndex(cell => cell.Name == array.Name));
        var needsCounter = counter >= 0 && !HaveMz(arrays);
        for (var element = 0; element < arrays[0].Items.Count; element++)
        {
            List<Cell> line = [.. shared];
            for (var i = 0; i < arrays.Count; i++)
            {
                line[columns[i]] = (arrays[i].Name, ObjectCells.Flatten(arrays[i].Items[element]));
            }

            if (needsCounter)
            {
                line[counter] = (CounterName, element + 1);
            }

            yield return line;
        }
    }

    private static IEnumerable<List<Cell>> MemberLines(List<Cell> shared, NamedList group, int depth) => group.Items
        .SelectMany(member => member is null ? [[]] : Lines(PSObject.AsPSObject(member), depth + 1))
        .Select(memberCells => AppendMember(shared, memberCells, group.Name));

    /// <summary>
    /// A member's property that has the name of one of the group's is written as Group.Name, but their common data set
    /// only once.
    /// </summary>
    private static List<Cell> AppendMember(List<Cell> shared, List<Cell> memberCells, string groupName)
    {
        List<Cell> line = [.. shared];
        foreach (var cell in memberCells)
        {
            if (cell.Name == "Dataset" && shared.Contains(cell))
            {
                continue;
            }

            var name = Has(shared, cell.Name) ? $"{groupName}.{cell.Name}" : cell.Name;
            line.Add((name, cell.Value));
        }

        return line;
    }

    private static bool Has(List<Cell> cells, string name) =>
        cells.Exists(cell => cell.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private sealed record NamedList(string Name, List<object?> Items);
}
