using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Paints one panel of a layout: each cell a sharp block, unmeasured cells transparent.</summary>
internal sealed class SectionPainter
{
    /// <summary>An outline needs cells that it does not fill.</summary>
    private const int SmallestOutlinedCell = 3;

    private readonly SectionLayout layout;
    private readonly PictureOptions options;
    private readonly int[]? outlined;

    public SectionPainter(PeakMatrix matrix, SectionLayout layout, PictureOptions options)
    {
        this.layout = layout;
        this.options = options;
        outlined = options.OutlineLabel is null ? null : matrix.LabelNamed(options.OutlineLabel).Codes;
        var tallness = options.IsBare || matrix.Data is not { PixelSize: { } width, PixelHeight: { } height }
            ? 1
            : Math.Clamp(height / width, 0.05, 20);
        double across = Math.Max(1, 1 / tallness), down = Math.Max(1, tallness);
        var longerSide = Math.Max(layout.PanelWidth * across * Math.Sqrt(layout.Columns), layout.PanelHeight * down * Math.Sqrt(layout.Rows));
        var usualZoom = Math.Max(outlined is null ? 1 : SmallestOutlinedCell, (int)Math.Round(options.UsualSize / longerSide));
        var zoom = options.Zoom ?? (options.IsBare ? 1 : usualZoom);
        (CellWidth, CellHeight) = ((int)Math.Round(zoom * across), (int)Math.Round(zoom * down));
        SectionLayout.CheckSize(
            matrix, (double)layout.Columns * layout.PanelWidth * CellWidth, (double)layout.Rows * layout.PanelHeight * CellHeight);
    }

    public int CellWidth { get; }

    public int CellHeight { get; }

    public int Width => layout.PanelWidth * CellWidth;

    public int Height => layout.PanelHeight * CellHeight;

    public Canvas Paint(SectionLayout.Panel panel, Shading shading)
    {
        var canvas = options.Background?.Resized(Width, Height) ?? new Canvas(Width, Height);
        var isPlain = options.Background is null && CellWidth * CellHeight == 1;
        for (int y = 0, cell = 0; y < layout.PanelHeight; y++)
        {
            for (var x = 0; x < layout.PanelWidth; x++)
            {
                if (panel.Cells[cell++] is not SectionLayout.Panel.Unmeasured and var pixel)
                {
                    if (isPlain)
                    {
                        canvas[x, y] = shading.Colors[pixel];
                    }
                    else
                    {
                        PaintCell(canvas, x * CellWidth, y * CellHeight, pixel, shading);
                    }
                }
            }
        }

        if (outlined is not null)
        {
            Outline(canvas, panel.Cells, outlined);
        }

        return canvas;
    }

    private void PaintCell(Canvas canvas, int left, int top, int pixel, Shading shading)
    {
        if (options.Background is null)
        {
            canvas.Fill(left, top, CellWidth, CellHeight, shading.Colors[pixel]);
            return;
        }

        var cover = options.Opacity * shading.Strength(pixel);
        for (var i = 0; i < CellWidth * CellHeight; i++)
        {
            canvas.Cover(left + (i % CellWidth), top + (i / CellWidth), shading.Colors[pixel], cover);
        }
    }

    /// <summary>
    /// A white line between neighbours of different regions, on a black one where there is room, so that it shows on any colour.
    /// </summary>
    private void Outline(Canvas canvas, int[] cells, int[] regions)
    {
        var thickness = Math.Max(1, Math.Min(CellWidth, CellHeight) / 8);
        bool Differ(int a, int b) => cells[a] >= 0 && cells[b] >= 0 && regions[cells[a]] != regions[cells[b]];
        foreach (var (color, offset) in Math.Min(CellWidth, CellHeight) >= 6 ? [(Rgba.Black, thickness), (Rgba.White, 0)] : new[] { (Rgba.White, 0) })
        {
            for (var cell = 0; cell < cells.Length; cell++)
            {
                int x = cell % layout.PanelWidth, y = cell / layout.PanelWidth;
                if (x > 0 && Differ(cell, cell - 1))
                {
                    canvas.Fill((x * CellWidth) + offset, y * CellHeight, thickness, CellHeight, color);
                }

                if (y > 0 && Differ(cell, cell - layout.PanelWidth))
                {
                    canvas.Fill(x * CellWidth, (y * CellHeight) + offset, CellWidth, thickness, color);
                }
            }
        }
    }
}
