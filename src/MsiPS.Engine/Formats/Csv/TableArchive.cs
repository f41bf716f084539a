using ICSharpCode.SharpZipLib.Zip;
using MsiPS.Engine.Formats.Zip;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>A zip archive that holds a table, or that is a workbook.</summary>
internal sealed class TableArchive : IDisposable
{
    private static readonly string[] TableExtensions = [".sdf", ".csv", ".tsv", ".txt"];

    private readonly FileStream file;
    private ZipEntryReader? reader;

    /// <param name="file">It stays open.</param>
    public TableArchive(FileStream file)
    {
        this.file = file;
        Entries = Checked(() => ZipDirectory.Read(file).FindAll(entry => entry.IsFile));
        if (Entries.Exists(entry => entry.IsCrypted))
        {
            throw NotText("is a zip archive with a password. Unpack it first.");
        }
    }

    public List<ZipEntry> Entries { get; }

    public bool IsWorkbook =>
        Entries.Exists(entry => entry.Name.Equals("xl/workbook.xml", StringComparison.OrdinalIgnoreCase));

    /// <summary>Looks for the signature of a first entry at the start of a file, and goes back there.</summary>
    public static bool IsZip(FileStream file)
    {
        var head = new byte[sizeof(int)];
        new ByteSource(file.Read).Fill(head);
        file.Position = 0;
        return BitConverter.ToInt32(head, 0) == ZipConstants.LocalHeaderSignature;
    }

    /// <summary>The only file, or the only one that is named as a table is. A read-me does not count.</summary>
    public ByteSource OpenTable()
    {
        var files = Entries.FindAll(entry => !IsSideFile(entry.Name));
        var tables = files.Count == 1 ? files : files.FindAll(entry => IsNamedAsTable(entry.Name));
        if (tables.Count != 1)
        {
            throw NotText(
                $"is a zip archive with {Prose.Count(tables.Count, "table")}. "
                + "Unpack the one that you mean; save a spreadsheet as .xlsx or CSV UTF-8.");
        }

        if (tables[0].Size > TableLimits.DecompressedBytes)
        {
            throw TableLimits.LargeArchive(file.Name);
        }

        return Open(tables[0]);
    }

    /// <summary>An entry's content, whose checksum and stated length are verified at its end.</summary>
    public ByteSource Open(ZipEntry entry)
    {
        reader?.Dispose();
        var content = Checked(() => new ZipEntryReader(file, entry));
        reader = content;
        return (buffer, offset, count) => Checked(() =>
        {
            var length = (int)Math.Min(count, content.Remaining);
            content.Read(buffer.AsSpan(offset, length));
            ZipDirectory.Require(content.Remaining > 0 || content.EndsAsStated());
            return length;
        });
    }

    public MsiException Damaged(Exception cause) => new(
        "ZipDamaged",
        ErrorKind.InvalidData,
        $"'{file.Name}' is an Excel workbook or a zip archive that is cut short, damaged or packed in an unusual way. "
        + "Copy or save it again.",
        cause);

    public void Dispose() => reader?.Dispose();

    /// <summary>macOS adds a file of attributes for each that it packs.</summary>
    private static bool IsSideFile(string name) =>
        name.StartsWith("__MACOSX/", StringComparison.Ordinal)
        || name.Split('/')[^1].StartsWith("readme", StringComparison.OrdinalIgnoreCase);

    private static bool IsNamedAsTable(string name) =>
        Array.Exists(TableExtensions, extension => name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    private T Checked<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is InvalidDataException or EndOfStreamException)
        {
            throw Damaged(cause);
        }
    }

    private MsiException NotText(string what) => new("TableNotText", ErrorKind.InvalidData, $"'{file.Name}' {what}");
}
