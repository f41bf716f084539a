using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>A colour for each value of a label: a region map.</summary>
internal sealed record LabelPicture(PeakMatrix Matrix, string Key, string Title, Label Label)
    : Picture(Matrix, Key, Title)
{
    /// <summary>How much of an optical image a region covers, so that both its colour and the tissue show.</summary>
    private const double RegionStrength = 0.6;

    /// <summary>How far the underlay is faded towards white, so that the regions stand out from it.</summary>
    private const double UnderlayFading = 0.35;

    /// <summary>Shows in pale grey where a pixel has no value.</summary>
    public ValuePicture? Underlay { get; init; }

    public static LabelPicture Create(PeakMatrix matrix, string labelName)
    {
        var label = matrix.LabelNamed(labelName);
        return new LabelPicture(matrix, label.Name, label.Name, label) { Subject = label };
    }

    public override Shading Shade(PictureOptions options)
    {
        var palette = Label.Values.Select((_, code) => Palettes.Category(code)).ToArray();
        var underlay = Underlay?.Shade(options with { ColorMap = ColorMap.Gray }).Colors;
        Rgba UnlabelledColor(int pixel) => underlay?[pixel].Towards(Rgba.White, UnderlayFading) ?? Palettes.Unassigned;
        var colors = Label.Codes.Select((code, pixel) => code == Label.None ? UnlabelledColor(pixel) : palette[code]);

        List<(Rgba Color, string Name)> entries = [.. Label.Values.Select((value, code) => (palette[code], value))];
        if (Underlay is null && Label.Codes.Contains(Label.None))
        {
            entries.Add((Palettes.Unassigned, "(none)"));
        }

        double Strength(int pixel) => Label.Codes[pixel] == Label.None ? 0 : RegionStrength;
        return new Shading([.. colors], new Swatches(entries), Strength);
    }
}
