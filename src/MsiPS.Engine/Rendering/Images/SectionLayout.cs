using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Pictures;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Lays a matrix's pixels out on a grid of cells: the bounding box of each sample and plane, side by side.</summary>
internal sealed class SectionLayout
{
    private const int MostPanelsInOneRow = 4;

    private static readonly ConditionalWeakTable<PeakMatrix, SectionLayout> Known = new();

    private SectionLayout(PeakMatrix matrix)
    {
        var positions = matrix.Data.Positions;
        if (!positions.AreKnown)
        {
            throw new MsiException(
                "PositionsUnknown",
                ErrorKind.InvalidOperation,
                $"'{matrix.Name}' has no pixel positions, so it cannot be drawn. Import its table together with its spots file.");
        }

        var sections = Sections(matrix);
        var boxes = sections.ConvertAll(section => positions.Select(section.Pixels));
        long width = boxes.Max(box => box.Width), height = boxes.Max(box => box.Height);
        var columns = sections.Count <= MostPanelsInOneRow ? sections.Count : (int)Math.Ceiling(Math.Sqrt(sections.Count));
        var rows = (sections.Count + columns - 1) / columns;
        CheckSize(matrix, (double)width * columns, (double)height * rows);
        (PanelWidth, PanelHeight, Columns, Rows) = ((int)width, (int)height, columns, rows);
        Panels = [.. sections.Select((section, i) => new Panel(section.Caption, Cells(section.Pixels, boxes[i])))];
    }

    /// <summary>Every panel has the size of the largest, so all share one length scale.</summary>
    public int PanelWidth { get; }

    public int PanelHeight { get; }

    public int Columns { get; }

    public int Rows { get; }

    public IReadOnlyList<Panel> Panels { get; }

    public static SectionLayout For(PeakMatrix matrix) => Known.GetValue(matrix, _ => new SectionLayout(matrix));

    public static void CheckSize(PeakMatrix matrix, double width, double height)
    {
        if (width * height > PictureFile.MostPixels)
        {
            throw new MsiException(
                "PictureTooLarge",
                ErrorKind.LimitsExceeded,
                Invariant($"A picture of '{matrix.Name}' would be {width:N0} by {height:N0} pixels, and the limit is ")
                + Invariant($"{PictureFile.MostPixels:N0} in all. ")
                + "Lower -Zoom, or look with Get-MsiPixel for positions that are stray or are not pixel counts.");
        }
    }

    private static List<(string Caption, int[] Pixels)> Sections(PeakMatrix matrix)
    {
        var (samples, planes) = (matrix.Samples, matrix.Data.Positions.Z);
        var hasPlanes = planes is not null && planes.Any(z => z != planes[0]);
        return
        [
            .. Enumerable.Range(0, matrix.PixelCount)
                .GroupBy(pixel => (Sample: samples?.Codes[pixel] ?? 0, Z: planes?[pixel] ?? 0))
                .OrderBy(section => section.Key)
                .Select(section => (Invariant($"{samples?[section.First()]} {(hasPlanes ? $"z = {section.Key.Z}" : "")}").Trim(), section.ToArray())),
        ];
    }

    private int[] Cells(int[] pixels, PixelPositions box)
    {
        var cells = new int[PanelWidth * PanelHeight];
        Array.Fill(cells, Panel.Unmeasured);
        int left = box.X.Min(), top = box.Y.Min();
        for (var i = 0; i < pixels.Length; i++)
        {
            cells[((box.Y[i] - top) * PanelWidth) + (box.X[i] - left)] = pixels[i];
        }

        return cells;
    }

    /// <param name="Caption">Names the sample and the plane.</param>
    /// <param name="Cells">The pixel in each cell, row by row.</param>
    internal sealed record Panel(string Caption, int[] Cells)
    {
        public const int Unmeasured = -1;
    }
}
