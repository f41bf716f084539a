using System.Globalization;

namespace MsiPS.Engine.Formats.Csv;

/// <summary>R's write.table gives each row a name, and that column no header.</summary>
internal static class RowNames
{
    /// <summary>In fewer rows than this, intensities may be whole and ascend by chance.</summary>
    private const int TooManyRowsForChance = 10;

    /// <summary>Whether the first rows have a cell more than the header, and their first cells name them.</summary>
    public static bool AreIn(List<TableRow> sample, HeaderLine start)
    {
        if (sample.Count == 0 || start.Header.IsImplied)
        {
            return false;
        }

        var hasExtraColumn = sample.TrueForAll(row => row.Count == start.Header.Count + 1)
            && sample.Exists(row => !row.Cell(row.Count - 1).IsEmpty);
        if (!hasExtraColumn || sample.Select(row => row[0]).Distinct().Count() < sample.Count)
        {
            return false;
        }

        return sample.TrueForAll(row => row.IsQuoted(0))
            || AreRowNumbers(sample, start.Delimiter)
            || AreWords(sample, start.Header);
    }

    /// <summary>
    /// Row numbers ascend, with gaps after a selection. So does x along the first line of a raster, but then the next
    /// cell, y, stands still and the one after it, an intensity, does not count along.
    /// </summary>
    private static bool AreRowNumbers(List<TableRow> sample, byte delimiter)
    {
        if (!Ascends(sample, column: 0))
        {
            return false;
        }

        var isRsDefault = delimiter == Syntax.Space;
        var secondCellVaries = sample.Exists(row => row[1] != sample[0][1]);
        if (isRsDefault || secondCellVaries)
        {
            return true;
        }

        return sample.Count >= TooManyRowsForChance && Ascends(sample, column: 2);
    }

    /// <summary>Whether a column holds whole numbers, each larger than the one before.</summary>
    private static bool Ascends(List<TableRow> sample, int column)
    {
        var previous = -1L;
        foreach (var row in sample)
        {
            var isWhole = long.TryParse(row[column], NumberStyles.None, CultureInfo.InvariantCulture, out var number);
            if (!isWhole || number <= previous)
            {
                return false;
            }

            previous = number;
        }

        return true;
    }

    /// <summary>Words cannot be the positions that the first column is named for.</summary>
    private static bool AreWords(List<TableRow> sample, TableHeader header) =>
        header.Is(0, [.. PixelNames.X, .. PixelNames.Y])
        && sample.TrueForAll(row => row[0].Length > 0 && char.IsLetter(row[0][0]));
}
