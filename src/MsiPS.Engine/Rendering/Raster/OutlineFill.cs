namespace MsiPS.Engine.Rendering.Raster;

/// <summary>
/// Fills closed outlines by the non-zero winding rule, with anti-aliased borders. ImageSharp.Drawing, which would do
/// this, needs a paid licence.
/// </summary>
internal static class OutlineFill
{
    /// <summary>A level edge gets this many steps of grey. More take longer.</summary>
    private const int ScanLinesPerPixel = 8;

    /// <summary>Draws the outlines with their origin at the given pixel.</summary>
    public static void Draw(Canvas canvas, List<Edge> edges, int left, int top, Rgba color)
    {
        if (edges.Count == 0)
        {
            return;
        }

        // The margin is room for glyphs that reach left of their origin.
        var margin = 1 - (int)Math.Min(0, edges.Min(edge => edge.To.X));
        var coverage = new float[margin + (int)edges.Max(edge => edge.To.X) + 2];
        var crossings = new List<(float X, int Winding)>();

        var firstRow = (int)Math.Floor(edges.Min(edge => edge.To.Y));
        var lastRow = (int)edges.Max(edge => edge.To.Y);
        for (var y = firstRow; y <= lastRow; y++)
        {
            var edgesOfRow = edges.FindAll(edge => TouchesRow(edge, y));
            Array.Clear(coverage);
            for (var line = 0; line < ScanLinesPerPixel; line++)
            {
                FindCrossings(edgesOfRow, y + ((line + 0.5f) / ScanLinesPerPixel), crossings);
                AddCoverage(crossings, margin, coverage);
            }

            for (var x = 0; x < coverage.Length; x++)
            {
                if (coverage[x] > 0)
                {
                    canvas.Blend(left + x - margin, top + y, color, Math.Min(1, coverage[x] / ScanLinesPerPixel));
                }
            }
        }
    }

    private static bool TouchesRow(Edge edge, int y) =>
        Math.Max(edge.From.Y, edge.To.Y) >= y && Math.Min(edge.From.Y, edge.To.Y) <= y + 1;

    /// <summary>Where the edges cross a scan line, from left to right, and whether they run down or up.</summary>
    private static void FindCrossings(List<Edge> edges, float y, List<(float X, int Winding)> crossings)
    {
        crossings.Clear();
        foreach (var (from, to) in edges)
        {
            var startsAbove = from.Y <= y;
            var endsAbove = to.Y <= y;
            if (startsAbove != endsAbove)
            {
                var x = from.X + ((y - from.Y) * (to.X - from.X) / (to.Y - from.Y));
                crossings.Add((x, startsAbove ? 1 : -1));
            }
        }

        crossings.Sort();
    }

    /// <summary>Adds to each pixel the length of the scan line that lies both in it and inside the outlines.</summary>
    private static void AddCoverage(List<(float X, int Winding)> crossings, int margin, float[] coverage)
    {
        var winding = 0;
        for (var i = 0; i + 1 < crossings.Count; i++)
        {
            winding += crossings[i].Winding;
            if (winding == 0)
            {
                continue;
            }

            var from = crossings[i].X + margin;
            var to = crossings[i + 1].X + margin;
            for (var x = (int)from; x < to; x++)
            {
                coverage[x] += Math.Min(x + 1, to) - Math.Max(x, from);
            }
        }
    }
}
