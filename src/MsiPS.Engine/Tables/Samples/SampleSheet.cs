using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Samples;

/// <summary>A table with a row for each sample, whose other columns become labels.</summary>
internal sealed class SampleSheet
{
    private static readonly string[] KeyNames = ["Sample", "SampleName", "SampleId", "Dataset", "Name", "File", "FileName", "Path"];
    private static readonly string[] FileEndings = [".gz", ".imzML", ".ibd", ".csv", ".tsv", ".txt", ".npz"];

    private readonly string path;
    private readonly string[] names;
    private readonly (string Sample, long Line, string?[] Values)[] rows;

    public SampleSheet(string path, Work work)
    {
        var table = Table.Open(path, header => header.Has(KeyNames), "a column Sample, and one for each label, such as Condition", work);
        var (header, key) = (table.Header, table.Header.Find(KeyNames));
        int[] columns = [.. Enumerable.Range(0, header.Count).Where(column => column != key && !header.IsUnnamed(column))];
        var namesakes = columns.GroupBy(column => header.Names[column], StringComparer.OrdinalIgnoreCase);
        if (namesakes.FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw header.Repeated(twice.First(), twice.Last());
        }

        (this.path, names) = (path, Array.ConvertAll(columns, column => header.Names[column]));
        rows = [.. table.Rows().Select(row => (row[key], row.Line, Array.ConvertAll(columns, column => table.LabelValue(row, column))))];
    }

    /// <summary>The labels, of which the first is Sample, with those of the sheet added or put in place of their namesakes.</summary>
    public Label[] AddTo(Label[] labels, Work work)
    {
        var samples = labels[0];
        int[] rowOfSample = [.. samples.Values.Select(sample => RowOf(sample, samples.Values))];
        if (rows.Where((_, row) => !rowOfSample.Contains(row)).ToList() is [_, ..] unused)
        {
            work.Warn(
                "SampleSheetRowUnused",
                $"'{path}' lists samples that are not in the merge: {Prose.Quoted(unused.Select(row => row.Sample), 6)}. "
                + "Check that each of their files was imported.");
        }

        var added = names.Select((name, column) =>
            new Label(name, Array.ConvertAll(samples.Codes, sample => rows[rowOfSample[sample]].Values[column]))).ToArray();
        Array.ForEach(added, label => Check(label, labels, work));
        return [.. labels.Where(label => !names.Contains(label.Name, StringComparer.OrdinalIgnoreCase)), .. added];
    }

    /// <summary>Whether a cell is the sample's name, or a path that ends in it.</summary>
    private static bool IsFileOf(string cell, string sample)
    {
        var stem = FileEndings.Aggregate("/" + cell.Replace('\\', '/'), (text, ending) =>
            text.EndsWith(ending, StringComparison.OrdinalIgnoreCase) ? text.Substring(0, text.Length - ending.Length) : text);
        return stem.EndsWith("/" + sample, StringComparison.OrdinalIgnoreCase);
    }

    private int RowOf(string sample, IReadOnlyList<string> samples)
    {
        var all = Enumerable.Range(0, rows.Length).ToList();
        var matches = all.FindAll(row => rows[row].Sample.Equals(sample, StringComparison.OrdinalIgnoreCase));
        matches = matches.Count > 0 ? matches : all.FindAll(row => IsFileOf(rows[row].Sample, sample) && !samples.Contains(rows[row].Sample));
        return matches switch
        {
            [var only] => only,
            [] => throw new MsiException(
                "SampleNotInSheet",
                ErrorKind.InvalidData,
                $"'{path}' has no row for the sample '{sample}'; it lists {Prose.Quoted(rows.Select(row => row.Sample), 6)}. "
                + "Add the row, or leave the sample out."),
            _ => throw new MsiException(
                "SampleSheetRowRepeated",
                ErrorKind.InvalidData,
                Invariant(
                    $"'{path}' has the sample '{sample}' on lines {rows[matches[0]].Line} and {rows[matches[1]].Line}. Remove one of them.")),
        };
    }

    private void Check(Label label, Label[] existing, Work work)
    {
        var namesake = Array.Find(existing, each => each.Name.Equals(label.Name, StringComparison.OrdinalIgnoreCase));
        if (namesake is not null
            && existing[0].PixelsByValue().Any(pixels => pixels.Any(pixel => namesake.Codes[pixel] != namesake.Codes[pixels[0]])))
        {
            throw new MsiException(
                "SampleSheetColumnTaken",
                ErrorKind.InvalidData,
                $"The column '{label.Name}' of '{path}' would replace the label of that name, which divides a sample's pixels. "
                + "Rename the column.");
        }

        if (label.Values.GroupBy(value => value, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } spellings)
        {
            work.Warn(
                "SampleSheetValuesAlike",
                $"The column '{label.Name}' of '{path}' has {Prose.Quoted(spellings)}, which count as different values. "
                + "If they are one, spell them alike.");
        }
    }
}
