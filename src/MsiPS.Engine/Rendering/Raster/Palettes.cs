using System.Collections.Concurrent;
using OxyPlot;

namespace MsiPS.Engine.Rendering.Raster;

/// <summary>Colours that readers with a colour vision deficiency can tell apart.</summary>
internal static class Palettes
{
    /// <summary>As many as a channel of eight bits can show.</summary>
    private const int Levels = 256;

    // A repeated category colour moves towards white or black by the least shift, and by an extra that falls with each
    // pair of rounds. No round then repeats an earlier one, and none comes near plain white or black.
    private const double LeastShift = 0.2;
    private const double ExtraShift = 0.3;

    private static readonly ConcurrentDictionary<ColorMap, Rgba[]> Maps = new();

    /// <summary>The Okabe-Ito colours without black, then four from Paul Tol's muted scheme.</summary>
    private static readonly int[] Categories =
        [0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442, 0x332288, 0x882255, 0x999933, 0x44AA99];

    /// <summary>For pixels that belong to no category.</summary>
    public static Rgba Unassigned { get; } = Rgba.FromHex(0xD9D9D9);

    /// <summary>From the lowest value to the highest.</summary>
    public static Rgba[] ColorsOf(ColorMap map) => Maps.GetOrAdd(map, Create);

    /// <summary>
    /// The colour of the category with this number. Past the palette's end its colours return, lighter and darker by
    /// turns.
    /// </summary>
    public static Rgba Category(int index)
    {
        var color = Rgba.FromHex(Categories[index % Categories.Length]);
        var round = index / Categories.Length;
        if (round == 0)
        {
            return color;
        }

        var pairOfRounds = (round + 1) / 2;
        var target = round % 2 == 1 ? Rgba.White : Rgba.Black;
        return color.Towards(target, LeastShift + (ExtraShift / pairOfRounds));
    }

    private static Rgba[] Create(ColorMap map) => map switch
    {
        ColorMap.Magma => FromOxyPlot(OxyPalettes.Magma(Levels)),
        ColorMap.Inferno => FromOxyPlot(OxyPalettes.Inferno(Levels)),
        ColorMap.Plasma => FromOxyPlot(OxyPalettes.Plasma(Levels)),
        ColorMap.Cividis => FromOxyPlot(OxyPalettes.Cividis(Levels)),
        ColorMap.Gray => Gradient(0x000000, 0xFFFFFF),
        ColorMap.BlueRed => Gradient(0x053061, 0x4393C3, 0xF2F2F2, 0xD6604D, 0x67001F),
        _ => FromOxyPlot(OxyPalettes.Viridis(Levels)),
    };

    private static Rgba[] FromOxyPlot(OxyPalette palette) =>
        [.. palette.Colors.Select(color => new Rgba(color.R, color.G, color.B))];

    /// <summary>Interpolates linearly between evenly spaced colours.</summary>
    private static Rgba[] Gradient(params int[] stops)
    {
        var colors = new Rgba[Levels];
        for (var level = 0; level < Levels; level++)
        {
            var position = (double)level * (stops.Length - 1) / (Levels - 1);
            var stop = Math.Min((int)position, stops.Length - 2);
            colors[level] = Rgba.FromHex(stops[stop]).Towards(Rgba.FromHex(stops[stop + 1]), position - stop);
        }

        return colors;
    }
}
