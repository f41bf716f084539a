using MsiPS.Engine.Numerics;
using MsiPS.Engine.Rendering.Raster;

namespace MsiPS.Engine.Rendering.Images;

/// <summary>Up to three pictures of the same pixels, as red, green and blue.</summary>
internal sealed record CompositePicture(PeakMatrix Matrix, string Key, string Title, IReadOnlyList<ValuePicture> Channels) : Picture(Matrix, Key, Title)
{
    private static readonly (Rgba Color, string Name)[] Primaries =
        [(Rgba.FromHex(0xFF0000), "Red"), (Rgba.FromHex(0x00FF00), "Green"), (Rgba.FromHex(0x0000FF), "Blue")];

    public static CompositePicture FromChannels(IReadOnlyList<ValuePicture> channels)
    {
        var matrix = channels[0].Matrix;
        var key = "RGB_" + string.Join("_", channels.Select(channel => channel.Key));
        return channels.Count <= Primaries.Length
            ? new(matrix, key, string.Join(", ", channels.Select(channel => channel.Title)), channels) { Subject = channels[0].Subject }
            : throw new MsiException(
                "TooManyChannels",
                ErrorKind.InvalidArgument,
                $"A composite has three colours, but {channels.Count} images of '{matrix.Name}' were given. "
                + "Give at most three, with -Mz or Select-Object -First 3.");
    }

    public override Shading Shade(PictureOptions options)
    {
        var levels = new byte[Primaries.Length][];
        var entries = new List<(Rgba, string)>();
        Array.Fill(levels, new byte[Matrix.PixelCount]);
        for (var i = 0; i < Channels.Count; i++)
        {
            var values = Channels[i].Values();
            var scale = Channels[i].IsSigned ? Spread(values, options) : ValueScale.Fit(values, false, options);
            levels[i] = Array.ConvertAll(values, value => (byte)((255 * scale.Share(value)) + 0.5));
            var range = $"{ColorBar.Number(scale.Low)} to {ColorBar.Number(scale.High)}";
            entries.Add((Primaries[i].Color, $"{Primaries[i].Name}: {Channels[i].Title}, {range}"));
        }

        Rgba[] colors =
            [.. Enumerable.Range(0, Matrix.PixelCount).Select(pixel => new Rgba(levels[0][pixel], levels[1][pixel], levels[2][pixel]))];
        return new Shading(colors, new Swatches(entries), pixel => levels.Max(channel => channel[pixel]) / 255.0);
    }

    /// <summary>Signed values use the whole channel, from their lower percentile to their upper one.</summary>
    private static ValueScale Spread(float[] values, PictureOptions options)
    {
        var copy = values.ToArray();
        double low = Quantiles.InPlace(copy, 1 - (options.ClipPercentile / 100)), high = Quantiles.InPlace(copy, options.ClipPercentile / 100);
        return new ValueScale(low, high > low ? high : low + 1, IsClipped: true);
    }
}
