using System.Runtime.CompilerServices;
using MsiPS.Engine.Formats.Pictures;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>
/// Lays a matrix's pixels out on a grid of cells: the bounding box of each sample and plane, side by side.
/// </summary>
internal sealed class SectionLayout
{
    /// <summary>More panels form a square grid, or the picture would be a thin strip.</summary>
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
                $"'{matrix.Name}' has no pixel positions, so it cannot be drawn. "
                + "Import its table together with its spots file.");
        }

        var sections = FindSections(matrix);
        Columns = sections.Count <= MostPanelsInOneRow ? sections.Count : (int)Math.Ceiling(Math.Sqrt(sections.Count));
        Rows = (sections.Count + Columns - 1) / Columns;

        var boxes = sections.ConvertAll(section => positions.Select(section.Pixels));
        long width = boxes.Max(box => box.Width);
        long height = boxes.Max(box => box.Height);
        CheckSize(matrix, (double)width * Columns, (double)height * Rows);

        PanelWidth = (int)width;
        PanelHeight = (int)height;
        Panel ToPanel((string Caption, int[] Pixels) section, int i) =>
            new(section.Caption, Place(section.Pixels, boxes[i]))
            {
                Sample = matrix.Samples?[section.Pixels[0]],
                Left = boxes[i].X.Min(),
                Top = boxes[i].Y.Min(),
            };
        Panels = [.. sections.Select(ToPanel)];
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
                Invariant($"A picture of '{matrix.Name}' would be {width:N0} by {height:N0} pixels, ")
                + Invariant($"and the limit is {PictureFile.MostPixels:N0} in all. ")
                + "Lower -Zoom, or look with Get-MsiPixel for positions that are stray or are not pixel counts.");
        }
    }

    /// <summary>The pixels of each sample and plane, ordered by sample and then by plane.</summary>
    private static List<(string Caption, int[] Pixels)> FindSections(PeakMatrix matrix)
    {
        var samples = matrix.Samples;
        var planes = matrix.Data.Positions.Z;
        var hasSeveralPlanes = planes is not null && planes.Any(z => z != planes[0]);
        var groups = Enumerable.Range(0, matrix.PixelCount)
            .GroupBy(pixel => (Sample: samples?.Codes[pixel] ?? 0, Z: planes?[pixel] ?? 0))
            .OrderBy(pixels => pixels.Key);

        var sections = new List<(string Caption, int[] Pixels)>();
        foreach (var pixels in groups)
        {
            var sample = samples?[pixels.First()];
            var plane = hasSeveralPlanes ? Invariant($"z = {pixels.Key.Z}") : "";
            sections.Add(($"{sample} {plane}".Trim(), pixels.ToArray()));
        }

        return sections;
    }

    /// <summary>A panel's cells, with the pixels' bounding box at the top left.</summary>
    private int[] Place(int[] pixels, PixelPositions box)
    {
        var cells = new int[PanelWidth * PanelHeight];
        Array.Fill(cells, Panel.Unmeasured);

        var left = box.X.Min();
        var top = box.Y.Min();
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

        public string? Sample { get; init; }

        /// <summary>The X of the first column.</summary>
        public int Left { get; init; }

        /// <summary>The Y of the first row.</summary>
        public int Top { get; init; }
    }
}
