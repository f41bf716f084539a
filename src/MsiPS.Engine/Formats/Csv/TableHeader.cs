using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>A table's column names. They match in any letter case, and without spaces, punctuation or a unit in brackets.</summary>
internal sealed class TableHeader(string path, long line, string[] names)
{
    private static readonly Regex Unit = new(@"(?<=\S)\s*[(\[][^()\[\]]*[)\]]\s*\z", RegexOptions.CultureInvariant);

    private readonly string[] keys = Array.ConvertAll(names, KeyOf);

    public IReadOnlyList<string> Names => names;

    public int Count => names.Length;

    /// <summary>The number of columns up to the last that has a name.</summary>
    public int NamedCount { get; } = Array.FindLastIndex(names, name => name.Length > 0) + 1;

    public long Line => line;

    /// <summary>True where the names come from the layout's description, since the file has none.</summary>
    public bool IsImplied { get; init; }

    /// <summary>"Exact_Mass (Da)" gives EXACTMASS. The Turkish forms of I count as I.</summary>
    public static string KeyOf(string name) => name.Length is 0 or > 200 || char.IsDigit(name[0])
        ? name
        : string.Concat((name.IndexOfAny([')', ']']) < 0 ? name : Unit.Replace(name, ""))
            .Where(char.IsLetterOrDigit)
            .Select(each => each is '\u0130' or '\u0131' ? 'I' : char.ToUpperInvariant(each)));

    public bool Has(params string[] anyOf) => anyOf.Any(name => Array.IndexOf(keys, KeyOf(name)) >= 0);

    public bool Is(int column, params string[] anyOf) => anyOf.Any(name => keys[column] == KeyOf(name));

    /// <summary>The column of the first of these names that the table has, or -1. Of several alike, the exact spelling wins.</summary>
    public int Find(params string[] anyOf)
    {
        if (Array.Find(anyOf, name => Has(name)) is not { } found)
        {
            return -1;
        }

        var key = KeyOf(found);
        var alike = Enumerable.Range(0, Count).Where(column => keys[column] == key).ToList();
        var matches = alike.Count > 1 ? alike.FindAll(column => names[column] == found) : alike;
        return matches.Count == 1 ? matches[0] : throw Repeated(alike[0], alike[1]);
    }

    public MsiException Repeated(int first, int second) => new(
        "ColumnRepeated",
        ErrorKind.InvalidData,
        Invariant($"'{path}', line {line}: columns {first + 1} and {second + 1} are both named {TableRow.Shown(names[first])}. ")
        + "Rename or remove one of them.");

    /// <summary>Whether the column has no name, or only the one that R or pandas gives to its row numbers.</summary>
    public bool IsUnnamed(int column) =>
        names[column].Length == 0
            || names[column].StartsWith("Unnamed: ", StringComparison.Ordinal)
            || (column == 0 && names[0] is "...1" or "X.1" or "#");

    /// <summary>The same header with an unnamed column in front.</summary>
    public TableHeader WithRowNames() => new(path, line, ["", .. names]);
}
