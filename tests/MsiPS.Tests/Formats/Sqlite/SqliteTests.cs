using System.Buffers.Binary;
using MsiPS.Engine.Formats.Sqlite;

namespace MsiPS.Tests.Formats.Sqlite;

public sealed class SqliteTests : IDisposable
{
    private const string ManyRows = """
        PRAGMA page_size = 512;
        CREATE TABLE t (a INTEGER PRIMARY KEY, b);
        INSERT INTO t SELECT value, zeroblob(iif(value = 1, 2000, 20)) FROM generate_series(1, 100);
        """;

    private readonly TemporaryFolder folder = new();

    public SqliteTests() => Prerequisite.Require(SqliteProgram.IsInstalled, "The program sqlite3");

    public static TheoryData<int, string> Layouts { get; } = new(
        from power in Enumerable.Range(9, 8)
        from encoding in (string[])["UTF-8", "UTF-16le", "UTF-16be"]
        select (1 << power, encoding));

    private string Path => folder["test.db"];

    public void Dispose() => folder.Dispose();

    [Theory, MemberData(nameof(Layouts))]
    public void Every_value_equals_that_of_sqlite3(int pageSize, string encoding)
    {
        // The lengths pass every border between a row that fits its page and one that overflows, once and twice.
        SqliteProgram.Run(Path, $"""
            .filectrl reserve_bytes {(encoding == "UTF-16be" ? 24 : 0)}
            PRAGMA page_size = {pageSize}; PRAGMA encoding = '{encoding}';
            PRAGMA auto_vacuum = {(encoding == "UTF-16le" ? "FULL" : "NONE")};
            BEGIN;
            CREATE TABLE t (id INTEGER PRIMARY KEY, whole INT, real REAL, text TEXT, any);
            CREATE INDEX byText ON t (text);
            INSERT INTO t SELECT (value - 1500) * 1000003, (1 - 2 * (value % 2)) * ((1 << (value % 64)) - value % 3),
                value / 8.0, 'µ€😀' || value, iif(value % 3, 1e300 / value, NULL) FROM generate_series(1, 3000);
            INSERT INTO t (any) SELECT randomblob({pageSize} - value) FROM generate_series(0, 70);
            INSERT INTO t (any) SELECT randomblob(2 * {pageSize} - value) FROM generate_series(0, 100, 7);
            INSERT INTO t (text) VALUES (hex(randomblob(3 * {pageSize}))), ('');
            INSERT INTO t (id, any) VALUES (-9223372036854775808, x''), (9223372036854775807, 0);
            DELETE FROM t WHERE id % 7 = 0 AND text IS NOT NULL;
            ALTER TABLE t ADD COLUMN late REAL DEFAULT -2;
            INSERT INTO t (id, late) VALUES (5, NULL), (6, 0.1);
            COMMIT;
            """);

        AssertEqualToSqlite("t", "id", "whole", "real", "text", "any", "late");
        using var database = SqliteFile.Open(Path, new Work());
        Assert.Equal(pageSize, database.PageBytes);
    }

    [Fact]
    public void Rows_that_are_older_than_a_column_have_its_default()
    {
        string[] types = ["", "INTEGER", "REAL", "TEXT", "NUMERIC(10, 2)"];
        string[] defaults = ["NULL", "7", "-7", "+2.5", "-1e-3", "'it''s, (so)'", "'12'", "x'00fF'", "(3)"];
        string[] added =
            [.. types.SelectMany(type => defaults.Select(value => $"{type} DEFAULT {value}")), "DEFAULT TRUE"];
        var statements = added.Select((column, i) => $"ALTER TABLE t ADD COLUMN c{i} {column};");
        SqliteProgram.Run(Path, $"CREATE TABLE t (a); INSERT INTO t VALUES (1); {string.Concat(statements)}");

        AssertEqualToSqlite("t", [.. added.Select((_, i) => $"c{i}")]);
    }

