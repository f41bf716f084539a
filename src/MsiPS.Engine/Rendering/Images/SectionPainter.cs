using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>
/// Paints one panel of a layout: each cell a sharp block, unmeasured cells transparent. Lengths are in image pixels.
/// </summary>
internal sealed class SectionPainter
{
    /// <summary>An outline needs cells that it does not fill.</summary>
    private const int SmallestOutlinedCell = 3;

    /// <summary>From this side on, a cell has room for a black line beside the white one.</summary>
    private const int SmallestDoublyOutlinedCell = 6;

    /// <summary>An outline is a cell's side over this thick, so that it hides little of the cell.</summary>
    private const int OutlinesPerCell = 8;

    // Limits on a pixel's height over its width, so that a wrong pixel size cannot make the picture huge.
    private const double FlattestPixel = 0.05;
    private const double TallestPixel = 20;

    private readonly PeakMatrix matrix;
    private readonly SectionLayout layout;
    private readonly PictureOptions options;

    /// <summary>Each pixel's region, where regions get outlines.</summary>
    private readonly int[]? outlinedRegions;

    public SectionPainter(PeakMatrix matrix, SectionLayout layout, PictureOptions options)
    {
        this.matrix = matrix;
        this.layout = layout;
        this.options = options;
        outlinedRegions = options.OutlineLabel is null ? null : matrix.LabelNamed(options.OutlineLabel).Codes;

        // The zoom is the length of a cell's shorter side, and the other side is stretched.
        var pixelAspect = options.IsBare ? 1 : PixelAspect(matrix);
        var stretchX = Math.Max(1, 1 / pixelAspect);
        var stretchY = Math.Max(1, pixelAspect);
        var zoom = options.Zoom ?? UsualZoom(stretchX, stretchY);
        CellWidth = (int)Math.Round(zoom * stretchX);
        CellHeight = (int)Math.Round(zoom * stretchY);

        var totalWidth = (double)layout.Columns * layout.PanelWidth * CellWidth;
        var totalHeight = (double)layout.Rows * layout.PanelHeight * CellHeight;
        SectionLayout.CheckSize(matrix, totalWidth, totalHeight);
    }

    public int CellWidth { get; }

    public int CellHeight { get; }

    public int Width => layout.PanelWidth * CellWidth;

    public int Height => layout.PanelHeight * CellHeight;

    public Canvas Paint(SectionLayout.Panel panel, Shading shading)
    {
        var canvas = new Canvas(Width, Height);
        var background = options.Backgrounds?.Under(matrix, panel, Width, Height);
        if (background is not null)
        {
            canvas.Paste(background, 0, 0);
        }

        var cell = 0;
        for (var y = 0; y < layout.PanelHeight; y++)
        {
            for (var x = 0; x < layout.PanelWidth; x++, cell++)
            {
                var pixel = panel.Cells[cell];
                if (pixel == SectionLayout.Panel.Unmeasured)
                {
                    continue;
                }

                if (background is not null)
                {
                    BlendCell(canvas, x * CellWidth, y * CellHeight, pixel, shading);
                }
                else if (CellWidth * CellHeight == 1)
                {
                    canvas[x, y] = shading.Colors[pixel];
                }
                else
                {
                    canvas.Fill(x * CellWidth, y * CellHeight, CellWidth, CellHeight, shading.Colors[pixel]);
                }
            }
        }

        if (outlinedRegions is not null)
        {
            DrawOutlines(canvas, panel.Cells, outlinedRegions);
        }

        return canvas;
    }

    /// <summary>A measured pixel's height over its width.</summary>
    private static double PixelAspect(PeakMatrix matrix) =>
        matrix.Data is { PixelSize: { } width, PixelHeight: { } height }
            ? Math.Clamp(height / width, FlattestPixel, TallestPixel)
            : 1;

    private int UsualZoom(double stretchX, double stretchY)
    {
        if (options.IsBare)
        {
            return 1;
        }

        // By the square roots, more panels make the picture larger and each panel smaller.
        var width = layout.PanelWidth * stretchX * Math.Sqrt(layout.Columns);
        var height = layout.PanelHeight * stretchY * Math.Sqrt(layout.Rows);
        var smallestZoom = outlinedRegions is null ? 1 : SmallestOutlinedCell;
        return Math.Max(smallestZoom, (int)Math.Round(options.UsualSize / Math.Max(width, height)));
    }

    private void BlendCell(Canvas canvas, int left, int top, int pixel, Shading shading)
    {
        var color = shading.Colors[pixel];
        var opacity = options.Opacity * shading.Strength(pixel);
        for (var y = top; y < top + CellHeight; y++)
        {
            for (var x = left; x < left + CellWidth; x++)
            {
                canvas.Blend(x, y, color, opacity);
            }
        }
    }

    /// <summary>A white line, beside a black one where there is room, so that it shows on any colour.</summary>
    private void DrawOutlines(Canvas canvas, int[] cells, int[] regions)
    {
        var shorterSide = Math.Min(CellWidth, CellHeight);
        var thickness = Math.Max(1, shorterSide / OutlinesPerCell);
        if (shorterSide >= SmallestDoublyOutlinedCell)
        {
            DrawBorders(canvas, cells, regions, Rgba.Black, thickness, inset: thickness);
        }

        DrawBorders(canvas, cells, regions, Rgba.White, thickness, inset: 0);
    }

    /// <summary>Draws along the left and top side of a cell where its neighbour there has another region.</summary>
    private void DrawBorders(Canvas canvas, int[] cells, int[] regions, Rgba color, int thickness, int inset)
    {
        bool IsMeasured(int cell) => cells[cell] != SectionLayout.Panel.Unmeasured;
        bool IsBorder(int cell, int neighbour) =>
            IsMeasured(cell) && IsMeasured(neighbour) && regions[cells[cell]] != regions[cells[neighbour]];

        for (var cell = 0; cell < cells.Length; cell++)
        {
            var x = cell % layout.PanelWidth;
            var y = cell / layout.PanelWidth;
            if (x > 0 && IsBorder(cell, cell - 1))
            {
                canvas.Fill((x * CellWidth) + inset, y * CellHeight, thickness, CellHeight, color);
            }

            if (y > 0 && IsBorder(cell, cell - layout.PanelWidth))
            {
                canvas.Fill(x * CellWidth, (y * CellHeight) + inset, CellWidth, thickness, color);
            }
        }
    }
}
