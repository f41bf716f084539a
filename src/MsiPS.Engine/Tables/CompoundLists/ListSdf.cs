using System.Globalization;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.CompoundLists;

/// <summary>
/// A list of compounds as a structure-data file (BIOVIA, "CTfile formats"). Each record is a drawing, then fields as a
/// line "&gt; &lt;NAME&gt;" with the value below, then a line $$$$. Only the fields that a list needs are kept.
/// </summary>
internal sealed class ListSdf
{
    /// <summary>A drawing's version ends the fourth line. Some more allow for empty lines in front.</summary>
    private const int LinesJudged = 8;

    /// <summary>Bounds the memory for a file whose fields are all named differently.</summary>
    private const int MostRememberedTags = 1000;

    private static readonly ILookup<string, string> HeadingsByKey = CompoundFields.All.ToLookup(TableHeader.KeyOf);

    private readonly Dictionary<string, string?> headingOfTag = [];
    private readonly Dictionary<string, string> fields = [];
    private readonly TextFile file;
    private long firstLine;
    private string? title;
    private int? charge;
    private bool hasContent;
    private string? awaitedHeading;

    private ListSdf(TextFile file) => this.file = file;

    public static bool Fits(string path, TableOptions options, Work work)
    {
        if (Workbook.Fits(path))
        {
            return false;
        }

        using var file = new TextFile(path, options, work);
        return TextLine.ReadAll(file).Take(LinesJudged).Any(line => EndsWithVersion(line.Bytes));
    }

    public static IEnumerable<ListEntry> Read(string path, TableOptions options, Work work)
    {
        using var file = new TextFile(path, options, work);
        using var lines = new RecordReader(file, file.Source, firstLine: 1, delimiter: null);
        var record = new ListSdf(file);
        while (lines.Read())
        {
            if (lines.Bytes.StartsWith("$$$$"u8))
            {
                yield return record.Finish(lines.Line);
            }
            else
            {
                record.Add(lines.Bytes, lines.Line);
            }
        }

        if (record.hasContent)
        {
            work.Warn(
                "TableMayBeCutShort",
                Invariant($"'{path}' ends inside the record that starts on line {record.firstLine}, ")
                + "which was left out. Download or copy the file again.");
        }
    }

    private static bool EndsWithVersion(ReadOnlySpan<byte> line)
    {
        while (line is [.., Syntax.Space])
        {
            line = line.Slice(0, line.Length - 1);
        }

        return line.EndsWith(" V2000"u8) || line.EndsWith(" V3000"u8);
    }

    /// <summary>"M  CHG  2   1   1   7  -1" has a count, and then the number and the charge of each atom.</summary>
    private static int SumOfCharges(string line) => line
        .Substring("M  CHG".Length)
        .Split([' '], StringSplitOptions.RemoveEmptyEntries)
        .Skip(1)
        .Where((_, index) => index % 2 == 1)
        .Sum(text => sbyte.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var one) ? one : 0);

    private void Add(ReadOnlySpan<byte> line, long number)
    {
        hasContent = hasContent || !Syntax.IsBlank(line, Syntax.Space);
        if (firstLine == 0)
        {
            firstLine = number;
            title = Decode(line, number);
        }
        else if (line is [(byte)'>', ..] && line.IndexOf((byte)'<') > 0)
        {
            awaitedHeading = HeadingOf(Decode(line, number));
        }
        else if (awaitedHeading is not null)
        {
            fields.TryAdd(awaitedHeading, Decode(line, number));
            awaitedHeading = null;
        }
        else if (line.StartsWith("M  CHG"u8))
        {
            charge = (charge ?? 0) + SumOfCharges(Decode(line, number));
        }
    }

    private ListEntry Finish(long lastLine)
    {
        // In an SDF file, as in ChEBI's, a plain mass is the average.
        fields.Remove("mass");
        if (!CompoundFields.Name.Any(fields.ContainsKey) && !CompoundFields.Id.Any(fields.ContainsKey))
        {
            fields[CompoundFields.Name[0]] = title ?? "";
        }

        var entry = new ListEntry(firstLine == 0 ? lastLine : firstLine, fields.GetValueOrDefault) { Charge = charge };
        fields.Clear();
        firstLine = 0;
        title = null;
        charge = null;
        hasContent = false;
        awaitedHeading = null;
        return entry;
    }

    /// <summary>Null for a field that is of no use.</summary>
    private string? HeadingOf(string tag)
    {
        if (headingOfTag.TryGetValue(tag, out var heading))
        {
            return heading;
        }

        var name = tag.Substring(tag.IndexOf('<') + 1).Split('>')[0];
        heading = HeadingsByKey[TableHeader.KeyOf(name)].FirstOrDefault();
        if (headingOfTag.Count < MostRememberedTags)
        {
            headingOfTag[tag] = heading;
        }

        return heading;
    }

    private string Decode(ReadOnlySpan<byte> line, long number)
    {
        if (line.Length > TableLimits.CellBytes)
        {
            throw TableLimits.LongCell(file.Path, number);
        }

        return file.Decode(line.ToArray(), 0, line.Length, number);
    }
}
