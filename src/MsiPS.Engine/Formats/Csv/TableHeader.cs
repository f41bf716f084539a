using System.Text.RegularExpressions;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>
/// A table's column names. They match in any letter case, and without spaces, punctuation or a unit in brackets.
/// </summary>
internal sealed class TableHeader(string path, long line, string[] names)
{
    /// <summary>A longer text is no name that anyone looks for, so the work of simplifying it is saved.</summary>
    private const int LongestName = 200;

    private static readonly Regex Unit = new(@"(?<=\S)\s*[(\[][^()\[\]]*[)\]]\s*\z", RegexOptions.CultureInvariant);

    private readonly string[] keys = Array.ConvertAll(names, KeyOf);

    public IReadOnlyList<string> Names => names;

    public int Count => names.Length;

    /// <summary>The number of columns up to the last that has a name.</summary>
    public int NamedCount { get; } = Array.FindLastIndex(names, name => name.Length > 0) + 1;

    public long Line => line;

    /// <summary>True where the names come from the layout's description, since the file has none.</summary>
    public bool IsImplied { get; init; }

    /// <summary>"Exact_Mass (Da)" gives EXACTMASS. A name that starts with a digit, as an m/z does, stays.</summary>
    public static string KeyOf(string name)
    {
        if (name.Length is 0 or > LongestName || char.IsDigit(name[0]))
        {
            return name;
        }

        var hasBracket = name.IndexOfAny([')', ']']) >= 0;
        var withoutUnit = hasBracket ? Unit.Replace(name, "") : name;
        return string.Concat(withoutUnit.Where(char.IsLetterOrDigit).Select(ToUpper));
    }

    public bool Has(params string[] anyOf) => anyOf.Any(name => Array.IndexOf(keys, KeyOf(name)) >= 0);

    public bool Is(int column, params string[] anyOf) => anyOf.Any(name => keys[column] == KeyOf(name));

    /// <summary>
    /// The column of the first of these names that the table has, or -1. Of several alike, the exact spelling wins.
    /// </summary>
    public int Find(params string[] anyOf)
    {
        var found = Array.Find(anyOf, name => Has(name));
        if (found is null)
        {
            return -1;
        }

        var key = KeyOf(found);
        var alike = Enumerable.Range(0, Count).Where(column => keys[column] == key).ToList();
        var matches = alike.Count > 1 ? alike.FindAll(column => names[column] == found) : alike;
        if (matches.Count != 1)
        {
            throw Repeated(alike[0], alike[1]);
        }

        return matches[0];
    }

    public MsiException Repeated(int first, int second) => new(
        "ColumnRepeated",
        ErrorKind.InvalidData,
        Invariant($"'{path}', line {line}: columns {first + 1} and {second + 1} ")
        + $"are both named {TableRow.Shown(names[first])}. Rename or remove one of them.");

    /// <summary>Whether the column has no name, or only the one that R or pandas gives to its row numbers.</summary>
    public bool IsUnnamed(int column)
    {
        var name = names[column];
        var isFromPandas = name.StartsWith("Unnamed: ", StringComparison.Ordinal);
        var namesRowNumbers = column == 0 && name is "...1" or "X.1" or "#";
        return name.Length == 0 || isFromPandas || namesRowNumbers;
    }

    /// <summary>The same header with an unnamed column in front.</summary>
    public TableHeader WithRowNames() => new(path, line, ["", .. names]);

    /// <summary>The Turkish dotted and dotless forms of I count as I.</summary>
    private static char ToUpper(char letter) => letter is '\u0130' or '\u0131' ? 'I' : char.ToUpperInvariant(letter);
}
