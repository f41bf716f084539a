using System.Numerics;
using SixLabors.Fonts;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>Collects the outlines of some text as straight edges, and fills them by the non-zero winding rule with smooth borders.</summary>
internal sealed class GlyphOutlines : IGlyphRenderer
{
    private const int StepsPerCurve = 6;
    private const int ScanLinesPerPixel = 8;

    private readonly List<(Vector2 From, Vector2 To)> edges = [];
    private Vector2 start;
    private Vector2 pen;

    public void Fill(Canvas canvas, int left, int top, Rgba color)
    {
        if (edges.Count == 0)
        {
            return;
        }

        // Room for glyphs that reach left of their origin.
        var margin = 1 - (int)Math.Min(0, edges.Min(edge => edge.To.X));
        var coverage = new float[margin + (int)edges.Max(edge => edge.To.X) + 2];
        var crossings = new List<(float X, int Winding)>();
        for (int y = (int)Math.Floor(edges.Min(edge => edge.To.Y)), bottom = (int)edges.Max(edge => edge.To.Y); y <= bottom; y++)
        {
            var near = edges.FindAll(edge => Math.Max(edge.From.Y, edge.To.Y) >= y && Math.Min(edge.From.Y, edge.To.Y) <= y + 1);
            Array.Clear(coverage);
            for (var line = 0; line < ScanLinesPerPixel; line++)
            {
                FindCrossings(near, y + ((line + 0.5f) / ScanLinesPerPixel), crossings);
                AddInside(crossings, margin, coverage);
            }

            for (var x = 0; x < coverage.Length; x++)
            {
                if (coverage[x] > 0)
                {
                    canvas.Cover(left + x - margin, top + y, color, Math.Min(1, coverage[x] / ScanLinesPerPixel));
                }
            }
        }
    }

    public void MoveTo(Vector2 point) => start = pen = point;

    public void LineTo(Vector2 point)
    {
        edges.Add((pen, point));
        pen = point;
    }

    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
        CubicBezierTo(Vector2.Lerp(pen, secondControlPoint, 2f / 3), Vector2.Lerp(point, secondControlPoint, 2f / 3), point);

    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point)
    {
        var first = pen;
        for (var step = 1; step <= StepsPerCurve; step++)
        {
            float t = (float)step / StepsPerCurve, u = 1 - t;
            LineTo((u * u * u * first) + (3 * u * u * t * secondControlPoint) + (3 * u * t * t * thirdControlPoint) + (t * t * t * point));
        }
    }

    public void EndFigure() => LineTo(start);

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    public void BeginFigure() { }

    public void EndGlyph() { }

    public void BeginText(in FontRectangle bounds) { }

    public void EndText() { }

    public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }

    private static void FindCrossings(List<(Vector2 From, Vector2 To)> edges, float y, List<(float X, int Winding)> crossings)
    {
        crossings.Clear();
        foreach (var (from, to) in edges)
        {
            if (from.Y <= y != to.Y <= y)
            {
                crossings.Add((from.X + ((y - from.Y) * (to.X - from.X) / (to.Y - from.Y)), from.Y <= y ? 1 : -1));
            }
        }

        crossings.Sort();
    }

    private static void AddInside(List<(float X, int Winding)> crossings, int margin, float[] coverage)
    {
        var winding = 0;
        for (var i = 0; i + 1 < crossings.Count; i++)
        {
            winding += crossings[i].Winding;
            float from = crossings[i].X + margin, to = crossings[i + 1].X + margin;
            for (var x = (int)from; winding != 0 && x < to; x++)
            {
                coverage[x] += Math.Min(x + 1, to) - Math.Max(x, from);
            }
        }
    }
}
