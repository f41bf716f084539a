using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Samples;

/// <summary>A table with a row for each sample, whose other columns become labels.</summary>
internal sealed class SampleSheet
{
    private const int SamplesNamedInMessage = 6;

    private static readonly string[] KeyNames =
        ["Sample", "SampleName", "SampleId", "Dataset", "Name", "File", "FileName", "Path"];

    /// <summary>In the order in which they come off a name such as peaks.csv.gz.</summary>
    private static readonly string[] FileEndings =
        ["/", ".gz", ".imzML", ".ibd", ".csv", ".tsv", ".txt", ".npz", ".hdr", ".img", ".d"];

    private readonly string path;
    private readonly string[] labelNames;
    private readonly SheetRow[] rows;

    public SampleSheet(string path, Work work)
    {
        const string needed = "a column Sample, and one for each label, such as Condition";
        var table = Table.Open(path, header => header.Has(KeyNames), needed, work);
        var key = table.Header.Find(KeyNames);
        var columns = LabelColumns(table.Header, key);

        this.path = path;
        labelNames = Array.ConvertAll(columns, column => table.Header.Names[column]);
        rows =
        [
            .. table.Rows().Select(row =>
                new SheetRow(row[key], row.Line, Array.ConvertAll(columns, column => table.LabelValue(row, column)))),
        ];
    }

    /// <summary>
    /// The labels, of which the first is Sample, with those of the sheet added or put in place of their namesakes.
    /// </summary>
    public Label[] AddTo(Label[] labels, Work work)
    {
        var samples = labels[0];
        SheetRow[] rowOfSample = [.. samples.Values.Select(sample => RowOf(sample, samples.Values))];
        WarnOfUnused([.. rows.Except(rowOfSample)], work);

        var result = labels.Where(label => !labelNames.Contains(label.Name, StringComparer.OrdinalIgnoreCase)).ToList();
        for (var column = 0; column < labelNames.Length; column++)
        {
            var entries = Array.ConvertAll(samples.Codes, sample => rowOfSample[sample].Values[column]);
            var label = new Label(labelNames[column], entries);
            RefuseToReplaceRegions(label.Name, labels);
            LabelReplacement.Warn(labels, label, $"the column of '{path}'", "Rename the column to keep both.", work);
            WarnOfSpellings(label, work);
            result.Add(label);
        }

        return [.. result];
    }

    private static int[] LabelColumns(TableHeader header, int key)
    {
        int[] columns = [.. Enumerable.Range(0, header.Count).Where(each => each != key && !header.IsUnnamed(each))];
        var namesakes = columns.GroupBy(column => header.Names[column], StringComparer.OrdinalIgnoreCase);
        if (namesakes.FirstOrDefault(same => same.Count() > 1) is { } repeated)
        {
            throw header.Repeated(repeated.First(), repeated.Last());
        }

        return columns;
    }

    /// <summary>Whether a cell is the sample's name, or a path that ends in it.</summary>
    private static bool IsFileOf(string cell, string sample)
    {
        var stem = "/" + cell.Replace('\\', '/');
        foreach (var ending in FileEndings)
        {
            if (stem.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            {
                stem = stem.Substring(0, stem.Length - ending.Length);
            }
        }

        return stem.EndsWith("/" + sample, StringComparison.OrdinalIgnoreCase);
    }

    private SheetRow RowOf(string sample, IReadOnlyList<string> samples)
    {
        var matches = Array.FindAll(rows, row => row.Sample.Equals(sample, StringComparison.OrdinalIgnoreCase));
        if (matches.Length == 0)
        {
            matches = Array.FindAll(rows, row => IsFileOf(row.Sample, sample) && !samples.Contains(row.Sample));
        }

        if (matches.Length == 0)
        {
            throw new MsiException(
                "SampleNotInSheet",
                ErrorKind.InvalidData,
                $"'{path}' has no row for the sample '{sample}'; it lists {SamplesOf(rows)}. "
                + "Add the row, or leave the sample out.");
        }

        if (matches.Length > 1)
        {
            var lines = Invariant($"lines {matches[0].Line} and {matches[1].Line}");
            throw new MsiException(
                "SampleSheetRowRepeated",
                ErrorKind.InvalidData,
                $"'{path}' has the sample '{sample}' on {lines}. Remove one of them.");
        }

        return matches[0];
    }

    private static string SamplesOf(SheetRow[] rows) =>
        Prose.Quoted(rows.Select(row => row.Sample), SamplesNamedInMessage);

    private void WarnOfUnused(SheetRow[] unused, Work work)
    {
        if (unused.Length > 0)
        {
            work.Warn(
                "SampleSheetRowUnused",
                $"'{path}' lists samples that are not in the merge: {SamplesOf(unused)}. "
                + "Check that each of their files was imported.");
        }
    }

    /// <summary>A sheet has one value a sample, so it cannot stand in for a label that varies within one.</summary>
    private void RefuseToReplaceRegions(string name, Label[] existing)
    {
        var namesake = Array.Find(existing, label => label.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (namesake is null)
        {
            return;
        }

        bool IsDivided(int[] pixels) => pixels.Any(pixel => namesake.Codes[pixel] != namesake.Codes[pixels[0]]);
        if (existing[0].PixelsByValue().Any(IsDivided))
        {
            throw new MsiException(
                "SampleSheetColumnTaken",
                ErrorKind.InvalidData,
                $"The column '{name}' of '{path}' would replace the label of that name, which divides a sample's "
                + "pixels. Rename the column.");
        }
    }

    private void WarnOfSpellings(Label label, Work work)
    {
        var alike = label.Values.GroupBy(value => value, StringComparer.OrdinalIgnoreCase);
        if (alike.FirstOrDefault(same => same.Count() > 1) is { } spellings)
        {
            work.Warn(
                "SampleSheetValuesAlike",
                $"The column '{label.Name}' of '{path}' has {Prose.Quoted(spellings)}, which count as different "
                + "values. If they are one, spell them alike.");
        }
    }

    private sealed record SheetRow(string Sample, long Line, string?[] Values);
}
