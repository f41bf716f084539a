using System.Collections.Concurrent;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>Colours that readers with a colour vision deficiency can tell apart.</summary>
internal static class Palettes
{
    private const int Levels = 256;

    private static readonly ConcurrentDictionary<ColorMap, Rgba[]> Maps = new();

    /// <summary>The Okabe-Ito colours without black, then four from Paul Tol's muted scheme.</summary>
    private static readonly int[] Categories =
        [0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442, 0x332288, 0x882255, 0x999933, 0x44AA99];

    /// <summary>For pixels that belong to no category.</summary>
    public static Rgba Unassigned { get; } = Rgba.FromHex(0xD9D9D9);

    /// <summary>From the lowest value to the highest.</summary>
    public static Rgba[] ColorsOf(ColorMap map) => Maps.GetOrAdd(map, _ => map switch
    {
        ColorMap.Magma => From(OxyPalettes.Magma(Levels)),
        ColorMap.Inferno => From(OxyPalettes.Inferno(Levels)),
        ColorMap.Plasma => From(OxyPalettes.Plasma(Levels)),
        ColorMap.Cividis => From(OxyPalettes.Cividis(Levels)),
        ColorMap.Gray => Through(0x000000, 0xFFFFFF),
        ColorMap.BlueRed => Through(0x053061, 0x4393C3, 0xF2F2F2, 0xD6604D, 0x67001F),
        _ => From(OxyPalettes.Viridis(Levels)),
    });

    /// <summary>
    /// The colour of the category with this number. Past the palette's end its colours return, lighter and darker by turns.
    /// </summary>
    public static Rgba Category(int index)
    {
        var round = index / Categories.Length;
        var shift = round == 0 ? 0 : 0.2 + (0.3 / ((round + 1) / 2));
        return Rgba.FromHex(Categories[index % Categories.Length]).Towards(round % 2 == 1 ? Rgba.White : Rgba.Black, shift);
    }

    private static Rgba[] From(OxyPalette palette) => [.. palette.Colors.Select(color => new Rgba(color.R, color.G, color.B))];

    private static Rgba[] Through(params int[] stops) => [.. Enumerable.Range(0, Levels).Select(level =>
    {
        var position = (double)level * (stops.Length - 1) / (Levels - 1);
        var stop = Math.Min((int)position, stops.Length - 2);
        return Rgba.FromHex(stops[stop]).Towards(Rgba.FromHex(stops[stop + 1]), position - stop);
    })];
}
