using System.Buffers.Binary;
using System.Text;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Sqlite;

/// <summary>
/// The tables of an SQLite 3 database, read as sqlite.org/fileformat2.html describes them. It takes no lock and makes
/// no journal. One thread uses it.
/// </summary>
/// <remarks>SQLite itself is native code, and would lock the file that an instrument is writing.</remarks>
internal sealed class SqliteFile : IDisposable
{
    public const int HeaderBytes = 100;

    private const int SmallestPage = 512;
    private const int LargestPage = 65536;
    private const int SmallestUsablePage = 480;

    private const string SchemaDefinition =
        "CREATE TABLE sqlite_schema(type text, name text, tbl_name text, rootpage integer, sql text)";

    private readonly PositionalFile file;
    private readonly Work work;
    private List<object?[]>? schema;

    private SqliteFile(string path, PositionalFile file, Work work)
    {
        Path = path;
        this.file = file;
        this.work = work;

        var length = file.Length;
        var header = new byte[HeaderBytes];
        file.Read(0, header.AsSpan(0, (int)Math.Min(HeaderBytes, length)));
        if (!header.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            throw Damaged("it is no SQLite database");
        }

        // 65536 does not fit into the two bytes, and is stored as 1.
        var storedSize = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(16));
        PageBytes = storedSize == 1 ? LargestPage : storedSize;
        UsableBytes = PageBytes - header[20];
        var isPowerOfTwo = (PageBytes & (PageBytes - 1)) == 0;
        if (PageBytes < SmallestPage || !isPowerOfTwo || UsableBytes < SmallestUsablePage)
        {
            throw Damaged("its page size is impossible");
        }

        PageCount = (int)Math.Min(length / PageBytes, int.MaxValue - 1);
        TextEncoding = Word(header, 56) switch
        {
            0 or 1 => Encoding.UTF8,
            2 => Encoding.Unicode,
            3 => Encoding.BigEndianUnicode,
            _ => throw Damaged("its text encoding is unknown"),
        };

        // The stated number of pages holds only if the last writer kept it, as these two counters then show.
        var isCountValid = Word(header, 24) == Word(header, 92);
        IsCutShort = isCountValid && Word(header, 28) > PageCount;
    }

    public string Path { get; }

    public int PageBytes { get; }

    /// <summary>Of a page, without the bytes at its end that extensions reserve.</summary>
    public int UsableBytes { get; }

    /// <summary>The whole pages that the file has.</summary>
    public int PageCount { get; }

    public Encoding TextEncoding { get; }

    /// <summary>Whether the file has fewer pages than it says, as while it is copied.</summary>
    public bool IsCutShort { get; }

    public static SqliteFile Open(string path, Work work)
    {
        var file = new PositionalFile(InputFile.OpenUnlocked(path));
        try
        {
            return new SqliteFile(path, file, work);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public static uint Word(byte[] bytes, int offset) => BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset));

    /// <summary>Null where there is no table of that name, in any letter case.</summary>
    public SqliteTable? Find(string name)
    {
        var schemaTable = new SqliteTable(this, "sqlite_schema", rootPage: 1, SchemaDefinition);
        schema ??= [.. schemaTable.Read("type", "name", "rootpage", "sql")];
        foreach (var row in schema)
        {
            if (row is ["table", string found, long rootPage, string definition]
                && found.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return new SqliteTable(this, name, rootPage, definition);
            }
        }

        return null;
    }

    public SqliteTable Require(string name) => Find(name) ?? throw Damaged($"it has no table {name}");

    /// <param name="number">From 1 to <see cref="PageCount"/>.</param>
    /// <param name="page">Takes the whole page.</param>
    public void ReadPage(int number, byte[] page)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        file.Read((number - 1L) * PageBytes, page);
    }

    public MsiException Damaged(string cause) => new(
        "DatabaseDamaged",
        ErrorKind.InvalidData,
        $"'{Path}' cannot be read: {cause}. If it is still being written or copied, wait; otherwise copy it again.");

    public void Dispose() => file.Dispose();
}
