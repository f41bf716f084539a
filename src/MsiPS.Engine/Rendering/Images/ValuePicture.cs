using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>One number at each pixel, through a colour map.</summary>
internal sealed record ValuePicture(PeakMatrix Matrix, string Key, string Title, Func<float[]> Values)
    : Picture(Matrix, Key, Title)
{
    /// <summary>Stands above the colour bar.</summary>
    public string Unit { get; init; } = "Intensity";

    /// <summary>The title without an ion's name, where it is one of several.</summary>
    public string ShortTitle { get; init; } = Title;

    /// <summary>Centres the scale on zero.</summary>
    public bool IsSigned { get; init; }

    public static ValuePicture ForIon(PeakMatrix matrix, int ion, string note = "")
    {
        var mz = Invariant($"{matrix.Mz[ion]:F4}");
        return new ValuePicture(matrix, mz, matrix.IonTitle(ion), () => matrix.GetIonIntensities(ion))
        {
            ShortTitle = "m/z " + mz,
            Subject = matrix.Data.Columns[ion],
            Note = note,
        };
    }

    public override Shading Shade(PictureOptions options)
    {
        var values = Values();
        var scale = ValueScale.Fit(values, IsSigned, options);
        var palette = Palettes.ColorsOf(options.ColorMap ?? (IsSigned ? ColorMap.BlueRed : ColorMap.Viridis));

        var low = scale.Low;
        var levelsPerUnit = palette.Length / (scale.High - low);
        double topLevel = palette.Length - 1;
        var colors = new Rgba[values.Length];
        for (var pixel = 0; pixel < values.Length; pixel++)
        {
            colors[pixel] = palette[(int)Math.Clamp((values[pixel] - low) * levelsPerUnit, 0, topLevel)];
        }

        double Strength(int pixel) => Math.Min(1, Math.Abs(values[pixel]) / scale.High);
        return new Shading(colors, new ColorBar(palette, scale, Unit), Strength);
    }
}
