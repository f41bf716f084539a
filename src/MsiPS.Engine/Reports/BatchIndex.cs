using MsiPS.Engine.Rendering.Plots;
using MsiPS.Engine.Reports.Views;
using MsiPS.Engine.Reports.Writers;
using MsiPS.Engine.Storage;

namespace MsiPS.Engine.Reports;

/// <summary>The page that lists a batch's acquisitions, and shows how the instrument has done over time.</summary>
internal static class BatchIndex
{
    /// <summary>The mark of our page stands in its head, well within this.</summary>
    private const int HeadCharacters = 2048;

    /// <param name="stream">Is left open.</param>
    /// <param name="name">The destination's.</param>
    /// <param name="rows">In the order for those of one date.</param>
    /// <param name="work">Gets a warning for a plot that fails.</param>
    public static void Write(Stream stream, string name, IReadOnlyList<IndexRow> rows, Work work)
    {
        // A batch that could not run has no date, and goes first.
        List<IndexRow> newestFirst = [.. rows.OrderByDescending(row => row.Acquired ?? DateTime.MaxValue)];
        Plot[] plots =
        [
            Trend("Mass error", "ppm", rows, row => row.MassErrorPpm, "It is measured where a matrix is named"),
            Trend("Intensity", "Median TIC", rows, row => row.MedianIntensity, ""),
            Trend("Ion count", "Ions", rows, row => row.IonCount, ""),
        ];
        IndexWriter.Write(stream, name, newestFirst, plots, work);
    }

    /// <summary>Whether a file is such a page, and not one of the user's.</summary>
    public static bool IsOurs(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        var head = new char[HeadCharacters];
        var text = new string(head, 0, reader.ReadBlock(head, 0, head.Length));

        // A power cut may leave a new file empty, or full of zeros.
        return text.Contains(IndexWriter.Mark) || text.All(character => character == '\0');
    }

    private static Plot Trend(
        string title, string unit, IReadOnlyList<IndexRow> rows, Func<IndexRow, double?> valueOf, string whyEmpty)
    {
        var points = rows.Where(row => row.Acquired is not null && valueOf(row) is not null)
            .Select(row => new TrendPoint(row.Acquired!.Value, valueOf(row)!.Value, row.Result.Quality))
            .ToList();
        var dates = rows.Select(row => row.Acquired).OfType<DateTime>();
        return TrendPlot.Create(title, unit, points, [.. dates], points.Count == 0 ? whyEmpty : "");
    }
}
