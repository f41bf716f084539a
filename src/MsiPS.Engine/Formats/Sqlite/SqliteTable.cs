namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>An ordinary table of a database, which must stay open while its rows are read.</summary>
internal sealed class SqliteTable
{
    private readonly SqliteFile file;
    private readonly string name;
    private readonly long rootPage;
    private readonly List<SqliteColumn> columns;

    /// <param name="file">The database.</param>
    /// <param name="name">For messages.</param>
    /// <param name="rootPage">Of its b-tree.</param>
    /// <param name="definition">Its CREATE TABLE statement.</param>
    public SqliteTable(SqliteFile file, string name, long rootPage, string definition)
    {
        this.file = file;
        this.name = name;
        this.rootPage = rootPage;
        columns = TableDefinition.Columns(definition) ?? throw new MsiException(
            "DatabaseNotSupported",
            ErrorKind.NotImplemented,
            $"In '{file.Path}', the table {name} is damaged or of a kind that MsiPS does not read: virtual, WITHOUT "
            + "ROWID, or with computed columns. Copy the acquisition again, or export it as imzML.");
    }

    public bool Has(string column) => IndexOf(column) >= 0;

    /// <summary>Refuses a table that lacks one of these columns.</summary>
    public SqliteTable Require(params string[] names)
    {
        if (Array.Find(names, column => !Has(column)) is { } missing)
        {
            throw file.Damaged($"its table {name} has no column {missing}");
        }

        return this;
    }

    /// <summary>
    /// The values of some distinct columns for each row, by ascending row id: null, a long, a double, a string or a
    /// byte array. A column that the table lacks is null.
    /// </summary>
    public IEnumerable<object?[]> Read(params string[] names)
    {
        var wanted = Array.ConvertAll(names, IndexOf);
        int[] slots = [.. Enumerable.Range(0, wanted.Max() + 1).Select(column => Array.IndexOf(wanted, column))];
        var wantedColumns = Array.ConvertAll(wanted, index => index < 0 ? null : columns[index]);
        foreach (var (rowId, record) in new TableTree(file).Rows(rootPage))
        {
            var values = Array.ConvertAll(wantedColumns, column => column?.Default);
            SqliteRecord.Read(record, slots, values, file);
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = wantedColumns[i]?.ValueOf(values[i], rowId);
            }

            yield return values;
        }
    }

    private int IndexOf(string column) =>
        columns.FindIndex(each => each.Name.Equals(column, StringComparison.OrdinalIgnoreCase));
}
