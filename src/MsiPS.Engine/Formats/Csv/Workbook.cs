using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;
using ICSharpCode.SharpZipLib.Zip;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>An .xlsx file, of which one sheet is read as if it had been saved as tab-separated text.</summary>
internal static class Workbook
{
    /// <summary>A sheet's XML packs about ten times, and one that is mostly zeros some tens of times.</summary>
    private const int BestPacking = 200;

    /// <summary>Below this size a part does no harm, however well it is packed.</summary>
    private const int HarmlessBytes = 1 << 24;

    private const int BufferBytes = 1 << 16;

    /// <summary>From one buffer to the next, so that a row's number is seen where it spans both.</summary>
    private const int CarriedCharacters = 32;

    /// <summary>A row number of eight digits or more. The library would step through all rows up to it.</summary>
    private static readonly Regex FarRow = new("""\sr=["']-?[1-9][0-9]{7}""", RegexOptions.CultureInvariant);

    public static bool Fits(string path)
    {
        using var file = InputFile.Open(path);
        using var archive = TableArchive.IsZip(file) ? new TableArchive(file) : null;
        return archive?.IsWorkbook == true;
    }

    /// <summary>
    /// The options with which to read a file. For a workbook they hold its first visible sheet that has the table.
    /// </summary>
    /// <param name="path">Any table.</param>
    /// <param name="options">What the user said about the file.</param>
    /// <param name="hasTable">Whether the first lines of a sheet are those of the table that is sought.</param>
    /// <param name="work">Gets progress and warnings.</param>
    public static TableOptions ChooseSheet(
        string path, TableOptions options, Func<HeaderSearch, bool> hasTable, Work work)
    {
        if (!Fits(path))
        {
            return options;
        }

        var sheets = ReadSheets(path, options.DecimalMark, work);
        if (sheets.Count == 0)
        {
            throw new MsiException(
                "TableEmpty", ErrorKind.InvalidData, $"'{path}' has no visible sheet with cells. Save it again.");
        }

        TableOptions With(SheetText sheet) => options with { Sheet = sheet, DecimalMark = sheet.DecimalMark };
        var fitting = sheets.FindAll(sheet => hasTable(new HeaderSearch(path, With(sheet), work)));
        if (fitting.Count > 1)
        {
            work.Warn(
                "SheetAssumed",
                $"'{path}' has such a table on the sheets {Prose.Quoted(fitting.Select(sheet => sheet.Name))}, "
                + "and only the first was read. Hide or remove those that you do not mean.");
        }

        var chosen = fitting.FirstOrDefault() ?? sheets[0];
        work.Record("Sheet", chosen.Name);
        return With(chosen);
    }

    /// <summary>Those that are visible and not empty.</summary>
    private static List<SheetText> ReadSheets(string path, DecimalMark? mark, Work work)
    {
        using var file = new WatchedFile(path, work);
        using var archive = new TableArchive(file);
        Verify(archive, path);
        try
        {
            return ReadVisibleSheets(file, mark, work);
        }
        catch (Exception cause) when (cause is not (MsiException or OperationCanceledException))
        {
            // On XML that is not as Excel writes it, the library throws whatever its code runs into.
            throw archive.Damaged(cause);
        }
    }

    /// <summary>The library verifies no checksum, and holds all the texts of a workbook in memory.</summary>
    private static void Verify(TableArchive archive, string path)
    {
        var statedBytes = archive.Entries.Sum(entry => (double)entry.Size);
        if (statedBytes > TableLimits.WorkbookBytes || archive.Entries.Exists(IsPackedTooWell))
        {
            throw TableLimits.Exceeded(path, Invariant($"{statedBytes / (1 << 20):N0} MB once unpacked"));
        }

        // Reading a part to its end checks its sum.
        var buffer = new byte[BufferBytes];
        foreach (var entry in archive.Entries)
        {
            var content = archive.Open(entry);
            var text = "";
            for (int count; (count = content(buffer, 0, buffer.Length)) > 0;)
            {
                var carried = text.Substring(Math.Max(0, text.Length - CarriedCharacters));
                text = carried + Encoding.ASCII.GetString(buffer, 0, count);
                if (FarRow.IsMatch(text))
                {
                    throw TableLimits.Exceeded(path, "a row beyond the last one that Excel has");
                }
            }
        }
    }

    private static bool IsPackedTooWell(ZipEntry entry) =>
        entry.Size > HarmlessBytes && entry.Size / BestPacking > entry.CompressedSize;

    private static List<SheetText> ReadVisibleSheets(FileStream file, DecimalMark? mark, Work work)
    {
        // The library asks for Windows-1252 whatever it reads.
        CodePageSupport.Register();
        file.Position = 0;
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(file, new() { LeaveOpen = true });

        var sheets = new List<SheetText>();
        do
        {
            if (reader.VisibleState == "visible" && reader.FieldCount > 0)
            {
                var room = TableLimits.SheetTextBytes - sheets.Sum(sheet => sheet.Length);
                sheets.Add(new SheetText(reader, file.Name, mark, room, work));
            }
        }
        while (reader.NextResult());

        return sheets;
    }

    /// <summary>Shows progress and stops when cancelled, also while the library reads.</summary>
    private sealed class WatchedFile(string path, Work work)
        : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
    {
        public override int Read(byte[] array, int offset, int count)
        {
            work.Progress($"Reading {Path.GetFileName(Name)}", Position, Length);
            return base.Read(array, offset, count);
        }
    }
}
