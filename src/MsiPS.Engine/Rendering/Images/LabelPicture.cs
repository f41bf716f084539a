using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>A colour for each value of a label: a region map.</summary>
internal sealed record LabelPicture(PeakMatrix Matrix, string Key, string Title, Label Label) : Picture(Matrix, Key, Title)
{
    private const double BackgroundCover = 0.6;

    /// <summary>Shows in pale grey where a pixel has no value.</summary>
    public ValuePicture? Underlay { get; init; }

    public static LabelPicture Create(PeakMatrix matrix, string labelName)
    {
        var label = matrix.LabelNamed(labelName);
        return new(matrix, label.Name, label.Name, label) { Subject = label };
    }

    public override Shading Shade(PictureOptions options)
    {
        var palette = Label.Values.Select((_, code) => Palettes.Category(code)).ToArray();
        var underlay = Underlay?.Shade(options with { ColorMap = ColorMap.Gray }).Colors;
        var colors = Label.Codes.Select(
            (code, pixel) => code != Label.None ? palette[code] : underlay?[pixel].Towards(Rgba.White, 0.35) ?? Palettes.Unassigned);
        List<(Rgba, string)> entries = [.. Label.Values.Select((value, code) => (palette[code], value))];
        if (Underlay is null && Label.Codes.Contains(Label.None))
        {
            entries.Add((Palettes.Unassigned, "(none)"));
        }

        return new Shading([.. colors], new Swatches(entries), pixel => Label.Codes[pixel] == Label.None ? 0 : BackgroundCover);
    }
}
