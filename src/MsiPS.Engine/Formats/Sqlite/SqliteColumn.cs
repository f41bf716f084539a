namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>What a table's definition says of one column.</summary>
/// <param name="Name">Without quotes.</param>
/// <param name="Type">As declared, in upper case; empty for none.</param>
internal sealed record SqliteColumn(string Name, string Type)
{
    /// <summary>An INTEGER PRIMARY KEY is the row's id, and is stored as null.</summary>
    public bool IsRowId { get; init; }

    /// <summary>The value of the rows that are older than the column.</summary>
    public object? Default { get; init; }

    /// <summary>By the rules of sqlite.org/datatype3.html, section 3.1, in their order.</summary>
    public Affinity Affinity { get; } = Type switch
    {
        _ when Type.Contains("INT") => Affinity.Numeric,
        _ when Type.Contains("CHAR") || Type.Contains("CLOB") || Type.Contains("TEXT") => Affinity.Text,
        _ when Type.Length == 0 || Type.Contains("BLOB") => Affinity.None,
        _ when Type.Contains("REAL") || Type.Contains("FLOA") || Type.Contains("DOUB") => Affinity.Real,
        _ => Affinity.Numeric,
    };

    /// <summary>A REAL column stores its whole numbers as integers, to save space.</summary>
    public object? ValueOf(object? stored, long rowId) => stored switch
    {
        _ when IsRowId => rowId,
        long whole when Affinity == Affinity.Real => (double)whole,
        _ => stored,
    };
}

/// <summary>The type that a column turns its values into where it can.</summary>
internal enum Affinity
{
    None,
    Text,
    Numeric,
    Real,
}
