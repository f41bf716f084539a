using System.Text.RegularExpressions;
using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>The columns of a peak table that hold no intensities: each pixel's position or name, and its labels.</summary>
internal sealed class PixelColumns
{
    private const int MostLabels = 256;
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    private readonly Table table;
    private readonly int[] others;
    private readonly (int Column, List<double> Values)[] axes;
    private readonly List<(int Column, string Name, List<string?> Values)> labels = [];
    private readonly Dictionary<string, string> texts = [];
    private readonly List<long> lines;
    private List<string>? pixelNames;
    private (int Column, long Line)? unnamed;

    public PixelColumns(Table table, int[] others, int pixelCount)
    {
        (this.table, lines) = (table, new(pixelCount));
        var header = table.Header;
        int[] positions = header.HasPositions() ? [header.Find(PixelNames.X), header.Find(PixelNames.Y), header.Find(PixelNames.Z)] : [];
        axes = [.. positions.Where(column => column >= 0).Select(column => (column, new List<double>(pixelCount)))];
        this.others = [.. others.Except(positions)];
    }

    /// <summary>A label's column name, which is marked where it would be read as anything else.</summary>
    public static string HeaderOf(string label)
    {
        var header = new TableHeader("", 0, [label]);
        var isPlain = MzHeaders.MzIn(label) is null && !PixelNames.IsPixel(label)
            && !header.IsUnnamed(0) && !header.Is(0, [.. PixelNames.X, .. PixelNames.Y, .. PixelNames.Z]) && LabelName(label) == label;
        return isPlain ? label : MzHeaders.LabelPrefix + label;
    }

    public void Add(TableRow row)
    {
        if (lines.Count == 0)
        {
            ChooseColumns(row);
        }

        lines.Add(row.Line);
        pixelNames?.Add(row[0]);
        foreach (var (column, values) in axes)
        {
            values.Add(column == axes[^1].Column && axes.Length == 3 && row.Cell(column).IsEmpty ? 0 : row.Coordinate(column));
        }

        foreach (var (column, _, values) in labels)
        {
            values.Add(table.LabelValue(row, column) is { } text ? (texts.TryAdd(text, text) ? text : texts[text]) : null);
        }

        foreach (var column in others)
        {
            unnamed ??= column > 0 && table.Header.Names[column].Length == 0 && !row.Cell(column).IsEmpty ? (column, row.Line) : null;
        }
    }

    public (PixelPositions Positions, Label[] Labels) Finish(Work work)
    {
        if (unnamed is var (column, line) && !table.Header.IsImplied)
        {
            throw new MsiException(
                "ColumnUnnamed",
                ErrorKind.InvalidData,
                Invariant($"'{table.Path}', line {line}: column {column + 1} has a value but no name in the header. ")
                + "Name it by its m/z, or remove it; "
                + "if the value comes from a decimal comma, save the table with semicolons.");
        }

        Label[] all = [.. labels.Select(label => new Label(label.Name, label.Values))];
        if (all.Where((label, index) => MayBeIntensities(label, labels[index].Column)).Select(label => label.Name).ToList() is { Count: > 0 } names)
        {
            work.Warn(
                "ColumnNotMz",
                $"In '{table.Path}', {Prose.Quoted(names, 3)} became labels. If they hold intensities, name each by its m/z alone.");
        }

        string Where(int pixel) => Invariant($"line {lines[pixel]}");
        var positions = axes.Length > 0 ? FromCoordinates(work) : PixelPlaces.FromNames(pixelNames, lines.Count, table.Path, Where);
        var samples = Array.Find(all, label => label.Name.Equals(Label.Sample, StringComparison.OrdinalIgnoreCase));
        PixelPlaces.CheckDistinct(positions, samples, table.Path, Where);
        return (positions, all);
    }

    /// <summary>Numbers that stand among the ions, under a name with digits like an m/z's, or in more kinds than a label has.</summary>
    private bool MayBeIntensities(Label label, int column)
    {
        bool IsIon(int at) => at >= 0 && at < table.Header.Count && MzHeaders.MzIn(table.Header.Names[at]) is not null;
        return table.Header.Names[column] == label.Name
            && label.Values.All(value => CellNumbers.TryMass(value, out _))
            && ((IsIon(column - 1) && IsIon(column + 1))
                || Regex.IsMatch(label.Name, "[0-9][0-9][.,][0-9]|^#|^(n/?a|nan|null|[+-]?inf(inity)?)$", AnyCase)
                || label.Values.Count(value => !value.All(char.IsDigit)) > 50);
    }

    private static string LabelName(string header) =>
        header.StartsWith(MzHeaders.LabelPrefix, StringComparison.Ordinal) && header != MzHeaders.LabelPrefix
            ? header.Substring(MzHeaders.LabelPrefix.Length)
            : Array.Find([Label.Region, Label.Sample], (string name) => name.Equals(header, StringComparison.OrdinalIgnoreCase)) ?? header;

    private void ChooseColumns(TableRow first)
    {
        var header = table.Header;
        pixelNames = axes.Length == 0 && others is [0, ..] && PixelNames.IsPixel(first[0]) ? [] : null;

        // R's read.csv gives the name X to a column of row names.
        var isRowName = pixelNames is not null || header.Names[0] == "X" || (axes.Length == 0 && header.Is(0, MzHeaders.MzColumn));
        foreach (var column in others.Where(column => !header.IsUnnamed(column) && !(column == 0 && isRowName)))
        {
            var name = LabelName(header.Names[column]);
            var same = labels.FindIndex(label => label.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            labels.Add(same >= 0 ? throw header.Repeated(labels[same].Column, column) : (column, name, []));
            if (labels.Count > MostLabels)
            {
                throw TableLimits.Exceeded(
                    table.Path, Invariant($"more than {MostLabels} columns whose names are no m/z, such as {TableRow.Shown(name)}"));
            }
        }
    }

    private PixelPositions FromCoordinates(Work work)
    {
        static bool IsWhole(List<double> values) => values.TrueForAll(value => value % 1 == 0);
        static int[] Whole(List<double> values) => [.. values.Select(value => (int)value)];
        var (x, y, z) = (axes[0].Values, axes[1].Values, axes.Length > 2 ? axes[2].Values : []);
        var depths = z.Distinct().OrderBy(depth => depth).ToList();
        int[]? planes = depths.Count < 2 ? null : IsWhole(z) ? Whole(z) : [.. z.Select(depth => 1 + depths.BinarySearch(depth))];
        if (IsWhole(x) && IsWhole(y) && !table.Header.IsImplied)
        {
            return new(Whole(x), Whole(y), planes);
        }

        var raster = Raster.FromStage([.. x], [.. y], table.Path);
        if (!table.Header.IsImplied)
        {
            work.Warn(
                "PositionsFractional",
                Invariant($"'{table.Path}' has fractional positions. ")
                + Invariant($"They became columns and rows from 1, in steps of {raster.StepX ?? raster.StepY:G6}."));
        }

        return raster.Positions with { Z = planes };
    }
}
