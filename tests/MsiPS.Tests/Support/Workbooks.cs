using System.IO.Compression;
using System.Security;
using System.Text;

namespace MsiPS.Tests.Support;

/// <summary>Writes zip archives and the least that makes one a workbook (ECMA-376).</summary>
internal static class Workbooks
{
    public const string FirstSheet = "xl/worksheets/sheet1.xml";

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Zip(Dictionary<string, byte[]> files, string comment = "")
    {
        var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create) { Comment = comment })
        {
            foreach (var (name, content) in files)
            {
                using var entry = archive.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return packed.ToArray();
    }

    /// <summary>A sheet's XML. A cell is a text, a number, null, or an <see cref="XmlCell"/>.</summary>
    public static string Sheet(object[][] rows, string afterRows = "")
    {
        var xml = rows.Select((cells, row) =>
            $"<row r=\"{row + 1}\">{string.Concat(cells.Select((cell, column) => Cell(cell, row, column)))}</row>");
        return $"<worksheet xmlns=\"{Main}\"><sheetData>{string.Concat(xml)}</sheetData>{afterRows}</worksheet>";
    }

    /// <summary>A sheet whose name starts with "hidden" is so. Style 1 is a date, and style 2 is 000.</summary>
    public static Dictionary<string, byte[]> Parts(params (string Name, string Xml)[] sheets)
    {
        var listed = sheets.Select((sheet, index) =>
            $"<sheet name=\"{sheet.Name}\" sheetId=\"{index + 1}\" r:id=\"s{index + 1}\" "
            + $"state=\"{(sheet.Name.StartsWith("hidden", StringComparison.Ordinal) ? "hidden" : "visible")}\"/>");
        var related = sheets
            .Select((_, index) => Relation($"s{index + 1}", "worksheet", $"worksheets/sheet{index + 1}.xml"))
            .Append(Relation("styles", "styles", "styles.xml"));
        var parts = new Dictionary<string, string>
        {
            ["xl/workbook.xml"] =
                $"<workbook xmlns=\"{Main}\" xmlns:r=\"{Relations}\">"
                + $"<sheets>{string.Concat(listed)}</sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\">"
                + $"{string.Concat(related)}</Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet xmlns=\"{Main}\"><numFmts><numFmt numFmtId=\"164\" formatCode=\"000\"/></numFmts>"
                + "<cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/><xf numFmtId=\"164\"/></cellXfs></styleSheet>",
        };
        for (var index = 0; index < sheets.Length; index++)
        {
            parts[$"xl/worksheets/sheet{index + 1}.xml"] = sheets[index].Xml;
        }

        return parts.ToDictionary(part => part.Key, part => Encoding.UTF8.GetBytes(part.Value));
    }

    public static byte[] WithRows(params object[][] rows) => Zip(Parts(("Sheet1", Sheet(rows))));

    private static string Relation(string id, string type, string target) =>
        $"<Relationship Id=\"{id}\" Type=\"{Relations}/{type}\" Target=\"{target}\"/>";

    private static string Cell(object cell, int row, int column)
    {
        var start = $"<c r=\"{(char)('A' + column)}{row + 1}\"";
        return cell switch
        {
            null => "",
            string text => $"{start} t=\"inlineStr\"><is><t>{SecurityElement.Escape(text)}</t></is></c>",
            XmlCell xml => $"{start} {xml.Attribute}><v>{xml.Value}</v></c>",
            _ => FormattableString.Invariant($"{start}><v>{cell}</v></c>"),
        };
    }

    internal sealed record XmlCell(string Attribute, string Value);
}
