using MsiPS.Engine.Formats.Csv;

namespace MsiPS.Engine.Tables.Peaks;

/// <summary>The columns of a peak table that hold no intensities: a pixel's position or name, and its labels.</summary>
internal sealed class PixelColumns
{
    /// <summary>More columns without an m/z are ions under other names, and would fill memory as text.</summary>
    private const int MostLabels = 256;

    private const int MostNamesInWarning = 3;

    private readonly Table table;
    private readonly CoordinateColumns? coordinates;

    /// <summary>The columns that hold neither intensities nor coordinates.</summary>
    private readonly int[] otherColumns;
    private readonly List<CollectedLabel> labels = [];
    private readonly List<long> lines;
    private List<string>? pixelNames;
    private MsiException? unnamedColumnError;

    public PixelColumns(Table table, IEnumerable<int> columnsWithoutMz, int pixelCount)
    {
        this.table = table;
        lines = new List<long>(pixelCount);
        coordinates = table.Header.HasPositions() ? new CoordinateColumns(table, pixelCount) : null;
        otherColumns = [.. columnsWithoutMz.Where(column => coordinates is null || !coordinates.Includes(column))];
    }

    public void Add(TableRow row)
    {
        if (lines.Count == 0)
        {
            ChooseColumns(row);
        }

        lines.Add(row.Line);
        pixelNames?.Add(row[0]);
        coordinates?.Add(row);
        foreach (var label in labels)
        {
            label.Values.Add(label.Source.ValueIn(row));
        }

        unnamedColumnError ??= FindValueWithoutName(row);
    }

    public (PixelPositions Positions, Label[] Labels) Finish(Work work)
    {
        if (unnamedColumnError is not null)
        {
            throw unnamedColumnError;
        }

        Label[] finished = [.. labels.Select(label => new Label(label.Name, label.Values))];
        WarnOfIntensities(finished, work);

        string Where(int pixel) => Invariant($"line {lines[pixel]}");
        var positions = coordinates?.ToPositions(work)
            ?? PixelPlaces.FromNames(pixelNames, lines.Count, table.Path, Where);
        var samples = Array.Find(finished, label => IsSameName(label.Name, Label.Sample));
        PixelPlaces.CheckDistinct(positions, samples, table.Path, Where);
        return (positions, finished);
    }

    private static bool IsSameName(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase);

    private void ChooseColumns(TableRow firstRow)
    {
        var header = table.Header;
        if (coordinates is null && otherColumns is [0, ..] && PixelNames.IsPixel(firstRow[0]))
        {
            pixelNames = [];
        }

        // R's read.csv gives the name X to a column of row names, and SCiLS Lab writes m/z above its own.
        var isBelowMz = coordinates is null && header.Is(0, MzHeaders.MzColumn);
        var hasRowNames = pixelNames is not null || header.Names[0] == "X" || isBelowMz;
        foreach (var column in otherColumns)
        {
            var holdsRowNames = column == 0 && hasRowNames;
            if (!holdsRowNames && !header.IsUnnamed(column))
            {
                AddLabel(column);
            }
        }
    }

    private void AddLabel(int column)
    {
        var name = LabelHeaders.LabelOf(table.Header.Names[column]);
        var namesake = labels.Find(label => IsSameName(label.Name, name));
        if (namesake is not null)
        {
            throw table.Header.Repeated(namesake.Source.Column, column);
        }

        if (labels.Count == MostLabels)
        {
            throw TableLimits.Exceeded(
                table.Path,
                Invariant($"more than {MostLabels} columns whose names are no m/z, such as {TableRow.Shown(name)}"));
        }

        labels.Add(new CollectedLabel(name, new LabelColumn(table, column), []));
    }

    /// <summary>Only row names, and the last two fields of Waters' rows, may do without a name.</summary>
    private MsiException? FindValueWithoutName(TableRow row)
    {
        if (table.Header.IsImplied)
        {
            return null;
        }

        foreach (var column in otherColumns)
        {
            if (column > 0 && table.Header.Names[column].Length == 0 && !row.Cell(column).IsEmpty)
            {
                return row.Error(
                    "ColumnUnnamed",
                    Invariant($"column {column + 1} has a value but no name in the header. ")
                    + "Name it by its m/z, or remove it; "
                    + "if the value comes from a decimal comma, save the table with semicolons.");
            }
        }

        return null;
    }

    private void WarnOfIntensities(Label[] finished, Work work)
    {
        var doubtful = finished
            .Where((label, index) => LabelHeaders.MayBeIntensities(label, table.Header, labels[index].Source.Column))
            .Select(label => label.Name)
            .ToList();
        if (doubtful.Count > 0)
        {
            work.Warn(
                "ColumnNotMz",
                $"In '{table.Path}', {Prose.Quoted(doubtful, MostNamesInWarning)} became labels. "
                + "If they hold intensities, name each by its m/z alone.");
        }
    }

    private sealed record CollectedLabel(string Name, LabelColumn Source, List<string?> Values);
}
