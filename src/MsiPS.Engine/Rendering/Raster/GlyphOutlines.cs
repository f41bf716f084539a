using System.Numerics;
using SixLabors.Fonts;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>A straight piece of an outline, in pixels.</summary>
internal readonly record struct Edge(Vector2 From, Vector2 To);

/// <summary>Collects the outlines of some text as straight edges.</summary>
internal sealed class GlyphOutlines : IGlyphRenderer
{
    /// <summary>More edges for each curve make large letters rounder, and all text slower to fill.</summary>
    private const int EdgesPerCurve = 6;

    private Vector2 figureStart;
    private Vector2 pen;

    public List<Edge> Edges { get; } = [];

    public void MoveTo(Vector2 point)
    {
        figureStart = point;
        pen = point;
    }

    public void LineTo(Vector2 point)
    {
        Edges.Add(new Edge(pen, point));
        pen = point;
    }

    /// <summary>It equals the cubic curve whose control points lie two thirds of the way to its own.</summary>
    public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point)
    {
        var nearStart = Vector2.Lerp(pen, secondControlPoint, 2f / 3);
        var nearEnd = Vector2.Lerp(point, secondControlPoint, 2f / 3);
        CubicBezierTo(nearStart, nearEnd, point);
    }

    /// <summary>Follows the Bernstein form: B(t) = u³ P₀ + 3u²t P₁ + 3ut² P₂ + t³ P₃, with u = 1 − t.</summary>
    public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point)
    {
        var curveStart = pen;
        for (var step = 1; step <= EdgesPerCurve; step++)
        {
            var t = (float)step / EdgesPerCurve;
            var u = 1 - t;
            var onCurve = (u * u * u * curveStart)
                + (3 * u * u * t * secondControlPoint)
                + (3 * u * t * t * thirdControlPoint)
                + (t * t * t * point);
            LineTo(onCurve);
        }
    }

    public void EndFigure() => LineTo(figureStart);

    public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

    public TextDecorations EnabledDecorations() => TextDecorations.None;

    public void BeginFigure() { }

    public void EndGlyph() { }

    public void BeginText(in FontRectangle bounds) { }

    public void EndText() { }

    public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }
}
