using MsiPS.Engine.Rendering.Raster;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Plots.Drawing;

/// <summary>
/// How a series looks. Categories differ in marker and dashes too, so that colour is never the only cue.
/// </summary>
internal sealed record Pen(Rgba Color, MarkerType Marker = MarkerType.Circle, LineStyle Dashes = LineStyle.Solid)
{
    private const int VermilionCategory = 5;

    // Four markers and three dashes give twelve pairs, one more than there are colours.
    private static readonly MarkerType[] CategoryMarkers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Triangle, MarkerType.Diamond];

    private static readonly LineStyle[] CategoryDashes = [LineStyle.Solid, LineStyle.Dash, LineStyle.Dot];

    /// <summary>Small and pale, for the points among which the interesting ones lie.</summary>
    public static readonly Pen Context = new(Rgba.FromHex(0xADADAD)) { Weight = 0.7 };

    public static readonly Pen Plain = new(Rgba.FaintInk);
    public static readonly Pen Blue = Category(0);
    public static readonly Pen Red = new(Palettes.Category(VermilionCategory), MarkerType.Triangle);

    /// <summary>Scales markers and lines.</summary>
    public double Weight { get; init; } = 1;

    public bool IsHollow { get; init; }

    public static Pen Category(int index) => new(
        Palettes.Category(index),
        CategoryMarkers[index % CategoryMarkers.Length],
        CategoryDashes[index % CategoryDashes.Length]);
}

internal static class OxyColorConversion
{
    public static OxyColor ToOxy(this Rgba color) => OxyColor.FromRgb(color.R, color.G, color.B);
}
