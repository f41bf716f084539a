namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>Finds the columns in a CREATE TABLE statement, which is all that a database stores of them.</summary>
internal static class TableDefinition
{
    /// <summary>SQLite's own default limit on a statement.</summary>
    private const int LongestDefinition = 1_000_000;

    private static readonly string[] TableConstraints = ["CONSTRAINT", "PRIMARY", "UNIQUE", "CHECK", "FOREIGN"];

    /// <summary>A column's type ends at the first of these.</summary>
    private static readonly string[] ColumnConstraints =
        ["CONSTRAINT", "PRIMARY", "NOT", "NULL", "UNIQUE", "CHECK", "DEFAULT", "COLLATE", "REFERENCES"];

    /// <summary>Null for a table whose rows are not plain records in the order of its columns.</summary>
    public static List<SqliteColumn>? Columns(string definition)
    {
        var tokens = definition.Length > LongestDefinition ? [] : SqlTokens.Split(definition);
        var isOrdinary = tokens is [_, var kind, ..] && kind.Is("TABLE");
        if (!isOrdinary || Items(tokens, out var end) is not { } items)
        {
            return null;
        }

        var columnItems = items.FindAll(item => !TableConstraints.Any(item[0].Is));
        var hasComputedColumn = columnItems.Exists(item => IndexOutsideBrackets(item, "AS") > 0);
        if (hasComputedColumn || tokens.Skip(end).Any(token => token.Is("WITHOUT")))
        {
            return null;
        }

        var keyName = items.Where(item => TableConstraints.Any(item[0].Is)).Select(OnlyKey).Max();
        return columnItems.ConvertAll(item => Column(item, keyName));
    }

    /// <summary>The tokens between the commas of the first pair of brackets; null where they are malformed.</summary>
    private static List<List<string>>? Items(List<string> tokens, out int end)
    {
        List<List<string>> items = [[]];
        var depth = 1;
        for (end = tokens.IndexOf("(") + 1; end > 0 && end < tokens.Count; end++)
        {
            depth += DepthChange(tokens[end]);
            if (depth == 0)
            {
                return items.Exists(item => item.Count == 0) ? null : items;
            }

            if (depth == 1 && tokens[end] == ",")
            {
                items.Add([]);
            }
            else
            {
                items[^1].Add(tokens[end]);
            }
        }

        return null;
    }

    private static SqliteColumn Column(List<string> item, string? keyName)
    {
        var name = SqlTokens.Unquoted(item[0]);
        var typeWords = item.Skip(1).TakeWhile(token => !ColumnConstraints.Any(token.Is)).Select(SqlTokens.Unquoted);
        var column = new SqliteColumn(name, string.Join(" ", typeWords).ToUpperInvariant());

        // By an old quirk of SQLite's, INTEGER PRIMARY KEY DESC is a column like any other.
        var primary = IndexOutsideBrackets(item, "PRIMARY");
        var isOwnKey = primary > 0 && !item.Skip(primary + 2).Take(1).Any(token => token.Is("DESC"));
        var isKey = isOwnKey || name.Equals(keyName, StringComparison.OrdinalIgnoreCase);

        var keyword = IndexOutsideBrackets(item, "DEFAULT");
        return column with
        {
            IsRowId = isKey && column.Type == "INTEGER",
            Default = keyword > 0 ? DefaultValue.Parse(item.Skip(keyword + 1), column.Affinity) : null,
        };
    }

    /// <summary>The column of a constraint PRIMARY KEY (name); null for any other, and for a key of several.</summary>
    private static string? OnlyKey(List<string> constraint)
    {
        var primary = IndexOutsideBrackets(constraint, "PRIMARY");
        if (primary < 0)
        {
            return null;
        }

        var key = constraint.Skip(primary + 3).TakeWhile(token => token != ")").ToList();
        return key.Count == 0 || key.Contains(",") ? null : SqlTokens.Unquoted(key[0]);
    }

    private static int IndexOutsideBrackets(List<string> item, string keyword)
    {
        var depth = 0;
        for (var i = 0; i < item.Count; i++)
        {
            // In a foreign key's SET DEFAULT, the word starts no value.
            depth += DepthChange(item[i]);
            if (depth == 0 && item[i].Is(keyword) && !(i > 0 && item[i - 1].Is("SET")))
            {
                return i;
            }
        }

        return -1;
    }

    private static int DepthChange(string token) => token switch
    {
        "(" => 1,
        ")" => -1,
        _ => 0,
    };
}