    [Theory]
    [InlineData("(a INTEGER PRIMARY KEY DESC, b)")]
    [InlineData("(a INT PRIMARY KEY, b)")]
    [InlineData("(a integer NOT NULL, b, CONSTRAINT \"key\" PRIMARY KEY (\"A\" DESC))")]
    [InlineData("(a INTEGER, b INTEGER, PRIMARY KEY (a, b), FOREIGN KEY (b) REFERENCES u (c))")]
    [InlineData("([a] CHAR(1) CHECK (a IN (9, 'AS', ',')) /* c, */, -- d, (\n `b` INTEGER PRIMARY KEY AUTOINCREMENT)")]
    [InlineData("('a' DOUBLE PRECISION REFERENCES u ON DELETE SET DEFAULT, \"x \"\"y\" ANY, b FLOATING POINT)")]
    [InlineData("(a INTEGER PRIMARY KEY, b REAL) STRICT")]
    public void A_definition_is_understood_in_any_spelling(string definition)
    {
        SqliteProgram.Run(Path, $"CREATE TABLE \"T (1)\" {definition}; INSERT INTO \"T (1)\" (a, b) VALUES (9, 4);");

        AssertEqualToSqlite("t (1)", "B", "a");
    }

    [Theory, InlineData("(a PRIMARY KEY, b) WITHOUT ROWID"), InlineData("(a, c AS (a + 1), b)")]
    public void A_table_that_is_stored_otherwise_is_refused(string definition)
    {
        SqliteProgram.Run(Path, $"CREATE TABLE t {definition};");

        Expect.Error("DatabaseNotSupported", () => Rows("t", "b"), "WITHOUT ROWID");
    }

    [Fact]
    public void A_page_that_is_its_own_child_is_refused()
    {
        var bytes = DatabaseOf(ManyRows);
        Assert.Equal(5, bytes[512]);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(512 + 8), 2);
        File.WriteAllBytes(Path, bytes);

        Expect.Error("DatabaseDamaged", () => Rows("t", "b"), "page 2 is reached twice");
    }

    [Fact]
    public void An_overflow_page_that_follows_itself_is_refused()
    {
        var bytes = DatabaseOf(ManyRows);
        Assert.Equal(4, BinaryPrimitives.ReadInt32BigEndian(bytes.AsSpan(2 * 512)));
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(2 * 512), 3);
        File.WriteAllBytes(Path, bytes);

        Expect.Error("DatabaseDamaged", () => Rows("t", "b"), "page 3 is reached twice");
    }

    [Fact]
    public void Fuzzed_databases_give_rows_or_our_errors()
    {
        var sample = DatabaseOf(ManyRows + "ALTER TABLE t ADD COLUMN \"c\" REAL DEFAULT -1.5 CHECK (c <> 'x');");

        BinaryFuzzer.Run(sample, stride: 512, bytes =>
        {
            File.WriteAllBytes(Path, bytes);
            Rows("t", "a", "b", "c");
        });
    }

    private static string Describe(object? value) => value switch
    {
        null => "null",
        long whole => $"integer {whole}",
        double real => $"real {BitConverter.DoubleToInt64Bits(real):X16}",
        string text => $"text {text}",
        _ => $"blob {Convert.ToHexString((byte[])value)}",
    };

    private byte[] DatabaseOf(string script)
    {
        SqliteProgram.Run(Path, script);
        return File.ReadAllBytes(Path);
    }

    private List<object?[]> Rows(string table, params string[] columns)
    {
        using var database = SqliteFile.Open(Path, new Work());
        return [.. database.Require(table).Read(columns)];
    }

    private void AssertEqualToSqlite(string table, params string[] columns)
    {
        var cells = columns.Select(column => $"""
            CASE typeof("{column}") WHEN 'null' THEN 'null' WHEN 'real' THEN 'real ' || hex(ieee754_to_blob("{column}"))
            WHEN 'blob' THEN 'blob ' || hex("{column}") ELSE typeof("{column}") || ' ' || "{column}" END
            """);
        var expected = SqliteProgram.Run(Path, $"SELECT {string.Join(", ", cells)} FROM \"{table}\" ORDER BY rowid;");

        Assert.NotEmpty(expected);
        Assert.Equal(expected, Rows(table, columns).Select(row => string.Join('|', row.Select(Describe))));
    }
}
